// Why a module cannot be shown, and what may have been meant.
import { builtinModules, isBuiltin } from "node:module";
import { namesNear } from "../features/described/similar-names";
import { directoryEntries, kindOf } from "../engine/files/disk";
import {
  ancestorsOf,
  isAbsolute,
  isRelative,
  isSource,
  join,
  baseNameOf,
  normalize,
  parentOf,
} from "../engine/files/paths";
import { ts } from "../engine/syntax/compiler";
import type { Workspace } from "../engine/workspace/workspace";
import { absolute, shown } from "./selection";
import { didYouMean } from "./terminal";

/** `entry` is the file that the import leads to, if it leads to one. */
export function whyNotFound(workspace: Workspace, given: string, entry: string | undefined): string {
  const specifier = normalize(given);
  if (!specifier.trim()) return "--from needs the name or the path of a module.";
  if (entry && workspace.files.skipped.size > 0) return `${given} cannot be read, since a file of it was skipped.`;
  if (entry) return `${shown(workspace, entry)} is no module: it has no exports that can be read.`;
  if (isBuiltin(specifier)) return `${given} is built into Node, and no types for it were found. Install @types/node.`;
  if (specifier.startsWith("node:")) {
    const near = namesNear(specifier.slice("node:".length), builtinModules).map((name) => `node:${name}`);
    return `Node has no module named ${given}.${didYouMean(near)}`;
  }
  if (isRelative(specifier) || isAbsolute(specifier)) return whyNoFile(specifier);

  const [name = specifier] = /^(@[^/]+\/)?[^/]+/.exec(specifier) ?? [];
  const here = absolute(".");
  const folders = [here, ...ancestorsOf(here)].map((directory) => join(directory, "node_modules"));
  const installed = folders.map((folder) => join(folder, name)).find((path) => kindOf(path));
  if (!installed) {
    const asPath = kindOf(absolute(name)) || namesIn(here).includes(name) ? [`./${specifier}`] : [];
    const near = namesNear(name, [...folders.flatMap(packagesIn), ...builtinModules]);
    return `${name} is not installed here.${didYouMean([...asPath, ...near])}`;
  }
  const entries = subpathsOf(workspace, installed).map((subpath) => name + subpath);
  if (specifier === name) return `${name} is installed, but has no main entry that can be read.${didYouMean(entries)}`;
  const near = namesNear(baseNameOf(specifier), entries.map(baseNameOf));
  const suggestions = near.flatMap((last) => entries.filter((each) => baseNameOf(each) === last));
  return `${name} is installed, but ${specifier} cannot be imported from it.${didYouMean(suggestions)}`;
}

function whyNoFile(specifier: string): string {
  const path = absolute(specifier);
  if (kindOf(path) === "directory") return `${specifier} is a folder with no index file. Name a file in it.`;
  if (kindOf(path)) return `${specifier} is not a source file.`;
  const folder = specifier.slice(0, -baseNameOf(specifier).length);
  const near = namesNear(withoutEnding(baseNameOf(path)), namesIn(parentOf(path)));
  return `${specifier} does not exist.${didYouMean(near.map((name) => folder + name))}`;
}

function packagesIn(folder: string): string[] {
  const listed = (directory: string): string[] => directoryEntries(directory).map(({ name }) => name);
  return listed(folder)
    .flatMap((name) => (name.startsWith("@") ? listed(join(folder, name)).map((each) => `${name}/${each}`) : name))
    .map((name) => name.replace(/^@types\//, ""))
    .filter((name) => !name.startsWith("."));
}

/** Each starts with a slash. */
function subpathsOf({ files }: Workspace, folder: string): string[] {
  const { config } = ts.parseConfigFileTextToJson("package.json", files.read(join(folder, "package.json")) ?? "");
  const { exports } = (config ?? {}) as { exports?: object };
  const subpaths = exports ? Object.keys(exports) : namesIn(folder).map((name) => `./${name}`);
  return subpaths.filter((each) => /^\.\/(?!package\.json$)[^*]+$/.test(each)).map((each) => each.slice(1));
}

/** What an import could name in a directory. */
function namesIn(directory: string): string[] {
  const entries = directoryEntries(directory).filter((entry) => entry.isDirectory() || isSource(entry.name));
  return entries.map(({ name }) => withoutEnding(name));
}

function withoutEnding(name: string): string {
  return name.replace(/(\.d)?\.[jt]sx?$/, "");
}
