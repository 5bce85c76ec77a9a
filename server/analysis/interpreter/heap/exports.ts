// A module as a value. CommonJS gives whatever its `module.exports` holds once it has run. An ES module and a library's
// model give an object whose members are looked up when they are asked for.
import { getOrCreate } from "../../../engine/collections/maps";
import { type SourceFile, ts } from "../../../engine/syntax/compiler";
import { WHOLE_MODULE, exportsByNameIn, isEsModule, starsIn } from "../../implementations/modules/es-exports";
import type { Interop } from "../../implementations/modules/modules";
import { helperExportedAs } from "../../libraries/compiler-helpers";
import { COMPILER_HELPERS, type Library, modelFileOf } from "../../libraries/libraries";
import { constantIn } from "../memory/supposition";
import { newValue, withTraits } from "../memory/layouts";
import {
  ANYTHING,
  EMPTY_SHAPE,
  type Link,
  MISSING,
  type ObjectCell,
  type ObjectValue,
  type Reference,
  type Source,
  type Value,
} from "../memory/values";
import type { Heap } from "../state";
import { memberOf, peekAt } from "./members";
import { anyOf, reference } from "./references";
import { sharedVariable } from "./variables";

/** Node gives this export of an ES module to `require`, in place of the module. */
const FOR_REQUIRE = "module.exports";
const modulesByHeap = new WeakMap<Heap, WeakMap<object, Value>>();

/** What `import * as a` gives, or with "required" what `require` does. */
export function moduleLoadedBy(
  heap: Heap,
  specifier: ts.Expression,
  how: "imported" | "required",
  link: Link = {},
): Reference {
  const { modules } = heap;
  const library = modules.libraryLoadedBy(specifier);
  const resolve: Reference["resolve"] = (reach) => {
    if (library) return libraryModule(heap, library, specifier);
    return reach !== "far" ? undefined : realModule(heap, specifier, how);
  };
  return reference(heap, { ...link, specifier }, resolve, { isCostly: !library });
}

/** What a file exports to one that imports it. */
export function moduleIn(heap: Heap, file: SourceFile, interop: Interop = "compiled"): Value {
  return isEsModule(file) && !exportsByNameIn(file).has(WHOLE_MODULE)
    ? namespaceOf(heap, file)
    : asEsModule(heap, requiredFrom(heap, file), interop);
}

export function requiredFrom(heap: Heap, file: SourceFile): Value {
  if (!isEsModule(file)) return memberOf(heap, heap.loaded(file).module ?? ANYTHING, "exports");
  const whole = [WHOLE_MODULE, FOR_REQUIRE].find((name) => exportsByNameIn(file).has(name));
  return whole ? memberOf(heap, namespaceOf(heap, file), whole) : namespaceOf(heap, file);
}

/** The exports of a CommonJS module, with the `default` that an import adds. */
export function asEsModule(heap: Heap, exports: Value, interop: Interop): Reference {
  const isCostly = exports.kind === "external" && exports.isCostly;
  const resolveDefault: Reference["resolve"] = (reach) => {
    if (isCostly && reach !== "far") return undefined;
    const isCompiled = interop !== "node" && constantIn(peekAt(heap, exports, "__esModule")) === true;
    if (!isCompiled || peekAt(heap, exports, "default") === MISSING) return exports;
    const own = memberOf(heap, exports, "default");
    return interop === "either" ? anyOf([own, exports]) : own;
  };
  const { specifier } = exports.kind === "external" ? exports.link : {};
  const view = reference(heap, { specifier }, () => exports, { isCostly });
  const main = withTraits(reference(heap, {}, resolveDefault, { isCostly }), { isHidden: true });
  view.cell.content = { ...EMPTY_SHAPE, fields: new Map([["default", main]]) };
  return view;
}

/** For `export *` and its compiled forms. A module whose text shows that it lacks the name is not opened. */
export function exportsPassedOnFrom(heap: Heap, module: Reference, except = ["default"]): Source {
  return (key) => {
    const { specifier } = module.link;
    if (except.includes(key) || (specifier && key !== "default" && !heap.modules.mayExport(specifier, key)))
      return MISSING;
    const found = peekAt(heap, module, key);
    return found === MISSING || found === ANYTHING ? found : memberOf(heap, module, key);
  };
}

export function libraryModule(heap: Heap, library: Library, specifier?: ts.Expression): Value {
  const path = specifier && ts.isStringLiteralLike(specifier) ? specifier.text : "";
  const model = namespaceOf(heap, modelFileOf(library));
  const modelled = (key: string): Value => {
    const name = library === COMPILER_HELPERS ? helperExportedAs(path, key) : key;
    return name !== undefined && exportsByNameIn(modelFileOf(library)).has(name)
      ? memberOf(heap, model, name)
      : MISSING;
  };
  const isOneHelper = library === COMPILER_HELPERS && path.includes("/helpers/");
  const real =
    specifier &&
    reference(heap, {}, (reach) => (reach !== "far" ? undefined : realModule(heap, specifier, "imported")));
  const source: Source = (key) => {
    if (key === "__esModule") return MISSING;
    if (modelled(key) !== MISSING) return modelled(key);
    if (library.namespaces?.includes(key) && !isOneHelper) return module;
    return real ? asCostly(memberOf(heap, real, key)) : ANYTHING;
  };
  // With a default export it is a function too, as `require("assert")` is.
  const target = modelled("default");
  const { cell } = objectWith(source);
  const frame = heap.frameOf(modelFileOf(library));
  const module: Value =
    target === MISSING
      ? newValue({ kind: "object", cell })
      : newValue({ kind: "closure", cell, node: frame.fn, frame, forward: { target, values: [] } });
  return module;
}

function realModule(heap: Heap, specifier: ts.Expression, how: "imported" | "required"): Value {
  const { modules } = heap;
  const each = (file: SourceFile | undefined): Value => {
    if (!file) return ANYTHING;
    if (how === "required") return requiredFrom(heap, file);
    const isReplaced = modules.isRequired(specifier) && isEsModule(file) && exportsByNameIn(file).has(FOR_REQUIRE);
    return isReplaced
      ? asEsModule(heap, requiredFrom(heap, file), "compiled")
      : moduleIn(heap, file, modules.interopOf(specifier));
  };
  return anyOf(modules.open(specifier).map(each));
}

function namespaceOf(heap: Heap, file: SourceFile): Value {
  const known = new Map<string, Value>();
  const stars = starsIn(file).map((star) => exportsPassedOnFrom(heap, moduleLoadedBy(heap, star, "imported")));
  const source: Source = (key) => {
    const exported = exportsByNameIn(file).get(key);
    if (exported) return getOrCreate(known, key, () => valueExported(heap, exported));
    if (key === "__esModule") return withTraits(ANYTHING, { compute: () => true });
    const found = stars.reduce<Value>(
      (so, star) => (so === MISSING || so === ANYTHING ? orElse(star(key), so) : so),
      MISSING,
    );
    if (found === MISSING && stars.length > 0) heap.modules.noteMissingExport(file);
    return found;
  };
  const modules = getOrCreate(modulesByHeap, heap, () => new WeakMap());
  return getOrCreate(modules, heap.frameOf(file), () => objectWith(source, "constant"));
}

function orElse(found: Value, otherwise: Value): Value {
  return found === MISSING ? otherwise : found;
}

function valueExported(
  heap: Heap,
  { node, from, localName }: { node: ts.Node; from?: ts.Expression; localName?: string },
): Value {
  const module = from && moduleLoadedBy(heap, from, "imported");
  if (module) return localName === undefined ? module : memberOf(heap, module, localName);
  const isKept = ts.isExportAssignment(node.parent) && !ts.isIdentifier(node);
  return isKept
    ? sharedVariable(heap, heap.loaded(node.getSourceFile()), node.parent, () => undefined)
    : heap.valueAt(node);
}

function objectWith(source: Source, role: ObjectCell["role"] = "constant"): ObjectValue {
  return newValue({ kind: "object", cell: { content: EMPTY_SHAPE, born: 0, role, sources: [source] } });
}

export function modelExportOf(heap: Heap, library: Library, name: string): Value {
  return memberOf(heap, namespaceOf(heap, modelFileOf(library)), name);
}

/** What a declaration imports. `undefined` if it is no import. */
export function importedBy(heap: Heap, declaration: ts.Node, link: Link): Value | undefined {
  if (ts.isImportEqualsDeclaration(declaration)) {
    const { moduleReference: named } = declaration;
    return ts.isExternalModuleReference(named) ? moduleLoadedBy(heap, named.expression, "required", link) : ANYTHING;
  }
  const isNamed = ts.isImportSpecifier(declaration);
  if (!isNamed && !ts.isImportClause(declaration) && !ts.isNamespaceImport(declaration)) return undefined;
  const specifier = ts.findAncestor(declaration, ts.isImportDeclaration)?.moduleSpecifier;
  const module = specifier ? moduleLoadedBy(heap, specifier, "imported", link) : ANYTHING;
  if (ts.isNamespaceImport(declaration)) return module;
  return memberOf(heap, module, isNamed ? (declaration.propertyName ?? declaration.name).text : "default");
}

function asCostly(value: Value): Value {
  return value.kind === "external" ? withTraits(value, { isCostly: true }) : value;
}
