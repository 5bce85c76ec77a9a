// The files of the standard library, and the statements in them by the global that each declares.
import { getOrCreate } from "../collections/maps";
import { readBytes } from "../files/disk";
import { pathOfLib } from "../files/lib-folder";
import { internals } from "../syntax/compiler";

/** In these files, only a top-level statement starts in the first column. */
const HEAD = /^(?:declare )?(?:abstract )?(?:(interface|type)|namespace|class|var|const|function) ([\w$]+)|^export\b/gm;
const REFERENCES = /^\/\/\/ <reference lib="([^"]+)"/gm;
/** The references come straight after the licence. */
const HEADER_LENGTH = 3000;

export interface Declarations {
  /** The statements' UTF-8 bytes, as a Latin-1 string. Only those that are looked up go through `decoded`. */
  bytes: string;
  isValue: boolean;
}

const contents = new Map<string, string>();
const split = new Map<string, Map<string, Declarations> | undefined>();

export function bytesOfLib(lib: string): string {
  return getOrCreate(contents, lib, () => readBytes(pathOfLib(lib))?.toString("latin1") ?? "");
}

export function decoded(bytes: string): string {
  return /[\x80-\xff]/.test(bytes) ? Buffer.from(bytes, "latin1").toString() : bytes;
}

/** The file that `/// <reference lib>` means by this name. */
export function libFileName(name: string): string | undefined {
  return internals.libMap.get(name.toLowerCase());
}

/** These files and those they refer to, in the compiler's order, which decides the order of overloads. */
export function withReferencedLibs(libs: Iterable<string>): string[] {
  const all = new Set(libs);
  for (const lib of all) {
    for (const [, name = ""] of bytesOfLib(lib).slice(0, HEADER_LENGTH).matchAll(REFERENCES))
      all.add(libFileName(name) ?? lib);
  }
  const order = [...internals.libMap.values()];
  return [...all].sort((a, b) => order.indexOf(a) - order.indexOf(b));
}

/** A library file's statements by the name that they declare. `undefined` for a module, which cannot be cut up. */
export function declarationsIn(lib: string): Map<string, Declarations> | undefined {
  return getOrCreate(split, lib, () => cutUp(bytesOfLib(lib)));
}

function cutUp(text: string): Map<string, Declarations> | undefined {
  const declarations = new Map<string, Declarations>();
  let end = text.length;
  for (const { 1: typeKeyword, 2: name, index } of [...text.matchAll(HEAD)].reverse()) {
    if (!name) return undefined;
    let before = index;
    while (text.charCodeAt(before - 1) <= 0x20) before--;
    const start = text.endsWith("*/", before) ? text.lastIndexOf("\n/*", before) : index;
    const later = declarations.get(name);
    const bytes = text.slice(start < 0 ? index : start, end);
    declarations.set(name, {
      bytes: later ? `${bytes}\n${later.bytes}` : bytes,
      isValue: !typeKeyword || later?.isValue === true,
    });
    end = start < 0 ? index : start;
  }
  return declarations;
}
