import { getOrCreate } from "../collections/maps";
import type { Files } from "../files/files";
import { isDependency, join, baseNameOf, parentOf } from "../files/paths";
import { type Config, readConfig } from "./tsconfig";

export const CONFIG_NAMES = ["tsconfig.json", "jsconfig.json"];

/** Finds the config that a file belongs to, as an editor does. Replaced as a whole when any config changes. */
export class ConfigFinder {
  /** A config that the user named, which counts before those that are found. */
  preferred?: Config;
  private readonly byPath = new Map<string, Config>();
  private readonly aboveDirectory = new Map<string, Config[]>();

  constructor(private readonly files: Files) {}

  /** The nearest config that has the file, itself or through its references: by its patterns, or else by imports. */
  ownerOf(path: string, reaches: (config: Config) => boolean): Config | undefined {
    const above = this.preferred ? [this.preferred, ...this.above(path)] : this.above(path);
    for (const config of above) {
      if (config.includes(path)) return config;
      const referenced = this.referencedBy(config);
      // Following imports is slow. With one config its options apply anyway, and a composite one lists all its files.
      const isInDoubt = above.length + referenced.length > 1 && !isDependency(path);
      const owner =
        referenced.find((each) => each.includes(path)) ??
        (isInDoubt ? [config, ...referenced].find((each) => !each.options.composite && reaches(each)) : undefined);
      if (owner) return owner;
    }
    return undefined;
  }

  nearestTo(path: string): Config | undefined {
    return this.above(path)[0];
  }

  /** The configs that this one refers to, directly or through others. */
  referencedBy(config: Config): Config[] {
    const found = new Set([config]);
    for (const { references } of found) {
      for (const path of references) if (this.byPath.has(path) || this.exists(path)) found.add(this.at(path));
    }
    return [...found].slice(1);
  }

  at(path: string): Config {
    return getOrCreate(this.byPath, path, () => readConfig(path, this.files));
  }

  dependsOn(path: string): boolean {
    return (
      CONFIG_NAMES.includes(baseNameOf(path)) ||
      [...this.byPath.values()].some((config) => {
        return config.inputs.includes(path) || config.references.includes(path);
      })
    );
  }

  private above(path: string): Config[] {
    return this.from(parentOf(this.files.metAs(path)));
  }

  private from(directory: string): Config[] {
    return getOrCreate(this.aboveDirectory, directory, () => {
      // A package's own config is for building it, and may need files that were not published.
      const names = isDependency(directory) ? [] : CONFIG_NAMES;
      const here = names.map((name) => join(directory, name)).filter((path) => this.exists(path));
      const parent = parentOf(directory);
      return [...here.map((path) => this.at(path)), ...(parent === directory ? [] : this.from(parent))];
    });
  }

  private exists(path: string): boolean {
    return this.files.host.fileExists(path);
  }
}
