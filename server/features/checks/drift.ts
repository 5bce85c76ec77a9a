// Checks that what a describe call says agrees with what the function declares and does.
import { REMAINING } from "../../../runtime/model";
import type { Description } from "../../../runtime/notes";
import {
  type Callable,
  type Variant,
  constantOf,
  isAnotherDefault,
  literalTextOf,
  tuplesOf,
  typeText,
  variantsOf,
} from "../../analysis/api";
import type { Scope } from "../../engine/checker/scope";
import { ts } from "../../engine/syntax/compiler";
import { textOf, valueTextOf } from "../../engine/syntax/nodes";
import type { DescribeTarget, WrittenCall } from "../described/describe-target";
import { declaredTypesAt, keyPathOf, notesAt, provedDefaultAmong } from "../described/described-keys";
import { type Finding, finding } from "./finding";
import { mayOverlap, typesMeantBy, valueMayBe } from "./type-overlap";

export function checkDrift(scope: Scope, written: WrittenCall, { main }: DescribeTarget): Finding[] {
  const [variant, ...others] = main ? variantsOf(main) : [];
  const only = others.length === 0 ? variant : undefined;
  const place = only && keyPathOf(written, only.documentation);
  const { description } = written;
  const isOfValue = main && description && description.member !== "keyword";
  const ofKey = only && place ? declaredTypesAt(only, place) : [];
  const declared = isOfValue ? declaredTypesOf(main, description) : ofKey;
  return [
    ...checkTypes(scope, written, declared),
    ...checkDefault(scope, written, declared),
    ...(only ? checkCode(scope, written, only) : []),
  ];
}

/** The types that the declaration allows for what is described. Empty where it does not say. */
function declaredTypesOf(callable: Callable, { member, name, position = REMAINING }: Description): ts.Type[] {
  const { checker } = callable.scope;
  const parameter = member === "argument" ? callable.parameters.find((each) => each.name === name) : callable.rest;
  const node = parameter?.node;
  const isDeclared = node && (!(node.flags & ts.NodeFlags.JavaScriptFile) || ts.getJSDocType(node));
  if (!parameter || !isDeclared) return [];
  const type = checker.getTypeOfSymbol(parameter.symbol);
  if (member === "argument") return [type];
  const tuples = tuplesOf(callable);
  if (tuples.length === 0) return [type.getNumberIndexType() ?? checker.getUnknownType()];
  return tuples.flatMap((tuple) => {
    const { fixedLength } = tuple.target;
    const elements = checker.getTypeArguments(tuple);
    if (position === REMAINING) return elements;
    return position < fixedLength ? elements.slice(position, position + 1) : elements.slice(fixedLength);
  });
}

function checkTypes(scope: Scope, { parts }: WrittenCall, declared: readonly ts.Type[]): Finding[] {
  const { checker } = scope;
  if (declared.length === 0) return [];
  const conflicting = parts.types.filter((node) => {
    return !typesMeantBy(scope, node).some((type) => declared.some((each) => mayOverlap(checker, type, each)));
  });
  // `null` beside a type that fits usually only says that the value may be left out.
  const isAside = (node: ts.Node): boolean =>
    conflicting.length < parts.types.length && /^(null|undefined)$/.test(node.getText());
  return conflicting
    .filter((node) => !isAside(node))
    .map((node) => {
      const message = `${textOf(node)} contradicts the declared type ${spell(checker, declared)}. Change one of them.`;
      return finding("type-conflict", node, message);
    });
}

function checkDefault(scope: Scope, { parts }: WrittenCall, declared: readonly ts.Type[]): Finding[] {
  const { defaultValue } = parts;
  // As a default, `null` commonly means "none", whatever the type.
  if (!defaultValue || defaultValue.kind === ts.SyntaxKind.NullKeyword) return [];
  const described = parts.types.flatMap((node) => typesMeantBy(scope, node));
  const expected = described.length > 0 ? described : declared;
  if (expected.length === 0 || valueMayBe(scope, defaultValue, expected)) return [];
  const source = described.length > 0 ? "described" : "declared";
  const message = `The default ${textOf(defaultValue)} is not of the ${source} type ${spell(scope.checker, expected)}. Change one of them.`;
  return [finding("type-conflict", defaultValue, message)];
}

function checkCode(scope: Scope, written: WrittenCall, variant: Variant): Finding[] {
  const { defaultValue } = written.parts;
  const position = written.description?.position ?? REMAINING;
  const { index, path } = keyPathOf(written, variant.documentation) ?? {
    index: variant.callable.parameters.length + position,
    path: [],
  };
  const isPlaced = path.length > 0 || position !== REMAINING;
  const actual = defaultValue && isPlaced ? provedDefaultAmong(notesAt(variant, { index, path })) : undefined;
  if (!defaultValue || !actual) return [];
  const constant = constantOf(scope, defaultValue);
  const stated = constant === undefined ? valueTextOf(defaultValue) : literalTextOf(constant);
  if (!actual.contradicts?.(stated) && !isAnotherDefault(stated, actual.defaultValue ?? "")) return [];
  const message = `The default is described as ${textOf(defaultValue)}, but the code uses ${actual.defaultValue}. Change one of them.`;
  return [finding("default-drift", defaultValue, message)];
}

function spell(checker: ts.TypeChecker, types: readonly ts.Type[]): string {
  return [...new Set(types.map((type) => typeText(checker, type)))].join(" | ");
}
