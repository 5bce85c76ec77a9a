// Whether a file is something that a config has `tsc` write, and so a second copy of a source.
import { getOrCreate } from "../collections/maps";
import { directoryEntries } from "../files/disk";
import type { Files } from "../files/files";
import { isDeclarationFile, isJavaScript, isWithin, join, parentOf } from "../files/paths";
import type { ConfigFinder } from "./config-finder";
import type { Config } from "./tsconfig";

/** A build often has a config of its own, such as `tsconfig.build.json`, which no editor would pick. */
const CONFIG = /^[tj]sconfig(\..+)?\.json$/;
const OUTPUT_EXTENSION = /\.(d\.([cm]?)ts|([cm]?)jsx?)$/;

export class BuildOutputs {
  private readonly byFolder = new Map<string, Config[]>();

  constructor(
    private readonly configs: ConfigFinder,
    private readonly files: Files,
  ) {}

  has(path: string): boolean {
    const mayBeOutput = isDeclarationFile(path) || isJavaScript(path);
    return mayBeOutput && this.configsFrom(parentOf(path)).some((config) => this.isWrittenBy(config, path));
  }

  /** Whether it is an output folder, or in one. */
  hasFolder(path: string): boolean {
    return this.configsFrom(parentOf(path)).some((config) =>
      [true, false].some((forDeclarations) => {
        const folder = outputFolderOf(config, forDeclarations);
        return folder !== undefined && isWithin(folder, path);
      }),
    );
  }

  private isWrittenBy(config: Config, path: string): boolean {
    const { options } = config;
    const isDeclaration = isDeclarationFile(path);
    const folder = outputFolderOf(config, isDeclaration);
    if (folder) return isWithin(folder, path);
    const isEmitted = isDeclaration ? (options.declaration ?? options.composite) : !options.emitDeclarationOnly;
    if (!isEmitted || options.noEmit) return false;
    const extensions = ["ts", "tsx", ...(isDeclaration && options.allowJs ? ["js", "jsx"] : [])];
    return extensions.some((extension) =>
      this.files.host.fileExists(path.replace(OUTPUT_EXTENSION, `.$2$3${extension}`)),
    );
  }

  /** Those in a folder and above it, with what they refer to. */
  private configsFrom(folder: string): Config[] {
    return getOrCreate(this.byFolder, folder, () => {
      const here = directoryEntries(folder).flatMap(({ name }) =>
        CONFIG.test(name) ? this.configs.at(join(folder, name)) : [],
      );
      const above = parentOf(folder) === folder ? [] : this.configsFrom(parentOf(folder));
      return [...here.flatMap((config) => [config, ...this.configs.referencedBy(config)]), ...above];
    });
  }
}

/** One that holds the sources too is as good as none. */
function outputFolderOf({ path, options }: Config, forDeclarations: boolean): string | undefined {
  const folder = (forDeclarations ? options.declarationDir : undefined) ?? options.outDir;
  return folder && !isWithin(folder, options.rootDir ?? path) ? folder : undefined;
}
