import type { UncheckedFiles } from "../../../engine/checker/unchecked-files";
import { ancestorsOf, parentOf } from "../../../engine/files/paths";

export interface Package {
  root: string;
  /** What it is imported as. For an `@types` package, that is the package which it describes. */
  name?: string;
  manifest: Record<string, unknown>;
}

/** The nearest package that has a name, or with `"here"` the one whose manifest is beside the path. */
export function packageOf(files: UncheckedFiles, path: string, where?: "here"): Package | undefined {
  for (const root of where ? [parentOf(path)] : ancestorsOf(path)) {
    const manifest = files.manifestIn(root);
    // A package may be installed under another name than its own.
    const installedAs = /\/node_modules\/((?:@[^/]+\/)?[^/]+)$/.exec(root)?.[1] ?? manifest.name;
    if (typeof installedAs === "string") {
      const described = /^@types\/(.+)/.exec(installedAs)?.[1]?.replace(/^(.+)__/, "@$1/");
      return { root, name: described ?? installedAs, manifest };
    }
    if (where) return { root, manifest };
  }
  return undefined;
}
