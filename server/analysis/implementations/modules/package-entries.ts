// The ways into the package that a declaration file belongs to.
import type { Scope } from "../../../engine/checker/scope";
import { specifiersIn } from "../../../engine/files/indexing/summary";
import { isWithin, join, parentOf, relative } from "../../../engine/files/paths";
import { modeOfImportsIn } from "./load-paths";
import type { Modules } from "./modules";
import { packageOf } from "./packages";

/** What one import of a package gives the checker, and what it gives the running program. */
export interface Entry {
  types: string;
  code: string[];
  /** Lowest for those that the asking file uses. */
  rank: number;
}

export function entriesFor(scope: Scope, modules: Modules, declarations: string): Entry[] {
  const { unchecked, file } = scope;
  const { root, name, manifest } = packageOf(unchecked, declarations) ?? {};
  if (!root || !name) return [];
  const inner = relative(root, declarations);
  const imported = specifiersIn(file.text).filter((each) => isWithin(name, each));
  const subpaths = subpathsLeadingTo(manifest?.exports, `./${inner}`).map((subpath) => name + subpath.slice(1));
  const deep = `${name}/${inner.replace(/\.d\.([cm]?)ts$/, ".$1js")}`;
  const mode = modeOfImportsIn(file, unchecked.options);
  const entries = [...new Set([...imported, ...subpaths, name, ...(manifest?.exports ? [] : [deep])])].flatMap(
    (specifier) => {
      // The asking file cannot see a dependency of a dependency, which sees itself.
      const from = [file.fileName, declarations].find((each) =>
        isWithin(root, unchecked.typesOf(specifier, each, mode) ?? ""),
      );
      const types = from && unchecked.typesOf(specifier, from, mode);
      // A path into a package that has a way in of its own may be a file that nothing loads.
      const rank = imported.includes(specifier) ? 0 : 1 + Number(specifier === deep);
      return from && types ? [{ types, code: modules.pathsOf(specifier, from, mode), rank }] : [];
    },
  );
  return entries.filter(({ code }) => code.length > 0);
}

/** Where the code of a declaration file is if the package lays its code out as it does its types. */
export function mirrorOf(declarations: string, types: string, code: string): string {
  const inner = relative(parentOf(types), declarations);
  return join(parentOf(code), inner.replace(/\.d\.[cm]?ts$/, /\.\w+$/.exec(code)?.[0] ?? ".js"));
}

function subpathsLeadingTo(exports: unknown, target: string): string[] {
  const subpaths = typeof exports === "object" && exports ? Object.entries(exports) : [];
  return subpaths.flatMap(([key, value]) =>
    key.startsWith("./") && JSON.stringify(value).includes(`"${target}"`) ? key : [],
  );
}
