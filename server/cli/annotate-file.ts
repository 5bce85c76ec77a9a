// Annotates one declaration file on disk, and keeps its map true.
//
// No record is kept of what was written, since it would be published, or lost with the next build. The source tells which
// comments are the author's, and a map is matched to the text whose tokens it fits.
import { isUtf8 } from "node:buffer";
import { readBytes, writeAtomically } from "../engine/files/disk";
import { mapPathOf } from "../engine/projects/declaration-maps";
import type { Workspace } from "../engine/workspace/workspace";
import type { AuthoredComments } from "../features/publishing/authored-comments";
import {
  type Additions,
  type AnnotatedFile,
  type AnnotationStyle,
  annotateDeclarations,
} from "../render/annotations/declaration-edits";
import { MAY_BE_OURS } from "../render/annotations/earlier-additions";
import { misplacedIn, shiftMap } from "../render/annotations/source-map";
import { type Spliced, reversed } from "../render/annotations/splices";
import { shown } from "./selection";
import { UsageError, warn } from "./terminal";

type Write = [path: string, content: string];

/** Gives how many defaults it wrote, or nothing if the file stays as it is. */
export function annotateFile(
  workspace: Workspace,
  path: string,
  additions: Additions,
  style: AnnotationStyle,
  authored: AuthoredComments,
): AnnotatedFile["written"] | undefined {
  const { files } = workspace;
  const [bytes, text] = [readBytes(path), files.read(path)];
  if (text === undefined || !Buffer.isBuffer(bytes)) throw new UsageError(`Could not read ${path}.`);
  const { edit, written, conflicts } = annotateDeclarations(path, text, additions, style, authored);
  for (const { line, name, named, value } of conflicts)
    warn(
      `${shown(workspace, path)}:${line}: The comment gives the default of ${name} as ${named}, but the code uses ${value}.`,
    );
  const isChanged = edit.after !== text;
  if (!isChanged && !MAY_BE_OURS.test(text)) return undefined;
  if (isChanged && !isUtf8(bytes)) throw new UsageError(`Could not annotate ${path}: it is not valid UTF-8.`);

  const byteOrderMark = bytes.toString("utf8", 0, 3) === "\ufeff" ? "\ufeff" : "";
  const own: Write[] = isChanged ? [[path, byteOrderMark + edit.after]] : [];
  const mapPath = mapPathOf(path, text);
  const map = mapPath && files.read(mapPath);
  const done: string[] = [];
  try {
    const stripping = annotateDeclarations(path, text, { annotations: [], defaults: [] }, style, authored).edit;
    const writes = map ? withMap(own, [mapPath, map], edit, stripping) : own;
    for (const [target, content] of writes) {
      writeAtomically(target, content);
      done.push(target);
    }
  } catch (error) {
    // A file whose map cannot be written stays as it was.
    if (done.includes(path)) writeAtomically(path, bytes);
    throw new UsageError(`Could not annotate ${path} and its map: ${(error as Error).message}`);
  }
  return isChanged ? written : undefined;
}

/**
 * A map is either that of the file as it is, or that of the file without our additions, as when an incremental build
 * has written only the map. The writes come in an order that keeps this so, wherever a run is cut short.
 */
function withMap(own: Write[], [path, map]: Write, edit: Spliced, stripping: Spliced): Write[] {
  const isStripped =
    stripping.after === edit.before || misplacedIn(map, stripping.after) < misplacedIn(map, edit.before);
  if (own.length === 0 && (!isStripped || stripping.after === edit.before)) return [];
  const final: Write = [path, shiftMap(isStripped ? shiftMap(map, reversed(stripping)) : map, edit)];
  return isStripped ? [...own, final] : [[path, shiftMap(map, stripping)], ...own, final];
}
