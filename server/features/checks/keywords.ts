// Checks of `describe.keyword`. Keys may be described in part, so one that is not is never a finding.
import type { Callable } from "../../analysis/callables/callable";
import type { Scope } from "../../engine/checker/scope";
import { literalIn } from "../../analysis/readers/keywords/key-places";
import { type Variant, variantsOf } from "../../analysis/readers/variants";
import { ts } from "../../engine/syntax/compiler";
import { keyNameOf } from "../../engine/syntax/nodes";
import { typeText } from "../../analysis/callables/type-text";
import type { DescribeTarget, WrittenCall } from "../described/describe-target";
import { type KeyPath, idOf, keyPathOf, keywordWinnersOf } from "../described/described-keys";
import { type Finding, finding } from "./finding";
import { mayHaveHiddenCalls } from "./hidden-calls";
import { typesMeantBy, valueMayBe } from "./type-overlap";

const {
  Any,
  Unknown,
  Never,
  Instantiable,
  Object: ObjectType,
  NonPrimitive,
  Intersection,
  Null,
  Undefined,
} = ts.TypeFlags;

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
  if (!problem || others.includes(undefined)) return [];
  // A call that cannot be read may name the position that the key is meant for.
  const isInDoubt = (): boolean =>
    described.written.some(({ description }) => !description) || mayHaveHiddenCalls(scope, described.docHosts);
  if (name.includes(".") && isInDoubt()) return [];
  const advice = `Write it as "name.${name.split(".").at(-1)}" with the name of the parameter or position that takes it.`;
  return [
    finding("unknown-parameter", keyword.parts.name, `Nothing can hold the key "${name}": ${problem}. ${advice}`),
  ];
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

function mayHaveKeys(checker: ts.TypeChecker, type: ts.Type): boolean {
  const isOpen = type.flags & (Any | Unknown | Never | Instantiable | NonPrimitive | Intersection);
  return isOpen !== 0 || ((type.flags & ObjectType) !== 0 && !checker.isArrayType(type) && !checker.isTupleType(type));
}

/** The members of the type that is declared for a key, or for its holder if `path` is empty. Empty where it is not said. */
export function declaredTypesAt({ callable, places }: Variant, { index, path }: KeyPath): ts.Type[] {
  const { checker } = callable.scope;
  const open = places.findIndex(({ isRest }) => isRest);
  const place = open < 0 || index < open ? places[index] : open === places.length - 1 ? places[open] : undefined;
  const membersOf = (type: ts.Type | undefined): ts.Type[] => (type?.isUnion() ? type.types : type ? [type] : []);
  let types = isDeclared(callable, index) ? membersOf(place?.type()) : [];
  for (const name of path) {
    const holders = types.filter((type) => mayHaveKeys(checker, type));
    const inner = holders.map((type) => {
      const key = type.getProperty(name);
      return key ? checker.getTypeOfSymbol(key) : type.getStringIndexType();
    });
    types = inner.includes(undefined) ? [] : inner.flatMap(membersOf);
  }
  return types.every(({ flags }) => flags & (Null | Undefined)) ? [] : types;
}

/** The types that the checker infers in JavaScript are guesses. */
function isDeclared({ parameters, rest }: Callable, index: number): boolean {
  const node = (parameters[index] ?? rest)?.node;
  return node !== undefined && (!(node.flags & ts.NodeFlags.JavaScriptFile) || ts.getJSDocType(node) !== undefined);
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
  return ts.isPropertyAssignment(last)
    ? last.initializer
    : ts.isShorthandPropertyAssignment(last)
      ? last.name
      : undefined;
}
