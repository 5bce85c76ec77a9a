import { getLibFiles } from "@ts-morph/common";
import { type SourceFile, internals } from "./compiler";
import { parse } from "./parse";

const FOLDER = "/describe-docs-lib/";
export const DOM = "lib.dom.d.ts";

const parsed = new Map<string, SourceFile>();

export function isLib(file: { fileName: string }): boolean {
  return file.fileName.startsWith(FOLDER);
}

export function libText(name: string): string {
  return getLibFiles().find((lib) => lib.fileName === name)?.text ?? "";
}

/** Parses a standard library file, or a part of one, once for the life of the process. */
export function parseLib(name: string, text: () => string = () => libText(name)): SourceFile {
  const file = parsed.get(name) ?? parse(FOLDER + name, text());
  parsed.set(name, file);
  return file;
}

/** The file that `/// <reference lib>` means by this name. */
export function libFileName(name: string): string | undefined {
  return internals.libMap.get(name.toLowerCase());
}

/** These files and those they refer to, in the compiler's order, which decides the order of overloads. */
export function withReferencedLibs(names: Iterable<string>): string[] {
  const all = new Set(names);
  for (const name of all) {
    const header = /^(?:\/\/\/.*\r?\n)*/.exec(libText(name))?.[0] ?? "";
    for (const [, lib = ""] of header.matchAll(/lib="([^"]+)"/g)) all.add(libFileName(lib) ?? name);
  }
  const order = [...internals.libMap.values()];
  return [...all].sort((a, b) => order.indexOf(a) - order.indexOf(b));
}
