// Which package an import really loads. `"tv4": "npm:tailwind-variants@4"` installs one under another name.
import { isBuiltin } from "node:module";
import type { UncheckedFiles } from "../../engine/checker/unchecked-files";
import { ancestorsOf, isDeclarationFile, isDependency, isRelative, join, parentOf } from "../../engine/files/paths";

export interface InstalledModule {
  /** The import as it is spelt under the package's own name. */
  specifier: string;
  /** Absent if the package is not installed. */
  major?: number;
}

const PACKAGE_NAME = /^(@[^/]+\/)?[^/]+/;
/** These only pass another package's module on, so it is that one's version that counts. */
const PASSES_ON: readonly [RegExp, string][] = [
  [/^@preact\/compat$/, "preact/compat"],
  [/^(@preact\/compat|preact\/compat)\/jsx-(dev-)?runtime$/, "preact/jsx-runtime"],
  [/^@emotion\/react\/jsx-(dev-)?runtime$/, "react/jsx-runtime"],
];

export function packageNameIn(specifier: string): string {
  return PACKAGE_NAME.exec(specifier)?.[0] ?? specifier;
}

/** `undefined` for a file of the importer's own, also where `paths` gives it a package's name. */
export function installedModuleOf(files: UncheckedFiles, specifier: string, from: string): InstalledModule | undefined {
  if (isRelative(specifier)) return undefined;
  if (isBuiltin(specifier)) return { specifier };
  return files.remembered(`installed ${parentOf(from)} ${specifier}`, () => {
    const isMapped = !isDependency(from) && (files.options.paths ?? files.options.baseUrl) !== undefined;
    const target = isMapped ? files.typesOf(specifier, from, undefined) : undefined;
    if (target && !isDependency(target) && !isDeclarationFile(target)) return undefined;
    // Preact's guide maps "react" to its own `compat`.
    const isPreacts = packageNameIn(specifier) === "react" && target?.includes("/node_modules/preact/");
    const found = nearestInstalled(files, isPreacts ? specifier.replace("react", "preact/compat") : specifier, from);
    const passedOn = PASSES_ON.find(([pattern]) => pattern.test(found.specifier));
    return passedOn ? nearestInstalled(files, passedOn[1], from) : found;
  });
}

/** That of the package which an import in this file would load. Empty if it is not installed. */
export function installedManifestOf(files: UncheckedFiles, specifier: string, from: string): Record<string, unknown> {
  const name = packageNameIn(specifier);
  const manifests = [...ancestorsOf(from)].map((each) => join(each, `node_modules/${name}/package.json`));
  const path = manifests.find((each) => files.exists(each));
  return path ? files.manifestIn(parentOf(path)) : {};
}

function nearestInstalled(files: UncheckedFiles, specifier: string, from: string): InstalledModule {
  const installedAs = packageNameIn(specifier);
  const { name, version } = installedManifestOf(files, specifier, from);
  return {
    specifier: typeof name === "string" ? name + specifier.slice(installedAs.length) : specifier,
    major: typeof version === "string" ? parseInt(version) : undefined,
  };
}
