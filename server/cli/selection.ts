import { resolve } from "node:path";
import { kindOf, realPath } from "../files/disk";
import {
  SOURCE_EXTENSIONS,
  ancestorsOf,
  isSource,
  isWithin,
  join,
  normalize,
  parentOf,
  relative,
} from "../files/paths";
import { Workspace } from "../workspace/workspace";
import { UsageError, showProgress, warn } from "./terminal";

const PROJECT_MARKERS = ["tsconfig.json", "jsconfig.json", "package.json"];

/** The files that the command was pointed at, within the projects that hold them. */
export interface Selection {
  workspace: Workspace;
  /** Sorted. */
  files: string[];
  has(path: string): boolean;
}

export function absolute(path: string): string {
  return realPath(normalize(resolve(path)));
}

/** As it is printed: from the working directory, with forward slashes. */
export function shown(workspace: Workspace, path: string): string {
  return relative(absolute("."), workspace.files.metAs(path));
}

export async function select(given: readonly string[]): Promise<Selection> {
  const paths = (given.length > 0 ? given : ["."]).map((each) => {
    const path = absolute(each);
    const kind = kindOf(path, (_, reason) => {
      throw new UsageError(`Could not read ${each}: ${reason}.`);
    });
    if (!kind) throw new UsageError(`${each} does not exist.`);
    if (kind === "file" && !isSource(path))
      throw new UsageError(`${each} is not a source file (${SOURCE_EXTENSIONS.join(" ")}).`);
    return { path, isFile: kind === "file" };
  });
  const workspace = new Workspace({
    log: warn,
    onProgress: (files) => showProgress(files ? `Indexing: ${files} files` : ""),
  });
  // Describe calls and globals elsewhere in a project bear on the files that were chosen.
  for (const root of new Set(paths.map(({ path, isFile }) => projectRootOf(isFile ? parentOf(path) : path))))
    workspace.addFolder(root);
  await workspace.indexed();

  // What is named on the command line counts even if git ignores it.
  const indexed = (): string[] => [...workspace.index.summaries.keys()];
  for (const { path, isFile } of paths) {
    if (isFile) workspace.index.update(path, true);
    else if (!indexed().some((file) => isWithin(path, file))) workspace.addFolder(path);
  }
  await workspace.indexed();
  const has = (file: string): boolean =>
    paths.some(({ path }) => isWithin(path, file) || isWithin(path, workspace.files.metAs(file)));
  // What is unreadable elsewhere in the project counts only if it turns out to be needed, and is read again.
  const { unreadable } = workspace.files;
  for (const path of unreadable) if (!has(path)) unreadable.delete(path);
  return { workspace, files: indexed().filter(has).sort(), has };
}

function projectRootOf(directory: string): string {
  const isRoot = (each: string): boolean => PROJECT_MARKERS.some((name) => kindOf(join(each, name)));
  return [directory, ...ancestorsOf(directory)].find(isRoot) ?? directory;
}
