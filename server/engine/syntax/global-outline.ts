import { ts } from "./compiler";
import { matchingBracket } from "./lazy/matching-bracket";

export type References = Pick<ts.SourceFile, "referencedFiles" | "typeReferenceDirectives" | "libReferenceDirectives">;

/** What a declaration file adds to the global scope, found without parsing it. It may claim too much. */
export interface Outline extends References {
  /** As the checker's table has them, so that of an ambient module is in quotes. */
  names: string[];
}

const NAME = String.raw`[\w$\u0080-\uffff]+`;
const TOKEN = new RegExp(
  String.raw`/[/*]|"[^"\n]*"|'[^'\n]*'|[{([}\x60\\]|\bmodule\s*["']([^"'\n]*)["']|\b(import|export)\b(\s*["']|\s+as\s)?|` +
    String.raw`(?:\b(?:interface|type|class|enum|namespace|module|function|var|let|const)\s|,)(?=\s*(${NAME})?)`,
  "g",
);
const GLOBAL_BLOCK = /\bglobal\s*\{/g;
const ALIAS = /^import\s+[\w$]+\s*=(?!\s*require\b)/;
const NESTED_MODULE = /^[ \t]*(?:declare\s+)?module\s*["']|[{};][ \t]*module\s*["']/m;

interface Level {
  names: string[];
  modules: string[];
  hasModuleSyntax: boolean;
}

/** `undefined` if the file does more than declare names, so that a checker must have it from its start. */
export function globalOutlineOf(text: string): Outline | undefined {
  const top = levelFrom(text, 0);
  const blocks = Array.from(text.matchAll(GLOBAL_BLOCK), ({ index, 0: head }) => levelFrom(text, index + head.length));
  if (!top || blocks.includes(undefined)) return undefined;
  // In a module, `declare module` adds to another one.
  if (top.modules.some((name) => top.hasModuleSyntax || name.includes("*"))) return undefined;
  const own = top.hasModuleSyntax ? [] : [...top.names, ...top.modules.map((name) => `"${name}"`)];
  const declared = new Set([...own, ...blocks.flatMap((block) => block?.names ?? [])]);
  const names = [...declared].map((name) => ts.escapeLeadingUnderscores(name) as string);
  const { referencedFiles, typeReferenceDirectives, libReferenceDirectives } = ts.preProcessFile(
    text.includes("<reference") ? text : "",
    false,
  );
  // A slice would keep the whole text alive.
  return structuredClone({ names, referencedFiles, typeReferenceDirectives, libReferenceDirectives });
}

/** The declarations from `start` to the end of its block, without those in brackets. */
function levelFrom(text: string, start: number): Level | undefined {
  const level: Level = { names: [], modules: [], hasModuleSyntax: false };
  TOKEN.lastIndex = start;
  for (let match = TOKEN.exec(text); match && match[0] !== "}"; match = TOKEN.exec(text)) {
    const { 0: token, 1: module, 2: moduleKeyword, 3: effect, 4: name, index } = match;
    if (token === "//" || token === "/*") {
      const end = text.indexOf(token === "//" ? "\n" : "*/", index + 2);
      TOKEN.lastIndex = end < 0 ? text.length : end + token.lastIndexOf("*") + 1;
      if (token === "//" && /\r./.test(text.slice(index, TOKEN.lastIndex))) return undefined;
    } else if ("{([".includes(token)) {
      const end = matchingBracket(text, index, false);
      if (end < 0 || (level.modules.length > 0 && hasNestedModule(text.slice(index, end)))) return undefined;
      TOKEN.lastIndex = end + 1;
    } else if (effect || token === "`" || token === "\\") {
      return undefined;
    } else if (moduleKeyword) {
      // `import("a")` is a type, and `import a = b.c` declares a name.
      if (/^\s*\(/.test(text.slice(TOKEN.lastIndex, TOKEN.lastIndex + 9))) continue;
      if (moduleKeyword === "import" && (start > 0 || ALIAS.test(text.slice(index, index + 200)))) return undefined;
      level.hasModuleSyntax = true;
    } else if (module !== undefined) {
      level.modules.push(module);
    } else if (name) {
      level.names.push(name);
    }
  }
  return level;
}

function hasNestedModule(block: string): boolean {
  return /\bmodule\s*["']/.test(block) && NESTED_MODULE.test(block);
}
