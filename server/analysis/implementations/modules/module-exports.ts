// What a module exports under a name, as an ES module or in CommonJS.
import { isDependency } from "../../../engine/files/paths";
import { ts } from "../../../engine/syntax/compiler";
import { declarationsOfName } from "../../../engine/syntax/lexical-scopes";
import { replacementsIn, requiredStarsIn } from "../assignments";
import { WHOLE_MODULE, exportsIn, starsIn } from "./es-exports";
import type { Finder } from "../finder";
import { type Resolution, anyOf, eachChanged, fromEach, isAbsent, originsIn } from "../resolution";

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
  const added = name === WHOLE_MODULE ? [] : finder.attachedTo({ node: file }, name);
  if (!isAbsent(added)) return added;
  const replaced = anyOf(
    (whole ? [whole.node] : replacementsIn(file).map(({ value }) => value)).map((value) => finder.valueOf(value)),
  );
  if (originsIn(replaced).some(({ node }) => node === file)) return "unread";
  if (name === WHOLE_MODULE) return wholeOf(finder, replaced);
  const member = finder.memberOf(replaced, name);
  if (name === "default") return originsIn(member).length > 0 || isAbsent(replaced) ? member : [{ node: file }];
  return isAbsent(member) ? starredOf(finder, requiredStarsIn(file), name) : member;
}

/** With no name, the module itself. */
export function importOf(finder: Finder, specifier: ts.Expression, name?: string): Resolution {
  const modules = finder.modules.open(specifier);
  if (name === undefined) return modules;
  return fromEach(modules, (module) => {
    const file = module.node as ts.SourceFile;
    if (name !== "default" || exportsIn(file).length > 0) return finder.memberOf([module], name);
    // The default export of a CommonJS module is its `exports`, unless it was compiled from an ES module.
    return orElse(file.text.includes("__esModule") ? finder.memberOf([module], name) : [], [module]);
  });
}

/** A CommonJS module stands for itself, since it may add to its exports. This is what it sets `module.exports` to. */
export function wholeOf(finder: Finder, found: Resolution): Resolution {
  if (!originsIn(found).some(({ node }) => ts.isSourceFile(node))) return found;
  return fromEach(found, (origin) => {
    const whole = ts.isSourceFile(origin.node) ? orElse(finder.memberOf([origin], WHOLE_MODULE), [origin]) : [origin];
    return eachChanged(whole, ({ holders = [] }) => ({ holders: [...holders, ...(origin.holders ?? [])] }));
  });
}

function orElse(found: Resolution, otherwise: Resolution): Resolution {
  return isAbsent(found) ? otherwise : found;
}

function starredOf(finder: Finder, stars: readonly ts.Expression[], name: string): Resolution {
  let missing: Resolution = [];
  for (const star of stars) {
    const specifier = ts.isStringLiteralLike(star) ? star : specifierRequiredBy(star);
    const found = specifier ? finder.memberOf(finder.modules.open(specifier, name), name) : "unread";
    if (found === "unread") missing = found;
    else if (!isAbsent(found)) return found;
  }
  finder.modules.lacksExport ||= stars.length > 0 && !isDependency(stars[0]?.getSourceFile().fileName ?? "");
  return missing;
}

/** The specifier in `require("a")`, or in the variable that holds it. */
function specifierRequiredBy(expression: ts.Expression): ts.Expression | undefined {
  const [variable] = ts.isIdentifier(expression) ? declarationsOfName(expression.text, expression) : [];
  const call = variable && ts.isVariableDeclaration(variable) ? variable.initializer : expression;
  return call && ts.isCallExpression(call) && call.expression.getText() === "require" ? call.arguments[0] : undefined;
}
