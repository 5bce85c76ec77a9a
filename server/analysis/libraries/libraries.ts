// Some libraries keep defaults as data, in code that is too clever to follow. Each has a model: a few lines of plain
// TypeScript that do to a value what the library's exports do. A model is never run. It is read in place of the
// package, as any other code is. So `mergeProps({ size: 5 }, props)` is read as the loop in solid.model.ts.
//
// An export that a model leaves out is read from the real package. No file outside this folder names a package.
import { getOrCreate } from "../../engine/collections/maps";
import type { SourceFile, ts } from "../../engine/syntax/compiler";
import { isInSetup } from "../../engine/syntax/components";
import { parse, withWholeTrees } from "../../engine/syntax/parse";
import type { UncheckedFiles } from "../../engine/checker/unchecked-files";
import compilerHelpers from "./models/compiler-helpers.model.ts?raw";
import type { Framework } from "./frameworks/framework";
import { type InstalledModule, installedModuleOf } from "./installed";
import describeDocs from "./models/describe-docs.model.ts?raw";
import lodash from "./models/lodash.model.ts?raw";
import nodeAssert from "./models/node-assert.model.ts?raw";
import react from "./models/react.model.ts?raw";
import solid from "./models/solid.model.ts?raw";
import { SVELTE_FRAMEWORK } from "./frameworks/svelte";
import styled from "./models/styled.model.ts?raw";
import svelte from "./models/svelte.model.ts?raw";
import variants from "./models/variants.model.ts?raw";
import { VUE_FRAMEWORK } from "./frameworks/vue";
import vue from "./models/vue.model.ts?raw";
import zod from "./models/zod.model.ts?raw";

export interface Library {
  /** The imports that load it, under the package's own name. */
  specifier: RegExp;
  /** The source text of its model. */
  model: string;
  /** Exports that hold all the others again, as `z` does in `import { z } from "zod"`. */
  namespaces?: readonly string[];
  /** The name under which a script has it with no import: the package's, with a capital. */
  global?: string;
  /** The exports that a component's script has with no import. */
  macros?: RegExp;
  /** Those that a framework's tools import for its files. */
  autoImports?: RegExp;
}

export const COMPILER_HELPERS: Library = {
  specifier: /^(tslib$|@swc\/helpers|@(babel|oxc-project)\/runtime[\w-]*\/helpers\/)/,
  model: compilerHelpers,
  namespaces: ["default"],
};

const LIBRARIES: readonly Library[] = [
  COMPILER_HELPERS,
  { specifier: /^describe-docs$/, model: describeDocs },
  { specifier: /^(node:)?assert(\/strict)?$/, model: nodeAssert, namespaces: ["strict"] },
  {
    specifier: /^(react|preact(\/compat|\/hooks)?)$|^[^.].*\/jsx-(dev-)?runtime(\.js)?$/,
    model: react,
    namespaces: ["default"],
    global: "React",
  },
  { specifier: /^lodash(-es|-unified)?$/, model: lodash, namespaces: ["default"] },
  { specifier: /^(@emotion\/styled(\/base)?|styled-components)$/, model: styled },
  { specifier: /^solid-js(\/web)?$/, model: solid },
  { specifier: /^(class-variance-authority|tailwind-variants(\/lite)?)$/, model: variants },
  {
    specifier: /^(vue|@vue\/(compat|reactivity|runtime-core|runtime-dom)|vue-demi)$/,
    model: vue,
    macros: /^(defineProps|withDefaults|defineModel|defineOptions)$/,
    autoImports: /^(defineComponent|defineAsyncComponent|markRaw|toValue|unref)$/,
  },
  { specifier: /^svelte(\/internal\/client)?$/, model: svelte, macros: /^\$(props|bindable|derived)$/ },
  { specifier: /^zod(\/v[34])?$/, model: zod, namespaces: ["default", "z"] },
];

export const FRAMEWORKS: readonly Framework[] = [VUE_FRAMEWORK, SVELTE_FRAMEWORK];

const MODEL_PATH = "library model.ts";
const versions = new Map<string, Library | undefined>();
const modelFiles = new Map<Library, SourceFile>();

export function libraryLoadedBy(specifier: string): Library | undefined {
  return LIBRARIES.find((library) => library.specifier.test(specifier));
}

/** The model of the package that is installed for an import, whatever name it is installed under. */
export function libraryImportedBy(files: UncheckedFiles, specifier: ts.StringLiteralLike): Library | undefined {
  const module = installedModuleOf(files, specifier.text, specifier.getSourceFile().fileName);
  return module && libraryAt(module);
}

/** A model that asks which module or version it stands for gets a copy of its own, which starts with the answers. */
function libraryAt({ specifier, major }: InstalledModule): Library | undefined {
  const facts = `const $$specifier = ${JSON.stringify(specifier)}, $$major = ${major};`;
  return getOrCreate(versions, facts, () => {
    const library = libraryLoadedBy(specifier);
    return library?.model.includes("$$major") ? { ...library, model: facts + library.model } : library;
  });
}

export function libraryBehindGlobal(name: string): Library | undefined {
  const library = LIBRARIES.find(({ global }) => global === name);
  return library && libraryAt({ specifier: name.toLowerCase() });
}

export function libraryWithMacro(name: ts.Identifier): Library | undefined {
  return LIBRARIES.find(
    ({ macros, autoImports }) =>
      (macros?.test(name.text) && isInSetup(name)) ||
      (autoImports?.test(name.text) && frameworkOfFile(name.getSourceFile())),
  );
}

export function frameworkOfFile(file: ts.SourceFile | undefined): Framework | undefined {
  return FRAMEWORKS.find(({ extension }) => file?.fileName.endsWith(extension));
}

export function frameworkOfPackage(name: string | undefined): Framework | undefined {
  return FRAMEWORKS.find(({ specifier }) => specifier === name);
}

export function modelFileOf(library: Library): SourceFile {
  return getOrCreate(modelFiles, library, () => withWholeTrees(() => parse(MODEL_PATH, library.model)));
}

/** Such code is ours, so neither its text nor its place is ever shown. */
export function isModelCode(node: ts.Node): boolean {
  return node.getSourceFile().fileName === MODEL_PATH;
}
