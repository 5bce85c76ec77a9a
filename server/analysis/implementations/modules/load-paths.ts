// The files that an import may load when the program runs. A config seldom says whether that is in Node or in a bundle.
import { isBuiltin } from "node:module";
import type { UncheckedFiles } from "../../../engine/checker/unchecked-files";
import { getOrCreate } from "../../../engine/collections/maps";
import { realPath } from "../../../engine/files/disk";
import {
  isComponentFile,
  isDeclarationFile,
  isDependency,
  isRelative,
  join,
  parentOf,
} from "../../../engine/files/paths";
import { type SourceFile, WITHOUT_DECLARATIONS, ts } from "../../../engine/syntax/compiler";
import { specifierRequiredBy } from "../../expressions/require-calls";
import type { Framework } from "../../libraries/frameworks/framework";
import { FRAMEWORKS } from "../../libraries/libraries";
import { packageOf } from "./packages";

/** A way to run a program: the conditions that it sets in `exports`, and the fields that it prefers to `main`. */
interface Runner {
  conditions: string[];
  fields: string[];
  /** What it tries before a file's ending, as in `button.ios.js`. */
  suffixes?: string[];
}

const IN_NODE: Runner[] = [
  { conditions: ["node", "node-addons"], fields: [] },
  { conditions: ["node", "node-addons", "module-sync"], fields: [] },
];
const ON_PHONES: Runner[] = [".ios", ".android"].map((system) => ({
  conditions: ["react-native"],
  fields: ["react-native", "browser"],
  suffixes: [system, ".native", ""],
}));
const BUNDLED_FOR_NODE: Runner = { conditions: ["node", "module"], fields: ["module"] };

/** A package of components that are not compiled offers them under its framework's name. */
function inBrowser(frameworks: readonly Framework[]): Runner[] {
  const names = frameworks.map(({ specifier }) => specifier);
  return ["development", "production"].map((mode) => ({
    conditions: ["browser", "module", mode, ...names],
    fields: [...names, "browser", "module"],
  }));
}

type Resolver = (specifier: string, from: string, mode: ts.ResolutionMode) => string | undefined;

export class LoadPaths {
  private readonly known = new Map<string, string[]>();
  private readonly resolvers: Resolver[];
  private readonly bundlers = new Map<Framework, Resolver[]>();

  constructor(private readonly files: UncheckedFiles) {
    this.resolvers = runnersUnder(files.options).map((runner) => this.resolverFor(runner));
  }

  /** Empty for one of Node's own modules, whatever is installed under its name. */
  of(specifier: string, from: string, mode: ts.ResolutionMode): string[] {
    // Only a bundler can load a Vue or Svelte file.
    const framework = FRAMEWORKS.find(({ extension }) => from.endsWith(extension));
    const key = `${mode} ${framework?.extension} ${parentOf(from)} ${specifier}`;
    const resolvers = framework
      ? getOrCreate(this.bundlers, framework, () => inBrowser([framework]).map((each) => this.resolverFor(each)))
      : this.resolvers;
    return getOrCreate(this.known, key, () =>
      isBuiltin(specifier) ? [] : [...new Set(resolvers.flatMap((each) => each(specifier, from, mode) ?? []))],
    );
  }

  private resolverFor({ conditions, fields, suffixes }: Runner): Resolver {
    const { files } = this;
    const options: ts.CompilerOptions = {
      ...WITHOUT_DECLARATIONS,
      module: ts.ModuleKind.Preserve,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      moduleSuffixes: suffixes,
      customConditions: [...conditions, ...(files.options.customConditions ?? [])],
    };
    const host: ts.ModuleResolutionHost = {
      ...files.host,
      // The compiler would prefer a source to the JavaScript that is published beside it.
      fileExists: (path) =>
        !(isDependency(path) && /\.[cm]?tsx?$/.test(path)) &&
        (files.exists(path) || files.exists(asComponentFile(path))),
      readFile: (path) => {
        const { manifest } = packageOf(files, path, "here") ?? {};
        const main = [...fields, "main"].map((field) => manifest?.[field]).find((each) => typeof each === "string");
        return JSON.stringify({ ...manifest, main, typesVersions: undefined });
      },
    };
    const cache = ts.createModuleResolutionCache("/", (name) => name, options);
    const resolve: Resolver = (specifier, from, mode) => {
      // The compiler would pass over a JSON file for a folder of its name.
      const stem = isRelative(specifier) ? join(parentOf(from), specifier) : undefined;
      if (stem && files.exists(`${stem}.json`) && !files.exists(`${stem}.js`)) return `${stem}.json`;
      const found = ts.resolveModuleName(specifier, from, options, host, cache, undefined, mode).resolvedModule;
      const path = found && !isDeclarationFile(found.resolvedFileName) ? found.resolvedFileName : undefined;
      // `tab.svelte` and the module `tab.svelte.js` may both be there.
      const component = path && !specifier.endsWith(".js") ? asComponentFile(path) : undefined;
      return path && realPath(component && files.exists(component) ? component : path);
    };
    return (specifier, from, mode) => {
      const path = resolve(specifier, from, mode);
      if (!fields.includes("browser")) return path;
      // A `browser` field swaps packages that its own package imports, and files of its own package.
      const swap =
        this.browserSwapIn(from, (name) => !isRelative(name) && name === specifier) ??
        (path &&
          this.browserSwapIn(path, (name, root) => [name, `${name}.js`].some((each) => join(root, each) === path)));
      if (!swap) return path;
      const spellings = typeof swap.to === "string" ? [swap.to, `./${swap.to}`] : [];
      return spellings.map((each) => resolve(each, join(swap.root, "package.json"), mode)).find(Boolean);
    };
  }

  private browserSwapIn(
    path: string,
    matches: (name: string, root: string) => boolean,
  ): { root: string; to: unknown } | undefined {
    const { root = "", manifest } = packageOf(this.files, path) ?? {};
    const swaps = typeof manifest?.browser === "object" ? Object.entries(manifest.browser ?? {}) : [];
    const swap = swaps.find(([name]) => matches(name, root));
    return swap && { root, to: swap[1] };
  }
}

/** For `./Chip.vue` the compiler looks for `Chip.vue.js`. The component answers to that. */
function asComponentFile(path: string): string {
  const bare = path.replace(/\.js$/, "");
  return isComponentFile(bare) ? bare : path;
}

function runnersUnder(options: ts.CompilerOptions): Runner[] {
  const { customConditions = [] } = options;
  if (customConditions.includes("react-native")) return ON_PHONES;
  if (customConditions.includes("browser")) return inBrowser(FRAMEWORKS);
  if (isForNode(options)) return IN_NODE;
  return [...IN_NODE, BUNDLED_FOR_NODE, ...(customConditions.includes("node") ? [] : inBrowser(FRAMEWORKS))];
}

export function isForNode({ module, moduleResolution }: ts.CompilerOptions): boolean {
  const { CommonJS, Node16, NodeNext } = ts.ModuleKind;
  const isNodeFormat = module === CommonJS || (module !== undefined && module >= Node16 && module <= NodeNext);
  return isNodeFormat && moduleResolution !== ts.ModuleResolutionKind.Bundler;
}

/** Both, where an `import` in JavaScript may run as it is written though the config says that it is compiled. */
export function modesOfImport(specifier: ts.Expression, options: ts.CompilerOptions): ts.ResolutionMode[] {
  const mode = modeOfImport(specifier, options);
  const isInDoubt =
    mode === ts.ModuleKind.CommonJS &&
    /\.jsx?$/.test(specifier.getSourceFile().fileName) &&
    !specifierRequiredBy(specifier.parent as ts.Expression);
  return isInDoubt ? [mode, ts.ModuleKind.ESNext] : [mode];
}

/** Whether a specifier is loaded as `import` or as `require` loads it. */
export function modeOfImport({ parent }: ts.Expression, options: ts.CompilerOptions): ts.ResolutionMode {
  const { CommonJS, ESNext } = ts.ModuleKind;
  if (ts.isExternalModuleReference(parent)) return CommonJS;
  if (!ts.isCallExpression(parent)) return modeOfImportsIn(parent.getSourceFile() as SourceFile, options);
  // Only under `"module": "commonjs"` is `import()` compiled to `require`.
  const isCompiled = options.module === CommonJS && !isDependency(parent.getSourceFile().fileName);
  return parent.expression.kind === ts.SyntaxKind.ImportKeyword && !isCompiled ? ESNext : CommonJS;
}

/** Whether an `import` statement in this file is still one when it runs. */
export function modeOfImportsIn(file: SourceFile, { module }: ts.CompilerOptions): ts.ResolutionMode {
  const { CommonJS, ESNext, Node16, NodeNext } = ts.ModuleKind;
  if (/\.c[jt]s$/.test(file.fileName)) return CommonJS;
  if (/\.m[jt]s$/.test(file.fileName) || isDependency(file.fileName)) return ESNext;
  const followsPackage = module !== undefined && module >= Node16 && module <= NodeNext;
  return module === CommonJS || (followsPackage && file.impliedNodeFormat === CommonJS) ? CommonJS : ESNext;
}
