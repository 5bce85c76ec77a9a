// Writes what a component's markup does as code, as the framework's compiler would, but only as far as props go. The
// code follows the end of the file, so that the scripts keep their offsets. For `<my-chip :size="2" v-bind="props" />`:
//
//   import { $$tag } from "vue";
//   export default function ($props) { $$script($props);
//     $$part0(); function $$part0() { if ($$use()) $$tag(MyChip, { "size": 2, ...$$named(props) }); }
//   }
//
// So the checker and the search for an implementation resolve a tag's name as they do any other, an import of the file
// finds a function, and the interpreter sees what is handed on. libraries/models/intrinsics.d.ts says what the `$$` names do.
import {
  type Attribute,
  type Dialect,
  type Markup,
  type MarkupElement,
  type Stretch,
  attributeValueIn,
  declaresLocal,
} from "./markup";

/** A stretch of markup, and the offset in the code that stands for it. */
export interface Link extends Stretch {
  at: number;
  /** How much code stands for it. None for the inside of a value, or for the room between attributes. */
  length: number;
}

export interface CompiledMarkup {
  code: string;
  /** Of those that hold an offset, the first is the nearest. */
  links: Link[];
}

const NAME = String.raw`[\p{ID_Start}$_][\p{ID_Continue}$]*`;
const PATH = new RegExp(String.raw`^(${NAME})(\.${NAME})*$`, "u");
const PATH_IN_CODE = new RegExp(String.raw`(?<![\p{ID_Continue}$]|[^.]\.)(${NAME})(\.${NAME})?`, "gu");
const STRING_OR_KEY = /"[^"\n`]*"|'[^'\n`]*'|[{,]\s*\w+:/g;
const CONSTANT = /^(true|false|null|undefined|this)$/;
/** Writing a value into one is no use that could hide its default. */
const DATA_ATTRIBUTE = /^(:|v-bind:)?data-/;
const LITERAL = /^(-?(0|[1-9]\d*)(\.\d+)?|"([^"\\\n]|\\.)*"|'([^'\\\n]|\\.)*')$/;
/** Any other word can be written as a name, or is a constant such as `true`. */
const KEYWORD =
  /^(await|break|case|catch|class|const|continue|debugger|default|delete|do|else|enum|export|extends|finally|for|function|if|import|in|instanceof|new|return|super|switch|throw|try|typeof|var|void|while|with|yield)$/;
/** A function's body is parsed only when it is read, so a question about one tag parses no more than this many. */
const TAGS_PER_FUNCTION = 16;
const UNKNOWN = "$$use()";
/** Holds what a plain script beside a setup block exports. */
export const EXTRA_OPTIONS = "_extra";

/** Unless `exportsItself`, the code also makes the file's default export. */
export function compileMarkup(
  dialect: Dialect,
  text: string,
  { blocks, elements, expressions }: Markup,
  { exportsItself, hasExtraOptions }: { exportsItself: boolean; hasExtraOptions: boolean },
): CompiledMarkup {
  const script = blocks.map(({ start, end }) => text.slice(start, end)).join("\n");
  const head = exportsItself ? "function $$render() {" : `export default ${dialect.opening}`;
  const source = exportsItself ? blocks.map((block) => attributeValueIn(block, "src")).find(Boolean) : undefined;
  const passedOn = source ? `export { default } from ${JSON.stringify(source)};` : "";
  let code = `\n;${passedOn}import { $$tag, defineOptions as $$options } from "${dialect.runtime}";\n${head}\n`;
  if (hasExtraOptions && dialect.allowsOptions) code += `$$options(${EXTRA_OPTIONS});\n`;
  const named = (path: string): string =>
    dialect.seesProps && !CONSTANT.test(path) ? path.replace(/^[^.]+/, (root) => `$$named(${root})`) : path;
  const links: Link[] = [];
  const write = (piece: string, ...stretches: Stretch[]): void => {
    for (const { start, end } of stretches)
      links.push({ start, end, at: text.length + code.length, length: piece.length });
    code += piece;
  };
  const copied = new Set<Attribute>();

  const tags = elements.flatMap((element) => {
    const component = dialect.componentIn(element.name, script);
    return component && rootOf(component, element) ? [{ element, component }] : [];
  });

  for (const [index, { element, component }] of tags.entries()) {
    if (index % TAGS_PER_FUNCTION === 0) write(`$$part${index}(); function $$part${index}() {\n`);
    write(`if (${UNKNOWN}) $$tag(`);
    write(component, ...namesOf(element));
    write(",");
    const props = element.attributes.map(dialect.propIn);
    write("", ...element.attributes.filter((_, at) => !props[at]));
    write(" {");
    const between = text.length + code.length;
    for (const [at, attribute] of element.attributes.entries()) {
      const prop = props[at];
      const value = prop?.code?.trim() ?? "";
      const root = rootOf(value, element);
      if (root) copied.add(attribute);
      if (!prop) continue;
      const name = { start: attribute.start, end: attribute.start + attribute.name.length };
      write(" ");
      if (prop.key === undefined) write("...");
      else write(JSON.stringify(prop.key), name);
      if (prop.key !== undefined) write(": ");
      write("", attribute);
      const literal = LITERAL.test(value) ? value : UNKNOWN;
      write(` ${root ? named(value) : literal},`);
    }
    for (const key of element.contentProps ?? []) write(` ${JSON.stringify(key)}: ${UNKNOWN},`);
    links.push({
      start: element.start + 1,
      end: element.isComplete ? element.end - 1 : element.end,
      at: between,
      length: 0,
    });
    write(" });\n");
    if ((index + 1) % TAGS_PER_FUNCTION === 0 || index === tags.length - 1) write("}\n");
  }
  const unread = elements
    .flatMap(({ attributes }) => attributes)
    .filter(
      (each) => !copied.has(each) && !(DATA_ATTRIBUTE.test(each.name) && PATH.test(dialect.propIn(each)?.code ?? "")),
    )
    .flatMap((each) => dialect.codeIn(each) ?? []);
  return {
    code: `${code}$$use(${mentionsIn([...expressions, ...unread])
      .map(named)
      .join(", ")}); }\n`,
    links,
  };
}

function namesOf({ name, start, closedAt }: MarkupElement): Stretch[] {
  const starts = closedAt === undefined ? [start + 1] : [start + 1, closedAt];
  return starts.map((each) => ({ start: each, end: each + name.length }));
}

/** The `a` of `a` or `a.b.c`, unless the code is something else or the markup declares that name itself. */
function rootOf(code: string, { locals }: MarkupElement): string | undefined {
  const root = PATH.exec(code)?.[1];
  return root && !KEYWORD.test(root) && !declaresLocal(locals, root) ? root : undefined;
}

/** Other expressions are not read. So each name that one mentions is taken to be used, with the member after it. */
function mentionsIn(expressions: readonly string[]): string[] {
  const mentions = expressions.flatMap((code) => [...code.replace(STRING_OR_KEY, " ").matchAll(PATH_IN_CODE)]);
  return [...new Set(mentions.flatMap(([path, root = ""]) => (KEYWORD.test(root) || CONSTANT.test(root) ? [] : path)))];
}
