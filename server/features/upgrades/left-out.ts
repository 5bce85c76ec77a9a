// The defaults that a call leaves to its dependency. A value that the call may give counts as given.
import {
  ANY_CALLABLE,
  componentOfTagMaker,
  keyedLiteralIn,
  keysWrittenIn,
  resolveReference,
  unionMembersOf,
  withAllKeys,
} from "../../analysis/api";
import type { Scope } from "../../engine/checker/scope";
import { groupedBy } from "../../engine/collections/maps";
import { isDependency } from "../../engine/files/paths";
import { ts } from "../../engine/syntax/compiler";
import { type PlacedDefault, type Stated, placedDefaultsOf, tableOf } from "./default-table";
import type { DependencyCall } from "./dependency-calls";

export interface LeftOut {
  name: string;
  stated: Stated;
  /** Where each overload that has it takes it. */
  places: PlacedDefault[];
}

/** An export's defaults are read once, however many calls it has. */
export type KnownDefaults = Map<string, PlacedDefault[]>;

export function leftOutBy(scope: Scope, found: DependencyCall, known: KnownDefaults): LeftOut[] {
  const all = defaultsOf(scope, found, known);
  const byName = groupedBy(all, ({ name }) => name);
  return [...tableOf(all)].flatMap(([name, stated]) => {
    const places = byName.get(name) ?? [];
    return places.some((place) => isProjects(place) || mayBeGiven(scope, found, place)) ? [] : { name, stated, places };
  });
}

/** As with `create({ tries: 9 }).send()`. */
export function isProjects({ file }: PlacedDefault): boolean {
  return file !== undefined && !isDependency(file);
}

function defaultsOf(scope: Scope, found: DependencyCall, known: KnownDefaults): PlacedDefault[] {
  const opened = found.values.flatMap((value, index) => nestedLiteralsIn(value, [`${index}`]));
  const id = JSON.stringify([found.package, found.version, found.export, opened]);
  const kept = known.get(id);
  if (kept) return kept;
  const component = componentOfTagMaker(scope, found.call);
  const variants = component
    ? [component]
    : resolveReference(scope, found.callee, ANY_CALLABLE).map((each) => withAllKeys(each));
  const opens = (index: number, path: readonly string[]): boolean => opened.includes([index, ...path].join("."));
  const defaults = variants.flatMap((variant) => placedDefaultsOf(variant, opens));
  if (!defaults.some(isProjects)) known.set(id, defaults);
  return defaults;
}

/** A nested key's default is sure to apply only if the call writes the object that would hold it. */
function nestedLiteralsIn(value: ts.Expression | undefined, above: readonly string[]): string[] {
  return keysWrittenIn(above.length > 2 ? undefined : keyedLiteralIn(value)).flatMap(({ name, value: inner }) =>
    name !== undefined && keyedLiteralIn(inner)
      ? [[...above, name].join("."), ...nestedLiteralsIn(inner, [...above, name])]
      : [],
  );
}

function mayBeGiven({ checker }: Scope, { call, values }: DependencyCall, { index, path }: PlacedDefault): boolean {
  if (values.slice(0, index + 1).some(ts.isSpreadElement)) return true;
  if (ts.isJsxOpeningElement(call) && path[0] === "children") return true;
  const value = values[index];
  return value !== undefined && mayHold(checker, value, path);
}

function mayHold(
  checker: ts.TypeChecker,
  value: ts.Expression | undefined,
  [key, ...inner]: readonly string[],
): boolean {
  if (key === undefined || !value) return true;
  const literal = keyedLiteralIn(value);
  if (!literal) return unionMembersOf(checker.getTypeAtLocation(value)).some((type) => mayHaveKey(checker, type, key));
  return keysWrittenIn(literal).some(({ node, name, value: written }) => {
    if (ts.isSpreadAssignment(node) || ts.isJsxSpreadAttribute(node)) return mayHold(checker, node.expression, [key]);
    return name === undefined || (name === key && mayHold(checker, written, inner));
  });
}

function mayHaveKey(checker: ts.TypeChecker, type: ts.Type, key: string): boolean {
  const { StringLike, NumberLike, BooleanLike, Undefined, Null, Object, Intersection } = ts.TypeFlags;
  if (type.flags & (StringLike | NumberLike | BooleanLike | Undefined | Null)) return false;
  if (!(type.flags & (Object | Intersection)) || checker.getIndexInfosOfType(type).length > 0) return true;
  if (type.getCallSignatures().length > 0) return false;
  // Any object is a `{}`, and one that a variable starts as may be filled later.
  return type.getProperties().length === 0 || type.getProperty(key) !== undefined;
}
