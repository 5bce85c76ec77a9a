import { resolve } from "node:path";
import { kindOf, realPath } from "../engine/files/disk";
import {
  SOURCE_EXTENSIONS,
  ancestorsOf,
  isSource,
  isWithin,
  join,
  normalize,
  parentOf,
  relative,
} from "../engine/files/paths";
import { matchesOf } from "../engine/files/patterns";
import { TookTooLong } from "../engine/scheduling/time-limit";
import { type Failure, subjectText } from "../engine/workspace/failure";
import { Workspace } from "../engine/workspace/workspace";
import { UsageError, ourFault, showProgress, warn } from "./terminal";

const PROJECT_MARKERS = ["tsconfig.json", "jsconfig.json", "package.json"];

/** The files that the command was pointed at, within the projects that hold them. */
export interface Selection {
  workspace: Workspace;
  /** The files and folders that were named, or that a pattern matched. */
  paths: string[];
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

/** With patterns replaced by the paths that they match and `isWanted` takes, since not every shell does that. */
export function expanded(given: readonly string[], isWanted: (path: string) => boolean, wanted: string): string[] {
  return given.flatMap((each) => {
    const matches = matchesOf(each)?.filter((match) => isWanted(normalize(match)));
    if (matches?.length === 0)
      throw new UsageError(`${each} does not exist, and as a pattern it matches no ${wanted}.`);
    return matches ?? each;
  });
}

export function openWorkspace(): Workspace {
  const failureText = ({ error, subject, succeededOnRetry }: Failure): string | undefined => {
    const what = subject ? subjectText({ ...subject, path: shown(workspace, subject.path) }) : "part of the project";
    const cause = error instanceof TookTooLong ? `${error.message}.` : ourFault(error);
    return succeededOnRetry ? undefined : `Passed over ${what}: ${cause}`;
  };
  const workspace: Workspace = new Workspace({
    log: warn,
    failureText,
    onProgress: (files) => showProgress(files ? `Indexing: ${files} files` : ""),
  });
  return workspace;
}

export async function select(given: readonly string[]): Promise<Selection> {
  const isWanted = (path: string): boolean => isSource(path) || kindOf(path) === "directory";
  const paths = expanded(given.length > 0 ? given : ["."], isWanted, "source file").map((each) => {
    const path = absolute(each);
    const kind = kindOf(path, (_, reason) => {
      throw new UsageError(`Could not read ${each}: ${reason}.`);
    });
    if (!kind) throw new UsageError(`${each} does not exist.`);
    if (kind === "file" && !isSource(path))
      throw new UsageError(`${each} is not a source file (${SOURCE_EXTENSIONS.join(" ")}).`);
    return { path, isFile: kind === "file" };
  });
  const workspace = openWorkspace();
  const folders = new Set(paths.map(({ path, isFile }) => (isFile ? parentOf(path) : path)));
  // Describe calls and globals elsewhere in a project bear on the files that were chosen.
  for (const root of new Set([...folders].map((folder) => projectRootOf(folder) ?? folder))) workspace.addFolder(root);
  await workspace.indexed();

  // What is named on the command line counts even if git ignores it.
  const indexed = (): string[] => [...workspace.index.summaries.keys()];
  for (const { path, isFile } of paths) {
    if (isFile) workspace.index.update(path, true);
    else if (!indexed().some((file) => isWithin(path, file))) workspace.addFolder(path);
  }
  await workspace.indexed();
  const named = new Set(paths.map(({ path }) => path));
  const isNamed = (path: string): boolean => [path, ...ancestorsOf(path)].some((each) => named.has(each));
  const has = (file: string): boolean => isNamed(file) || isNamed(workspace.files.metAs(file));
  // What is unreadable elsewhere in the project counts only if it turns out to be needed, and is read again.
  const { unreadable } = workspace.files;
  for (const path of unreadable) if (!has(path)) unreadable.delete(path);
  return { workspace, paths: [...named], files: indexed().filter(has).sort(), has };
}

export function projectRootOf(directory: string): string | undefined {
  const isRoot = (each: string): boolean => PROJECT_MARKERS.some((name) => kindOf(join(each, name)));
  return [directory, ...ancestorsOf(directory)].find(isRoot);
}
