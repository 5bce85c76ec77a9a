// The DOM's declarations are 2 MB and take longer to parse than all else that a first answer needs.
// So each global of the DOM is parsed alone, when the checker first looks its name up.
import { type Checker, type SourceFile, symbolOf, ts } from "./compiler";
import { DOM, libText, parseLib } from "./libs";
import { isScript } from "./parse";

const PUNCTUATION = /\/\*[^]*?\*\/|\/\/.*|"[^"\n]*"|[{};]/g;
const HEAD =
  /\s*(?:\/\*[^]*?\*\/\s*|\/\/.*\s*)*(?:declare\s+)?(interface|namespace|type|var|const|function)\s+([\w$]+)/y;

let declarations: Map<string, string[]> | undefined;

/** The text of the top-level statements of `lib.dom.d.ts`, by the name that they declare. */
export function domDeclarations(): Map<string, string[]> {
  if (declarations) return declarations;
  declarations = new Map();
  const text = libText(DOM);
  for (let start = 0; ;) {
    HEAD.lastIndex = start;
    const [, keyword, name] = HEAD.exec(text) ?? [];
    if (!name) return declarations;
    const end = endOfStatement(text, HEAD.lastIndex, keyword === "interface" || keyword === "namespace" ? "}" : ";");
    declarations.set(name, [...(declarations.get(name) ?? []), text.slice(start, end)]);
    start = end;
  }
}

function endOfStatement(text: string, from: number, last: "}" | ";"): number {
  let depth = 0;
  PUNCTUATION.lastIndex = from;
  while (PUNCTUATION.test(text)) {
    const end = text[PUNCTUATION.lastIndex - 1];
    if (end === "{") depth++;
    else if (end === "}") depth--;
    if (end === last && depth === 0) return PUNCTUATION.lastIndex;
  }
  return text.length;
}

function domFile(name: string): SourceFile | undefined {
  const statements = domDeclarations().get(name);
  return statements && parseLib(`dom/${name}.d.ts`, () => statements.join("\n"));
}

/** The DOM's globals that `files` declare too. The checker merges those as it starts, so they cannot wait. */
export function domFilesSharedWith(files: readonly SourceFile[]): SourceFile[] {
  const tables = files.flatMap((file) => [
    isScript(file) ? file.locals : undefined,
    file.jsGlobalAugmentations,
    file.symbol?.globalExports,
    ...file.moduleAugmentations.filter(ts.isIdentifier).map((name) => symbolOf(name.parent)?.exports),
  ]);
  const names = new Set(tables.flatMap((table) => [...(table?.keys() ?? [])]));
  return [...names].flatMap((name) => domFile(name as string) ?? []);
}

/** Makes the checker's table of globals fetch the DOM's on demand, and all of them for `typeof globalThis`. */
export function supplyDomOnDemand(checker: Checker): void {
  const globals = checker.resolveName("globalThis", undefined, ts.SymbolFlags.Module, false)?.exports;
  if (!globals) throw new Error("The checker has no table of globals.");
  const known = globals.get.bind(globals);
  globals.get = (name) => {
    const symbol = known(name) ?? domFile(name as string)?.locals?.get(name);
    if (symbol) globals.set(name, symbol);
    return symbol;
  };
  globals[Symbol.iterator] = () => {
    for (const name of domDeclarations().keys()) globals.get(name as ts.__String);
    return globals.entries();
  };
}
