import { candidatesIn } from "../features/catalog/candidates";
import { type Annotation, annotationsFor } from "../features/publishing/annotations-to-write";
import { kindOf, readBytes, writeAtomically } from "../engine/files/disk";
import { isDeclarationFile, isSource, join, parentOf } from "../engine/files/paths";
import { mapPathOf } from "../engine/projects/declaration-maps";
import { Project } from "../engine/projects/project";
import type { Config } from "../engine/projects/tsconfig";
import { type AnnotationStyle, annotateDeclarations, shiftMap } from "../render/annotations/declaration-edits";
import type { Workspace } from "../engine/workspace/workspace";
import { type Plan, planForBundles } from "./annotate-bundles";
import { absolute, expanded, select, shown } from "./selection";
import { UsageError, count, print, showProgress, warn } from "./terminal";

export async function runAnnotate(
  files: string[],
  { project, style }: { project: string; style: AnnotationStyle },
): Promise<number> {
  const bundles = [...new Set(expanded(files, isDeclarationFile, "declaration file").map(declarationFileAt))];
  const given = absolute(project);
  const configPath = kindOf(given) === "directory" ? join(given, "tsconfig.json") : given;
  if (kindOf(configPath) !== "file") throw new UsageError(`There is no config at ${project}. Name one with --project.`);
  const { workspace } = await select([parentOf(configPath)]);
  const root = workspace.configs.at(configPath);
  const configs = [root, ...workspace.configs.referencedBy(root)];
  workspace.configs.preferred = root;
  const outputs = new Map(bundles.length > 0 ? [] : configs.flatMap((config) => [...outputsOf(workspace, config)]));
  if (bundles.length + outputs.size === 0) {
    throw new UsageError(
      `There are no declarations to annotate for ${project}. Run tsc with "declaration": true first, or name the files that a bundler wrote.`,
    );
  }

  const sources = [...new Set(configs.flatMap((config) => sourcesOf(workspace, config)))];
  const annotations = await annotationsIn(workspace, sources);
  const { byFile, isComplete } =
    bundles.length > 0
      ? planForBundles(workspace, bundles, sources, annotations)
      : planForOutputs(workspace, outputs, sources, annotations);
  const changed = [...byFile].filter(([path, own]) => annotateFile(workspace, path, own, style));
  print(`Changed ${changed.length} of ${count(byFile.size, "declaration file")}.\n`);
  return workspace.hasFailed ? 2 : isComplete ? 0 : 1;
}

function declarationFileAt(given: string): string {
  const path = absolute(given);
  if (!kindOf(path)) throw new UsageError(`${given} does not exist.`);
  if (kindOf(path) === "file" && isDeclarationFile(path)) return path;
  throw new UsageError(`${given} is not a declaration file (.d.ts .d.mts .d.cts).`);
}

/** What the config lists, and what those files import. */
function sourcesOf(workspace: Workspace, config: Config): string[] {
  const { reachedFiles } = new Project(workspace, parentOf(config.path), config, false);
  return [...reachedFiles].filter((path) => isSource(path) && !isDeclarationFile(path));
}

function outputsOf(workspace: Workspace, config: Config): Map<string, string> {
  // A referenced project's files are compiled by that project.
  const referenced = workspace.configs.referencedBy(config);
  const isOwn = (path: string): boolean => config.includes(path) || !referenced.some((other) => other.includes(path));
  return config.declarationOutputs(sourcesOf(workspace, config).filter(isOwn));
}

async function annotationsIn(workspace: Workspace, sources: readonly string[]): Promise<Annotation[]> {
  const annotations: Annotation[] = [];
  for (const [index, source] of sources.entries()) {
    showProgress(`Reading: ${index + 1} of ${sources.length} files`);
    if (!workspace.index.summaryOf(source)?.describes) continue;
    const found = await workspace.passingOverFailure({ path: source }, () =>
      workspace.questions.askEach(source, candidatesIn, annotationsFor),
    );
    annotations.push(...(found ?? []));
  }
  return annotations;
}

function planForOutputs(
  workspace: Workspace,
  outputs: ReadonlyMap<string, string>,
  sources: readonly string[],
  annotations: readonly Annotation[],
): Plan {
  const ofSource = (source: string): Annotation[] => annotations.filter((each) => each.source === source);
  for (const source of sources.filter((each) => !outputs.has(each) && ofSource(each).length > 0)) {
    warn(
      `${shown(workspace, source)} has describe calls, but no declaration file. If a bundler wrote it, name its files.`,
    );
  }
  return { byFile: new Map([...outputs].map(([source, output]) => [output, ofSource(source)])), isComplete: true };
}

/** Returns whether the file changed. */
function annotateFile(
  { files }: Workspace,
  path: string,
  annotations: readonly Annotation[],
  style: AnnotationStyle,
): boolean {
  const [bytes, text] = [readBytes(path), files.read(path)];
  if (text === undefined || !Buffer.isBuffer(bytes)) throw new UsageError(`Could not read ${path}.`);
  const { annotated, splices } = annotateDeclarations(path, text, annotations, style);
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
