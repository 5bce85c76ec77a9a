// The files of the standard library, and the statements in them by the global that each declares.
import { getLibFiles } from "@ts-morph/common";
import { internals } from "../syntax/compiler";

const PUNCTUATION = /\/\*[^]*?\*\/|\/\/.*|"[^"\n]*"|[{};]/g;
const HEAD =
  /\s*(?:\/\*[^]*?\*\/\s*|\/\/.*\s*)*(?:declare\s+)?(?:abstract\s+)?(interface|namespace|class|type|var|const|function)\s+([\w$]+)/y;
const ENDS_WITH_BRACE = new Set(["interface", "namespace", "class"]);

const split = new Map<string, Map<string, string> | undefined>();

export function libText(lib: string): string {
  return getLibFiles().find(({ fileName }) => fileName === lib)?.text ?? "";
}

/** The file that `/// <reference lib>` means by this name. */
export function libFileName(name: string): string | undefined {
  return internals.libMap.get(name.toLowerCase());
}

/** These files and those they refer to, in the compiler's order, which decides the order of overloads. */
export function withReferencedLibs(libs: Iterable<string>): string[] {
  const all = new Set(libs);
  for (const lib of all) {
    const header = /^(?:\/\/\/.*\r?\n)*/.exec(libText(lib))?.[0] ?? "";
    for (const [, name = ""] of header.matchAll(/lib="([^"]+)"/g)) all.add(libFileName(name) ?? lib);
  }
  const order = [...internals.libMap.values()];
  return [...all].sort((a, b) => order.indexOf(a) - order.indexOf(b));
}

/** A library file's text by the name that it declares. `undefined` for one that is a module, and cannot be cut up. */
export function declarationsIn(lib: string): Map<string, string> | undefined {
  if (!split.has(lib)) split.set(lib, cutUp(libText(lib)));
  return split.get(lib);
}

function cutUp(text: string): Map<string, string> | undefined {
  const declarations = new Map<string, string>();
  for (let start = 0; ;) {
    HEAD.lastIndex = start;
    const [, keyword = "", name] = HEAD.exec(text) ?? [];
    if (!name) return /^(export|declare global)\b/m.test(text.slice(start)) ? undefined : declarations;
    const end = endOfStatement(text, HEAD.lastIndex, ENDS_WITH_BRACE.has(keyword) ? "}" : ";");
    declarations.set(name, `${declarations.get(name) ?? ""}\n${text.slice(start, end)}`);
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
