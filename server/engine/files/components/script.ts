// A Vue or Svelte component as a module: the code of its script blocks, and then what its markup is compiled to.
import { type CompiledMarkup, EXTRA_OPTIONS, compileMarkup } from "./compile";
import { type Dialect, type ScriptBlock, attributeValueIn } from "./markup";
import { SVELTE } from "./svelte";
import { VUE } from "./vue";

export interface Script {
  /** The component with its markup blanked, so that every offset and every line is its own. */
  text: string;
  /** That of a module in the same language. */
  extension: string;
  blocks: ScriptBlock[];
  /** The block that runs for each instance. */
  setup?: ScriptBlock;
  /** The code that goes after `text`. */
  compile(): CompiledMarkup;
}

/** Ends a line for the compiler, but not for editors. */
const BREAK = "\u2028";
/** In place of `</script>`, it ends a comment or a half-typed call, and keeps one block from continuing another. */
const END_OF_BLOCK = `${BREAK}debugger`;
const LANGUAGES = /^(js|jsx|ts|tsx|javascript|typescript|babel|module)$/;

const DEFAULT_EXPORT = /(?<=(?:^|;)[ \t]*)export default\b/m;

export function dialectOf(path: string): Dialect {
  return path.endsWith(".vue") ? VUE : SVELTE;
}

export function scriptOf(path: string, component: string): Script {
  const dialect = dialectOf(path);
  const markup = dialect.scan(component);
  const blocks = markup.blocks.filter((block) => LANGUAGES.test(languageOf(block)));
  let text = "";
  for (const { start, end } of blocks) {
    const gap = blank(component.slice(text.length, start));
    text += (text ? gap.replace(/ $/, BREAK) : gap) + component.slice(start, end);
    // An end tag that is spread over lines has no room.
    if (/^.{9}/.test(component.slice(end, end + END_OF_BLOCK.length))) text += END_OF_BLOCK;
    else if (end < component.length) text += BREAK;
  }
  text += blank(component.slice(text.length));
  const setup = blocks.find(dialect.isSetup);
  const exportsItself = dialect.allowsOptions && !setup && markup.blocks.length > 0;
  // Beside a setup block, a default export only adds options. What takes its place is as long.
  const hasExtraOptions = !exportsItself && DEFAULT_EXPORT.test(text);
  if (hasExtraOptions) text = text.replace(DEFAULT_EXPORT, `const ${EXTRA_OPTIONS} =`);
  const compile = (): CompiledMarkup => compileMarkup(dialect, component, markup, { exportsItself, hasExtraOptions });
  return { text, extension: extensionFor(blocks.map(languageOf)), blocks, setup, compile };
}

function extensionFor(languages: readonly string[]): string {
  if (languages.includes("tsx")) return ".tsx";
  return languages.some((language) => /^(ts|typescript)$/.test(language)) ? ".ts" : ".js";
}

/** Before `lang`, Svelte's preprocessor took `type="text/typescript"`. */
function languageOf(block: ScriptBlock): string {
  const type = attributeValueIn(block, "type")?.replace(/^(text|application)\//, "");
  return attributeValueIn(block, "lang") || type || "js";
}

function blank(markup: string): string {
  return markup.replace(/[^\r\n]+/g, (line) => " ".repeat(line.length));
}
