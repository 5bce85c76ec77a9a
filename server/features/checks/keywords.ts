// Checks of `describe.keyword`. Keys may be described in part, so one that is not is never a finding.
import { keyHoldersOf } from "../../../runtime/keywords";
import type { Scope } from "../../engine/checker/scope";
import { type Variant, hasUnreadBase, literalIn, typeText, variantsOf } from "../../analysis/api";
import { ts } from "../../engine/syntax/compiler";
import { keyNameOf } from "../../engine/syntax/nodes";
import type { DescribeTarget, WrittenCall } from "../described/describe-target";
import {
  type KeyPath,
  declaredTypesAt,
  idOf,
  keyPathOf,
  keywordWinnersOf,
  mayHaveKeys,
  nameOfKey,
} from "../described/described-keys";
import { type Finding, type Fix, finding, replacement } from "./finding";
import { mayHaveHiddenCalls } from "./hidden-calls";
import { typesMeantBy, valueMayBe } from "./type-overlap";
import { quote } from "../authoring/describe-code";
import { misspellingOf } from "../described/similar-names";

export function checkKeyword(scope: Scope, keyword: WrittenCall, described: DescribeTarget): Finding[] {
  const name = keyword.description?.name;
  const variants = described.callables.flatMap(variantsOf);
  if (name === undefined || !keyword.parts.name || variants.length === 0) return [];

  const losesIn = ({ documentation }: Variant): boolean => {
    const place = keyPathOf(keyword, documentation);
    return !!place && keywordWinnersOf(described.written, documentation).get(idOf(place))?.call.site !== keyword.site;
  };
  if (variants.every(losesIn)) {
    const message = `This has no effect, because keyword "${name}" is described twice and the other call wins. Remove one of them.`;
    return [finding("duplicate", keyword.parts.name, message)];
  }

  const [problem, ...others] = variants.map((variant) => whyNotHeld(variant, keyword));
  const isHeld = !problem || others.includes(undefined);
  const unknown = isHeld ? checkKeyExists(keyword, variants, described) : [];
  if (isHeld && unknown.length === 0) return [];
  // A call that cannot be read may name the position that the key is meant for.
  const isInDoubt = (): boolean =>
    described.written.some(({ description }) => !description) || mayHaveHiddenCalls(scope, described.docHosts);
  if (name.includes(".") && isInDoubt()) return [];
  if (isHeld) return unknown;
  const names = namesThatFit(keyword, variants, described);
  const advice =
    names.length > 0
      ? `Write it as ${names.map((each) => `"${each}"`).join(" or ")}.`
      : "Put the name of the parameter or position that takes it before a dot, or remove this call.";
  const message = `Nothing can hold the key "${name}": ${problem}. ${advice}`;
  return [finding("unknown-parameter", keyword.parts.name, message, renaming(keyword, names))];
}

/** The names that put the key, as it is or without a first part that names nothing, on a holder that has room for it. */
function namesThatFit(keyword: WrittenCall, [variant]: readonly Variant[], { written }: DescribeTarget): string[] {
  if (!variant) return [];
  const { documentation } = variant;
  const parts = keyword.description?.name?.split(".") ?? [];
  const holders = keyHoldersOf(documentation).map(({ argument }) => argument);
  const namesHolder = holders.some(({ name }) => name === parts[0]);
  const paths = parts.length === 1 ? [parts] : [...(namesHolder ? [] : [parts]), parts.slice(1)];
  const taken = keywordWinnersOf(written, documentation);
  const places = paths.flatMap((path) => holders.map((_, index) => ({ index, path })));
  const isDeclared = (place: KeyPath): boolean => declaredTypesAt(variant, place).length > 0;
  // Where no type has the key, it may be one of those that a parameter's type leaves open.
  const fitting = places.some(isDeclared)
    ? places.filter(isDeclared)
    : places.filter((place) => place.path === paths.at(-1) && isOpenAt(variant, place.index));
  return fitting.flatMap((place) => (taken.has(idOf(place)) ? [] : (nameOfKey(place, documentation, true) ?? [])));
}

function isOpenAt(variant: Variant, index: number): boolean {
  const { checker } = variant.callable.scope;
  return declaredTypesAt(variant, { index, path: [] }).some(
    (type) => mayHaveKeys(checker, type) && !isClosedType(checker, type),
  );
}

/** A fix is offered only where there is no choice to make. */
function renaming({ parts: { name: node } }: WrittenCall, [name, ...others]: readonly string[]): Fix | undefined {
  const isLiteral = node && ts.isStringLiteralLike(node);
  return isLiteral && name && others.length === 0
    ? replacement(node, quote(name, node.getText().charAt(0)))
    : undefined;
}

function whyNotHeld(variant: Variant, keyword: WrittenCall): string | undefined {
  const { callable, documentation } = variant;
  const place = keyPathOf(keyword, documentation);
  if (!place) return "this function has no ordinary parameter";
  const { checker } = callable.scope;
  for (let depth = 0; depth < place.path.length; depth++) {
    const path = place.path.slice(0, depth);
    const types = declaredTypesAt(variant, { ...place, path });
    if (types.length === 0 || types.some((type) => mayHaveKeys(checker, type))) continue;
    const holder =
      path.at(-1) ?? documentation.arguments[place.index]?.name ?? keyword.description?.name?.split(".")[0];
    return `${holder} has the type ${types.map((type) => typeText(checker, type)).join(" | ")}`;
  }
  return undefined;
}

/** A finding if the type that should have the key is closed, in every signature, and lacks it. */
function checkKeyExists(keyword: WrittenCall, variants: readonly Variant[], described: DescribeTarget): Finding[] {
  const [missing, ...others] = variants.map((variant) => missingKeyIn(variant, keyword, described.written));
  const { name: node } = keyword.parts;
  if (!missing || others.includes(undefined) || !node) return [];
  const { key, partsAfter, holder, free } = missing;
  const parts = keyword.description?.name?.split(".") ?? [];
  const nearest = misspellingOf(key, free);
  // A first part that is no key may be what a parameter used to be called.
  const names = nearest
    ? [parts.with(parts.length - 1 - partsAfter, nearest).join(".")]
    : namesThatFit(keyword, variants, described);
  const advice =
    names.length > 0
      ? `Did you mean ${names.map((each) => `"${each}"`).join(" or ")}?`
      : "Remove this call, or add the key.";
  return [finding("unknown-key", node, `The type ${holder} has no key "${key}". ${advice}`, renaming(keyword, names))];
}

interface MissingKey {
  key: string;
  /** How many parts of the dotted name follow it. */
  partsAfter: number;
  /** The type that lacks it. */
  holder: string;
  /** The keys that it could be changed to, without describing one twice. */
  free: string[];
}

function missingKeyIn(variant: Variant, keyword: WrittenCall, written: readonly WrittenCall[]): MissingKey | undefined {
  const { checker } = variant.callable.scope;
  const { index = 0, path = [] } = keyPathOf(keyword, variant.documentation) ?? {};
  const taken = keywordWinnersOf(written, variant.documentation);
  for (const [depth, key] of path.entries()) {
    const types = declaredTypesAt(variant, { index, path: path.slice(0, depth) }).filter((type) =>
      mayHaveKeys(checker, type),
    );
    if (types.length === 0 || !types.every((type) => isClosedType(checker, type))) return undefined;
    if (types.some((type) => checker.getPropertyOfType(type, key))) continue;
    const names = types.flatMap((type) => type.getProperties().map(({ name }) => name));
    const mayHoldTheRest = (name: string): boolean =>
      declaredTypesAt(variant, { index, path: path.with(depth, name) }).length > 0 ||
      declaredTypesAt(variant, { index, path: [...path.slice(0, depth), name] }).length === 0;
    const free = names.filter(
      (name) =>
        !/^__[@#]|\./.test(name) && !taken.has(idOf({ index, path: path.with(depth, name) })) && mayHoldTheRest(name),
    );
    return {
      key,
      partsAfter: path.length - 1 - depth,
      holder: types.map((type) => typeText(checker, type)).join(" | "),
      free,
    };
  }
  return undefined;
}

/** Whether a type lists all its keys. `{}`, `Object`, an index signature and a type parameter take any. */
function isClosedType(checker: ts.TypeChecker, type: ts.Type): boolean {
  const parts = type.isIntersection() ? type.types : [type];
  const isListed = (part: ts.Type): boolean =>
    (part.flags & ts.TypeFlags.Object) !== 0 && part.getSymbol()?.name !== "Object" && !hasUnreadBase(checker, part);
  return parts.every(isListed) && type.getProperties().length > 0 && checker.getIndexInfosOfType(type).length === 0;
}

/** `value` is what a call gives for the parameter or position at `index`. */
export function checkKeyValues(
  scope: Scope,
  value: ts.Expression,
  index: number,
  { documentation }: Variant,
  written: readonly WrittenCall[],
): Finding[] {
  if (!literalIn(value)) return [];
  const keywords = [...keywordWinnersOf(written, documentation).values()].filter((each) => each.index === index);
  return keywords.flatMap(({ path, call: { parts, description } }) => {
    const given = path.reduce<ts.Expression | undefined>(valueOfKey, value);
    if (!given || !description?.expects || given.getText() === description.defaultValue) return [];
    const expected = parts.types.flatMap((node) => typesMeantBy(scope, node));
    if (valueMayBe(scope, given, expected)) return [];
    const actual = typeText(scope.checker, scope.checker.getTypeAtLocation(given));
    const message = `${path.join(".")} takes ${description.expects.join(" | ")}, but this value has the type ${actual}.`;
    return [finding("wrong-type", given, message)];
  });
}

/** A spread or a computed key may replace what is written before it. */
function valueOfKey(object: ts.Expression | undefined, name: string): ts.Expression | undefined {
  const last = literalIn(object)?.properties.findLast((each) => (keyNameOf(each.name) ?? name) === name);
  if (!last || keyNameOf(last.name) !== name) return undefined;
  if (ts.isShorthandPropertyAssignment(last)) return last.name;
  return ts.isPropertyAssignment(last) ? last.initializer : undefined;
}
