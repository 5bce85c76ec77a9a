// What a module exports under a name, as an ES module or in CommonJS.
import { isDependency } from "../../../engine/files/paths";
import { ts } from "../../../engine/syntax/compiler";
import { declarationsOfName } from "../../../engine/syntax/lexical-scopes";
import { specifierRequiredBy } from "../../expressions/require-calls";
import { helperExportedAs } from "../../libraries/compiler-helpers";
import { COMPILER_HELPERS, type Library, modelFileOf } from "../../libraries/libraries";
import { type Attachment, replacementsIn, requiredStarsIn } from "../assignments";
import type { Finder } from "../finder";
import {
  type Origin,
  type Resolution,
  anyOf,
  fromEach,
  withHolders,
  isAbsent,
  originsIn,
  unlessAbsent,
} from "../resolution";
import { WHOLE_MODULE, exportsIn, starsIn } from "./es-exports";

export function exportOf(finder: Finder, file: ts.SourceFile, name: string): Resolution {
  const exports = exportsIn(file);
  const exported = exports.find((each) => each.name === name);
  if (exported?.from) return importOf(finder, exported.from, exported.localName);
  if (exported) return finder.valueOf(exported.node);
  const isCommonJs = exports.length === 0 && starsIn(file).length === 0;
  const whole = exports.find((each) => each.name === WHOLE_MODULE);
  if (!isCommonJs && !whole)
    return name === WHOLE_MODULE || name === "default" ? [] : starredOf(finder, starsIn(file), name);

  // These come first, since Babel ends a module with `module.exports = exports.default`.
  const added =
    name === WHOLE_MODULE ? [] : finder.attachedTo({ node: file }, name, (each) => !isDiscarded(each, file));
  if (!isAbsent(added)) return added;
  const replaced = anyOf(
    (whole ? [whole.node] : replacementsIn(file).map(({ value }) => value)).map((value) => finder.valueOf(value)),
  );
  if (name === WHOLE_MODULE) return wholeOf(finder, replaced);
  const member = finder.memberOf(replaced, name);
  if (name === "default") return originsIn(member).length > 0 || isAbsent(replaced) ? member : [{ node: file }];
  return isAbsent(member) ? starredOf(finder, requiredStarsIn(file), name) : member;
}

/** A model's export, or else the real package's. */
export function libraryExportOf(finder: Finder, module: Origin, library: Library, name: string): Resolution {
  const specifier = ts.isStringLiteralLike(module.node) ? module.node : undefined;
  const own = name === WHOLE_MODULE ? "default" : name;
  const modelled = library === COMPILER_HELPERS ? helperExportedAs(specifier?.text ?? "", own) : own;
  const inModel = modelled === undefined ? [] : finder.memberOf([{ node: modelFileOf(library) }], modelled);
  return unlessAbsent(inModel, () => {
    const isOneHelper = library === COMPILER_HELPERS && specifier?.text.includes("/helpers/");
    if (library.namespaces?.includes(name) && !isOneHelper) return [module];
    return specifier ? finder.memberOf(finder.modules.openFiles(specifier), name) : "unread";
  });
}

/** With no name, the module itself. */
export function importOf(finder: Finder, specifier: ts.Expression, name?: string): Resolution {
  const modules = finder.modules.open(specifier);
  if (name === undefined) return modules;
  return fromEach(modules, (module) => {
    const { node: file } = module;
    if (name !== "default" || !ts.isSourceFile(file) || exportsIn(file).length > 0)
      return finder.memberOf([module], name);
    // The default export of a CommonJS module is its `exports`. Bundlers and compilers, but not Node, make an
    // exception for one that was compiled from an ES module.
    const isCompiled = file.text.includes("__esModule") && !finder.modules.isImportedByNode(specifier);
    return unlessAbsent(isCompiled ? finder.memberOf([module], name) : [], () => [module]);
  });
}

/** A CommonJS module stands for itself, since it may add to its exports. This is what it sets `module.exports` to. */
export function wholeOf(finder: Finder, resolution: Resolution): Resolution {
  return fromEach(resolution, (origin) => {
    const whole = ts.isSourceFile(origin.node) || origin.library ? finder.memberOf([origin], WHOLE_MODULE) : [];
    return unlessAbsent(withHolders(whole, origin.holders), () => [origin]);
  });
}

/** Whether `module.exports = ...` throws away the object that this export was put on. */
function isDiscarded({ owner }: Attachment, file: ts.SourceFile): boolean {
  const last = replacementsIn(file).at(-1)?.value;
  if (!last || /\bexports\b/.test(last.getText())) return false;
  const isStale = owner.getText() === "exports" && !/(?<![\w$.])exports\s*=[^=]/.test(file.text);
  return isStale || owner.pos < last.pos;
}

function starredOf(finder: Finder, stars: readonly ts.Expression[], name: string): Resolution {
  let missing: Resolution = [];
  for (const star of stars) {
    const specifier = ts.isStringLiteralLike(star) ? star : specifierHeldBy(star);
    const found = specifier ? finder.memberOf(finder.modules.open(specifier, name), name) : "unread";
    if (found === "unread") missing = found;
    else if (!isAbsent(found)) return found;
  }
  finder.modules.lacksExport ||= stars.length > 0 && !isDependency(stars[0]?.getSourceFile().fileName ?? "");
  return missing;
}

/** The specifier in `require("a")`, or in the variable that holds it. */
function specifierHeldBy(expression: ts.Expression): ts.Expression | undefined {
  const [variable] = ts.isIdentifier(expression) ? declarationsOfName(expression.text, expression) : [];
  return specifierRequiredBy(variable && ts.isVariableDeclaration(variable) ? variable.initializer : expression);
}
