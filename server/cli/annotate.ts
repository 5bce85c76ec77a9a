import { candidatesIn } from "../features/catalog/candidates";
import { type Annotation, annotationsFor } from "../features/publishing/annotations-to-write";
import { kindOf } from "../engine/files/disk";
import { isDeclarationFile, isSource, join, parentOf } from "../engine/files/paths";
import { CONFIG_NAMES } from "../engine/projects/config-finder";
import { Project } from "../engine/projects/project";
import type { Config } from "../engine/projects/tsconfig";
import { type Additions, type AnnotationStyle } from "../render/annotations/declaration-edits";
import type { Workspace } from "../engine/workspace/workspace";
import { type Targets, targetsInBundles, targetsInOutputs } from "./annotate-targets";
import { absolute, expanded, select, shown } from "./selection";
import { UsageError, count, print, showProgress } from "./terminal";
import { annotateFile } from "./annotate-file";
import { AuthoredComments } from "../features/publishing/authored-comments";
import { agreedDefaults } from "../features/publishing/defaults/agreed-defaults";
import { defaultsDeclaredBy, publishedNodesIn } from "../features/publishing/defaults/votes";

export async function runAnnotate(
  files: string[],
  { project, style, defaults: writesDefaults }: { project: string; style: AnnotationStyle; defaults?: boolean },
): Promise<number> {
  const bundles = [...new Set(expanded(files, isDeclarationFile, "declaration file").map(declarationFileAt))];
  const configPath = configAt(project);
  const { workspace } = await select([parentOf(configPath)]);
  const root = workspace.configs.at(configPath);
  const configs = [root, ...workspace.configs.referencedBy(root)];
  workspace.configs.preferred = root;
  const outputs = new Map(bundles.length > 0 ? [] : configs.flatMap((config) => [...outputsOf(workspace, config)]));
  if (bundles.length + outputs.size === 0) {
    throw new UsageError(
      `There are no declarations to annotate for ${shown(workspace, configPath)}. Run tsc with "declaration": true first, or name the files that a bundler wrote.`,
    );
  }

  const sources = [...new Set(configs.flatMap((config) => sourcesOf(workspace, config)))];
  const annotations = await annotationsIn(workspace, sources);
  const targets =
    bundles.length > 0
      ? targetsInBundles(workspace, bundles, sources, annotations)
      : targetsInOutputs(workspace, outputs, annotations);
  const defaults = writesDefaults ? await defaultsIn(workspace, sources, targets) : [];

  const byFile = new Map(
    targets.files.map((path): [string, Additions] => [
      path,
      { annotations: [], defaults: writesDefaults ? [] : undefined },
    ]),
  );
  for (const [path, annotation] of placed(annotations, targets)) byFile.get(path)?.annotations.push(annotation);
  for (const [path, each] of placed(defaults, targets)) byFile.get(path)?.defaults?.push(each);
  const origins = new Map<string, { source: string; key: string }>();
  for (const source of sources)
    for (const [key, own] of targets.of(source))
      for (const each of own) origins.set(`${each.key} ${each.path}`, { source, key });
  const results = [...byFile].map(([path, additions], index) => {
    showProgress(`Writing: ${index + 1} of ${byFile.size} files`);
    const authored = new AuthoredComments((key) => {
      const origin = origins.get(`${key} ${path}`);
      const file = origin && workspace.projectOf(origin.source).parse(origin.source);
      return file && { file, key: origin.key };
    });
    return annotateFile(workspace, path, additions, style, authored);
  });
  const changed = results.filter((each) => each !== undefined);
  const [keys, parameters] = [sum(changed.map((each) => each.keys)), sum(changed.map((each) => each.parameters))];
  const ofDefaults = writesDefaults
    ? `, and wrote the defaults of ${count(keys, "key")} and ${count(parameters, "parameter")}`
    : "";
  print(`Changed ${changed.length} of ${count(byFile.size, "declaration file")}${ofDefaults}.\n`);
  if (workspace.hasFailed) return 2;
  return targets.isComplete ? 0 : 1;
}

function configAt(project: string): string {
  const given = absolute(project);
  const isFolder = kindOf(given) === "directory";
  const found = (isFolder ? CONFIG_NAMES.map((name) => join(given, name)) : [given]).find(
    (path) => kindOf(path) === "file",
  );
  if (found) return found;
  const missing = isFolder
    ? `${CONFIG_NAMES.join(" or ")} in ${project === "." ? "this folder" : project}`
    : `config at ${project}`;
  throw new UsageError(
    `There is no ${missing}. Name the config that the declarations were built with, with --project.`,
  );
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, each) => total + each, 0);
}

/** Each item with the declaration file that it goes in, and under the name that its declaration has there. */
function placed<Item extends { source: string; namePath: string[] }>(
  items: readonly Item[],
  targets: Targets,
): [string, Item][] {
  return items.flatMap((item) => {
    const own = targets.of(item.source).get(item.namePath[0] ?? "") ?? [];
    return own.map(({ path, key }): [string, Item] => [path, { ...item, namePath: item.namePath.with(0, key) }]);
  });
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

/** Only what reached a declaration file has a say. */
async function defaultsIn(
  workspace: Workspace,
  sources: readonly string[],
  targets: Targets,
): Promise<NonNullable<Additions["defaults"]>> {
  const said: ReturnType<typeof defaultsDeclaredBy>[] = [];
  for (const [index, source] of sources.entries()) {
    showProgress(`Reading defaults: ${index + 1} of ${sources.length} files`);
    const keys = new Set(targets.of(source).keys());
    if (keys.size === 0) continue;
    const found = await workspace.passingOverFailure({ path: source }, () =>
      workspace.questions.askEach(source, (file) => publishedNodesIn(file, keys), defaultsDeclaredBy),
    );
    said.push(found ?? []);
  }
  const all = said.flat();
  return [...agreedDefaults(all.flatMap(({ votes }) => votes)), ...all.flatMap(({ lists }) => lists)];
}
