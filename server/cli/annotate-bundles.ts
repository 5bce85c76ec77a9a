import type { Annotation } from "../features/publishing/annotations-to-write";
import { type Match, matchBundles } from "../features/publishing/bundle-matches";
import { ModuleExports, type TopLevel } from "../features/publishing/module-exports";
import type { Workspace } from "../engine/workspace/workspace";
import { shown } from "./selection";
import { warn } from "./terminal";

export interface Plan {
  /** What to write in each declaration file. */
  byFile: Map<string, Annotation[]>;
  /** False if something described may be in the files, and gets no annotation. */
  isComplete: boolean;
}

/** Names on standard error whatever it could not match. */
export function planForBundles(
  workspace: Workspace,
  bundles: readonly string[],
  sources: readonly string[],
  annotations: readonly Annotation[],
): Plan {
  const plan: Plan = { byFile: new Map(bundles.map((path) => [path, []])), isComplete: true };
  const annotationsOf = ({ path, key }: TopLevel): Annotation[] =>
    annotations.filter(({ source, namePath }) => source === path && namePath[0] === key);
  for (const match of matchBundles(new ModuleExports((path) => workspace.projectOf(path)), bundles, sources)) {
    const { bundled, exportedAs, sources: found, unlike } = match;
    const [only, ...rivals] = found;
    const own = plan.byFile.get(bundled.path);
    if (own && only && rivals.length === 0) {
      own.push(...annotationsOf(only).map((each) => ({ ...each, namePath: each.namePath.with(0, bundled.key) })));
      continue;
    }
    const isLoss = (only ? found : unlike).some((source) => annotationsOf(source).length > 0);
    plan.isComplete &&= !isLoss;
    if (isLoss || (own && !only && exportedAs !== undefined)) {
      warn(
        `${shown(workspace, bundled.path)}: ${exportedAs ?? bundled.name} was not matched: ${reasonFor(workspace, match)}.`,
      );
    }
  }
  return plan;
}

function reasonFor(workspace: Workspace, { sources, unlike }: Match): string {
  const filesOf = (found: readonly TopLevel[]): string => found.map(({ path }) => shown(workspace, path)).join(" or ");
  if (sources.length === 1) return "this file declares it, and was not named";
  if (sources.length > 1) return `it could come from ${filesOf(sources)}`;
  return unlike.length > 0
    ? `it is declared differently in ${filesOf(unlike)}. Build again first`
    : "no source declares it";
}
