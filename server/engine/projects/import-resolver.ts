import { getOrCreate } from "../collections/maps";
import { realPath } from "../files/disk";
import type { Files } from "../files/files";
import { folded, isComponentFile, isDeclarationFile, isWithin, join, parentOf } from "../files/paths";
import { ts } from "../syntax/compiler";
import type { Config } from "./tsconfig";

/** Resolves imports under one project's options. Replaced as a whole when a file is created or deleted. */
export class ImportResolver {
  private readonly cache: ts.ModuleResolutionCache;
  private readonly host: ts.ModuleResolutionHost;
  private readonly formats = new Map<string, ts.ResolutionMode>();
  private readonly resolved = new WeakMap<object, ts.ResolvedModuleFull>();

  constructor(
    private readonly options: ts.CompilerOptions,
    private readonly root: string,
    private readonly references: readonly Config[],
    private readonly files: Files,
  ) {
    this.cache = ts.createModuleResolutionCache(root, (name) => name, options);
    const isThere = (path: string): boolean => files.host.fileExists(path) || componentFor(path, files) !== undefined;
    const host = { ...files.host, fileExists: isThere, getCurrentDirectory: (): string => root };
    // A referenced project need not have been built, so its outputs exist whenever its sources do.
    const fileExists = (path: string): boolean => isThere(path) || this.sourceOfOutput(path) !== undefined;
    this.host = references.length > 0 ? { ...host, fileExists, directoryExists: undefined } : host;
  }

  module(specifier: string, from: string, mode: ts.ResolutionMode): ts.ResolvedModuleFull | undefined {
    const result = ts.resolveModuleName(specifier, from, this.options, this.host, this.cache, undefined, mode);
    const found = result.resolvedModule;
    if (!found) return undefined;
    return getOrCreate(this.resolved, found, () => {
      const source = this.sourceOfOutput(found.resolvedFileName);
      const component = componentFor(found.resolvedFileName, this.files);
      return component
        ? { ...found, resolvedFileName: realPath(component), extension: ts.Extension.Ts }
        : { ...found, resolvedFileName: source ?? realPath(found.resolvedFileName) };
    });
  }

  /** The file behind `/// <reference types>` or an entry of the `types` option. */
  types(name: string, from = join(this.root, "__inferred type names__.ts")): string | undefined {
    const found = ts.resolveTypeReferenceDirective(name, from, this.options, this.host).resolvedTypeReferenceDirective;
    return found?.resolvedFileName && realPath(found.resolvedFileName);
  }

  /** `*` stands for every package under the type roots. */
  typePackages(types: string[]): string[] {
    const names = ts.getAutomaticTypeDirectiveNames({ ...this.options, types }, { ...this.host, ...this.files.host });
    return names.flatMap((name) => this.types(name) ?? []);
  }

  /** Whether a file is ESM or CommonJS, where its extension or its package says so. */
  formatOf(path: string): ts.ResolutionMode {
    return getOrCreate(this.formats, path, () => {
      const packages = this.cache.getPackageJsonInfoCache();
      const module = isComponentFile(path) ? `${path}.ts` : path;
      return ts.getImpliedNodeFormatForFile(module, packages, this.host, this.options);
    });
  }

  private sourceOfOutput(output: string): string | undefined {
    if (this.references.length === 0 || !isDeclarationFile(output)) return undefined;
    const real = realPath(output);
    for (const config of this.references) {
      const { declarationDir, outDir, rootDir } = config.options;
      const outputRoot = declarationDir ?? outDir;
      // A folder that has not been built has no spelling on disk to go by.
      const comparable = ts.sys.useCaseSensitiveFileNames ? String : folded;
      if (!outputRoot || !isWithin(comparable(outputRoot), comparable(real))) continue;
      const below = real.split("/").slice(outputRoot.split("/").length).join("/");
      const source = join(rootDir ?? parentOf(config.path), below).replace(/\.d(\.[cm]?ts)$/, "$1");
      const found = [source, `${source}x`].find((path) => config.includes(path) && this.files.host.fileExists(path));
      if (found) return realPath(found);
    }
    return undefined;
  }
}

/** For `./Form.vue` the compiler looks for `Form.d.vue.ts`. The component answers to that, unless it has declarations. */
function componentFor(lookedFor: string, { host }: Files): string | undefined {
  const component = lookedFor.replace(/\.d(\.(?:vue|svelte))\.ts$/, "$1");
  if (component === lookedFor || !host.fileExists(component)) return undefined;
  return host.fileExists(lookedFor) || host.fileExists(`${component}.d.ts`) ? undefined : component;
}
