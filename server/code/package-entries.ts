// The ways into the package that a declaration file belongs to.
import type { Scope } from "../checker/scope";
import type { UncheckedFiles } from "../checker/unchecked-files";
import { ancestorsOf, isWithin, join, parentOf, relative } from "../files/paths";
import { type SourceFile, ts } from "../syntax/compiler";

/** What one import of a package gives the checker, and what it gives the running program. */
export interface Entry {
  types: string;
  code: string;
}

interface Package {
  root: string;
  /** For an `@types` package, that of the package that it describes. */
  name: string;
  exports: unknown;
}

/** Those that the asking file uses come first, and before them any that leads straight to `declarations`. */
export function entriesFor(scope: Scope, declarations: string): Entry[] {
  const { unchecked, file } = scope;
  const owner = packageOf(unchecked, declarations);
  if (!owner) return [];
  const { root, name } = owner;
  const inner = relative(root, declarations);
  const imported = specifiersIn(file.text).filter((each) => isWithin(name, each));
  const subpaths = subpathsLeadingTo(owner.exports, `./${inner}`).map((subpath) => name + subpath.slice(1));
  const deep = `${name}/${inner.replace(/\.d\.([cm]?)ts$/, ".$1js")}`;
  const mode = modeOf(file);
  const entries = [...new Set([...imported, ...subpaths, name, ...(owner.exports ? [] : [deep])])].flatMap(
    (specifier) => {
      // The asking file cannot see a dependency of a dependency, which sees itself.
      const from = [file.fileName, declarations].find((each) =>
        isWithin(root, unchecked.typesOf(specifier, each, mode) ?? ""),
      );
      const [types, code] = from
        ? [unchecked.typesOf(specifier, from, mode), unchecked.codeOf(specifier, from, mode)]
        : [];
      // A path into a package that has a way in of its own may be a file that nothing loads.
      return types && code ? [{ types, code, isGuess: specifier === deep && !imported.includes(deep) }] : [];
    },
  );
  const rank = ({ types, isGuess }: (typeof entries)[number]): number => (isGuess ? 2 : types === declarations ? 0 : 1);
  return entries.sort((a, b) => rank(a) - rank(b));
}

/** Whether the file's imports are `import`s or `require`s when it runs. */
export function modeOf(file: SourceFile): ts.ResolutionMode {
  const isCommonJs = file.commonJsModuleIndicator !== undefined && !ts.isExternalModule(file);
  return isCommonJs ? ts.ModuleKind.CommonJS : (file.impliedNodeFormat ?? ts.ModuleKind.ESNext);
}

/** Where the code of a declaration file is if the package lays its code out as it does its types. */
export function mirrorOf(declarations: string, { types, code }: Entry): string {
  const inner = relative(parentOf(types), declarations);
  return join(parentOf(code), inner.replace(/\.d\.[cm]?ts$/, /\.\w+$/.exec(code)?.[0] ?? ".js"));
}

function specifiersIn(text: string): string[] {
  return Array.from(
    text.matchAll(/\b(?:from|import|require)\s*\(?\s*["']([^"'\n]{1,300})["']/g),
    ([, name = ""]) => name,
  );
}

function subpathsLeadingTo(exports: unknown, target: string): string[] {
  const subpaths = typeof exports === "object" && exports ? Object.entries(exports) : [];
  return subpaths.flatMap(([key, value]) =>
    key.startsWith("./") && JSON.stringify(value).includes(`"${target}"`) ? key : [],
  );
}

function packageOf(files: UncheckedFiles, path: string): Package | undefined {
  for (const root of ancestorsOf(path)) {
    const { name, exports } = manifestIn(files, root);
    // A package may be installed under another name than its own.
    const installedAs = /\/node_modules\/((?:@[^/]+\/)?[^/]+)$/.exec(root)?.[1] ?? name;
    if (typeof installedAs !== "string") continue;
    const described = /^@types\/(.+)/.exec(installedAs)?.[1]?.replace(/^(.+)__/, "@$1/");
    return { root, name: described ?? installedAs, exports };
  }
  return undefined;
}

function manifestIn(files: UncheckedFiles, directory: string): { name?: unknown; exports?: unknown } {
  const text = files.read(join(directory, "package.json"));
  try {
    return (text && (JSON.parse(text) as object | null)) || {};
  } catch {
    return {};
  }
}
