import { candidatesIn } from "../features/catalog/candidates";
import { type Annotation, annotationsFor } from "../features/publishing/annotations-to-write";
import { kindOf, readBytes, writeAtomically } from "../files/disk";
import { join, parentOf } from "../files/paths";
import { mapPathOf } from "../projects/declaration-maps";
import { annotateDeclarations, shiftMap } from "../render/declaration-edits";
import type { Workspace } from "../workspace/workspace";
import { absolute, select } from "./selection";
import { UsageError, count, print, showProgress } from "./terminal";

export async function runAnnotate({ project }: { project: string }): Promise<number> {
  const given = absolute(project);
  const configPath = kindOf(given) === "directory" ? join(given, "tsconfig.json") : given;
  if (kindOf(configPath) !== "file") throw new UsageError(`There is no config at ${project}. Name one with --project.`);
  const { workspace } = await select([parentOf(configPath)]);
  const root = workspace.configs.at(configPath);
  const configs = [root, ...workspace.configs.referencedBy(root)];
  workspace.configs.preferred = root;
  const outputs = new Map(configs.flatMap((config) => [...config.declarationOutputs()]));
  if (outputs.size === 0) {
    throw new UsageError(
      `There are no declarations to annotate for ${project}. Run tsc with "declaration": true first.`,
    );
  }

  const annotations: Annotation[] = [];
  for (const [index, source] of [...outputs.keys()].entries()) {
    showProgress(`Reading: ${index + 1} of ${outputs.size} files`);
    if (!workspace.index.summaryOf(source)?.describes) continue;
    annotations.push(...((await workspace.questions.askEach(source, candidatesIn, annotationsFor)) ?? []));
  }
  if (workspace.hasFailed) throw new UsageError("Some sources could not be read, so nothing was changed.");
  const changed = [...outputs].filter(([source, output]) =>
    annotateFile(
      workspace,
      output,
      annotations.filter((each) => each.source === source),
    ),
  );
  print(`Changed ${changed.length} of ${count(outputs.size, "declaration file")}.\n`);
  return 0;
}

/** Returns whether the file changed. */
function annotateFile({ files }: Workspace, path: string, annotations: readonly Annotation[]): boolean {
  const [bytes, text] = [readBytes(path), files.read(path)];
  if (text === undefined || !Buffer.isBuffer(bytes)) throw new UsageError(`Could not read ${path}.`);
  const { annotated, splices } = annotateDeclarations(path, text, annotations);
  if (annotated === text) return false;

  const mapPath = mapPathOf(path, text);
  const map = mapPath && files.read(mapPath);
  const byteOrderMark = bytes.toString("utf8", 0, 3) === "\ufeff" ? "\ufeff" : "";
  let isWritten = false;
  try {
    const shifted = map && shiftMap(map, text, annotated, splices);
    writeAtomically(path, byteOrderMark + annotated);
    isWritten = true;
    if (mapPath && shifted) writeAtomically(mapPath, shifted);
  } catch (error) {
    // A file and its map change together or not at all.
    if (isWritten) writeAtomically(path, bytes);
    throw new UsageError(`Could not annotate ${path} and its map: ${(error as Error).message}`);
  }
  return true;
}
