import { isDeclarationFile, isSource } from "../../engine/files/paths";
import { importsOf } from "../../engine/files/indexing/summary";
import { sourcesBehind } from "../../engine/projects/declaration-maps";
import type { Workspace } from "../../engine/workspace/workspace";

/** Every file that the indexed ones lead to, with the files that lead straight to it. Nothing is parsed. */
export function importersByFile(workspace: Workspace): Map<string, string[]> {
  const { files, index } = workspace;
  const importers = new Map([...index.summaries.keys()].map((path) => [path, [] as string[]]));
  // A dependency's imports resolve under the options of a project that uses it.
  const projects = new Map([...importers.keys()].map((path) => [path, workspace.projectOf(path)]));
  for (const path of importers.keys()) {
    const project = projects.get(path) ?? workspace.projectOf(path);
    const imported = importsOf(index.summaryOf(path)).flatMap((specifier) => project.locate(specifier, path) ?? []);
    const text = isDeclarationFile(path) ? files.read(path) : undefined;
    const sources = text ? sourcesBehind({ fileName: path, text }, files) : [];
    for (const target of [
      ...imported.filter(isSource),
      ...sources.filter((each) => index.summaryOf(each)?.describes),
    ]) {
      if (!importers.has(target)) importers.set(target, []);
      if (!projects.has(target)) projects.set(target, project);
      importers.get(target)?.push(path);
    }
  }
  return importers;
}
