// A Vue or Svelte component as the code of its script blocks.
import type { ScriptBlock } from "./markup";
import { svelteBlocksIn } from "./svelte";
import { vueBlocksIn } from "./vue";

export interface Script {
  /** The component with its markup blanked, so that every offset and every line is its own. */
  text: string;
  /** That of a module in the same language. */
  extension: string;
  blocks: ScriptBlock[];
}

/** Ends a line for the compiler, but not for editors. */
const BREAK = "\u2028";
/** In place of `</script>`, it ends a comment or a half-typed call, and keeps one block from continuing another. */
const END_OF_BLOCK = `${BREAK}debugger`;
const LANGUAGES = /^(js|jsx|ts|tsx|javascript|typescript|babel|module)$/;

export function blocksIn(path: string, text: string): ScriptBlock[] {
  return path.endsWith(".vue") ? vueBlocksIn(text) : svelteBlocksIn(text);
}

export function scriptOf(path: string, component: string): Script {
  const blocks = blocksIn(path, component).filter((block) => LANGUAGES.test(languageOf(block)));
  let text = "";
  for (const { start, end } of blocks) {
    const markup = blank(component.slice(text.length, start));
    text += (text ? markup.replace(/ $/, BREAK) : markup) + component.slice(start, end);
    // An end tag that is spread over lines has no room.
    if (/^.{9}/.test(component.slice(end, end + END_OF_BLOCK.length))) text += END_OF_BLOCK;
    else if (end < component.length) text += BREAK;
  }
  const languages = blocks.map(languageOf);
  const isTyped = languages.some((language) => /^(ts|typescript)$/.test(language));
  const extension = languages.includes("tsx") ? ".tsx" : isTyped ? ".ts" : ".js";
  return { text: text + blank(component.slice(text.length)), extension, blocks };
}

/** Before `lang`, Svelte's preprocessor took `type="text/typescript"`. */
function languageOf({ attributes }: ScriptBlock): string {
  return attributes.get("lang") || attributes.get("type")?.replace(/^(text|application)\//, "") || "js";
}

function blank(markup: string): string {
  return markup.replace(/[^\r\n]+/g, (line) => " ".repeat(line.length));
}
