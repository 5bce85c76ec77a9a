import { TraceMap } from "@jridgewell/trace-mapping";
import { getOrCreate } from "../collections/maps";
import { realPath } from "../files/disk";
import type { Files } from "../files/files";
import { isSource, parentOf, resolveWritten } from "../files/paths";
import type { SourceFile } from "../syntax/compiler";

type Declarations = Pick<SourceFile, "fileName" | "text">;

const known = new WeakMap<Declarations, string[]>();

/** Where the map that a declaration file names on its last line is. */
export function mapPathOf(path: string, text: string): string | undefined {
  const name = /\/\/# sourceMappingURL=(?!data:)(\S+)\s*$/.exec(text.slice(-1000))?.[1];
  return name && resolveWritten(parentOf(path), unescapeUrl(name));
}

/** The source files that a declaration file's map leads to. */
export function sourcesBehind(declarations: Declarations, files: Files): string[] {
  return getOrCreate(known, declarations, () => readSources(declarations, files));
}

function readSources({ fileName, text }: Declarations, files: Files): string[] {
  const mapPath = mapPathOf(fileName, text);
  const json = mapPath && files.read(mapPath);
  if (!json) return [];
  try {
    const { resolvedSources } = new TraceMap(json);
    return resolvedSources.filter(isSource).map((source) => realPath(resolveWritten(parentOf(mapPath), source)));
  } catch {
    files.skip(mapPath, "it is not a valid source map");
    return [];
  }
}

function unescapeUrl(name: string): string {
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}
