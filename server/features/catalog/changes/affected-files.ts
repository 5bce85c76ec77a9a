// Which files an edit to some others can change the listings of: those that lead to them by imports.
import { getOrCreate } from "../../../engine/collections/maps";
import { type Summary, importsOf } from "../../../engine/files/indexing/summary";
import { isDeclarationFile, isDependency } from "../../../engine/files/paths";
import { timeSlicer } from "../../../engine/scheduling/time-slices";
import type { Workspace } from "../../../engine/workspace/workspace";

/** Stands for an import that may lead to any file, as one of built declarations leads to their sources. */
const ANY_FILE = "";

/** Imports are resolved once, so it must be replaced when what they resolve to may have changed. */
export class AffectedFiles {
  private readonly targets = new WeakMap<Summary, string[]>();

  constructor(private readonly workspace: Workspace) {}

  /** Holds one of the changed files only if it leads to one. Absent if a global file does, since all files see that. */
  async by(changed: readonly string[]): Promise<Set<string> | undefined> {
    const { summaries } = this.workspace.index;
    const importers = new Map<string, string[]>();
    const pause = timeSlicer();
    for (const [path, summary] of [...summaries]) {
      for (const target of this.targetsOf(path, summary)) getOrCreate(importers, target, () => []).push(path);
      const turn = pause();
      if (turn) await turn;
    }
    const affected = new Set([ANY_FILE, ...changed].flatMap((path) => importers.get(path) ?? []));
    for (const path of affected) for (const importer of importers.get(path) ?? []) affected.add(importer);
    const isSeenByAll = (path: string): boolean => {
      const summary = summaries.get(path);
      return !summary || summary.global !== undefined || summary.describesOthers;
    };
    return [...changed, ...affected].some(isSeenByAll) ? undefined : affected;
  }

  private targetsOf(path: string, summary: Summary): string[] {
    const { index } = this.workspace;
    return getOrCreate(this.targets, summary, () =>
      importsOf(summary).flatMap((specifier) => {
        const target =
          specifier === "describe-docs" ? undefined : this.workspace.projectOf(path).locate(specifier, path);
        if (!target || isDependency(target) || target.endsWith(".json")) return [];
        return index.summaries.has(target) && !isDeclarationFile(target) ? target : ANY_FILE;
      }),
    );
  }
}
