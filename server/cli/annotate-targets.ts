// Where in the declaration files each declaration of the sources went.
import { getOrCreate } from "../engine/collections/maps";
import type { Annotation } from "../features/publishing/annotations-to-write";
import { type Match, matchBundles } from "../features/publishing/bundle-matches";
import { ModuleExports, type TopLevel } from "../features/publishing/module-exports";
import type { Workspace } from "../engine/workspace/workspace";
import { shown } from "./selection";
import { warn } from "./terminal";

/** A declaration at the top of a declaration file. */
type Target = Pick<TopLevel, "path" | "key">;

export interface Targets {
  /** The declaration files. */
  files: string[];
  /** Those of one source, by the key that each has there. */
  of(source: string): ReadonlyMap<string, readonly Target[]>;
  /** False if something described may be in the files, and gets no annotation. */
  isComplete: boolean;
}

/** `outputs` has the file that `tsc` wrote for each source. */
export function targetsInOutputs(
  workspace: Workspace,
  outputs: ReadonlyMap<string, string>,
  annotations: readonly Annotation[],
): Targets {
  for (const source of new Set(annotations.map((each) => each.source).filter((each) => !outputs.has(each))))
    warn(
      `${shown(workspace, source)} has describe calls, but no declaration file. If a bundler wrote it, name its files.`,
    );
  const modules = new ModuleExports((path) => workspace.projectOf(path));
  const known = new Map<string, Map<string, Target[]>>();
  const of = (source: string): Map<string, Target[]> =>
    getOrCreate(known, source, () => {
      const output = outputs.get(source);
      return new Map((output ? modules.declaredIn(output) : []).map((target) => [target.key, [target]]));
    });
  return { files: [...outputs.values()], of, isComplete: true };
}

/** Names on standard error whatever it could not match. */
export function targetsInBundles(
  workspace: Workspace,
  bundles: string[],
  sources: readonly string[],
  annotations: readonly Annotation[],
): Targets {
  const described = new Set(annotations.map(({ source, namePath }) => `${namePath[0]} ${source}`));
  const bySource = new Map<string, Map<string, Target[]>>();
  const named = new Set(bundles);
  let isComplete = true;
  for (const match of matchBundles(new ModuleExports((path) => workspace.projectOf(path)), bundles, sources)) {
    const { bundled, exportedAs, hasCallables, sources: found, unlike } = match;
    const [only, ...rivals] = found;
    const isNamed = named.has(bundled.path);
    if (isNamed && only && rivals.length === 0) {
      const targets = getOrCreate(bySource, only.path, () => new Map());
      getOrCreate(targets, only.key, () => []).push(bundled);
    } else if (hasCallables) {
      const isLoss = (only ? found : unlike).some(({ key, path }) => described.has(`${key} ${path}`));
      isComplete &&= !isLoss;
      if (isLoss || (isNamed && !only && exportedAs !== undefined))
        warn(
          `${shown(workspace, bundled.path)}: ${exportedAs ?? bundled.name} was not matched: ${reasonFor(workspace, match)}.`,
        );
    }
  }
  return { files: bundles, of: (source) => bySource.get(source) ?? new Map(), isComplete };
}

function reasonFor(workspace: Workspace, { sources, unlike }: Match): string {
  const filesOf = (found: readonly TopLevel[]): string => found.map(({ path }) => shown(workspace, path)).join(" or ");
  if (sources.length === 1) return "this file declares it, and was not named";
  if (sources.length > 1) return `it could come from ${filesOf(sources)}`;
  return unlike.length > 0
    ? `it is declared differently in ${filesOf(unlike)}. Build again first`
    : "no source declares it";
}
