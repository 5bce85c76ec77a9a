// Go to Definition, from the name in a describe call to the parameter, position or key that it describes.
import {
  type Callable,
  type Variant,
  fileMayDescribe,
  listNamesOf,
  targetOf,
  tokenAt,
  tuplesOf,
  variantsOf,
} from "../../analysis/api";
import type { Scope } from "../../engine/checker/scope";
import { ts } from "../../engine/syntax/compiler";
import { keyNameOf } from "../../engine/syntax/nodes";
import { type Place, placeOf } from "../../engine/syntax/ranges";
import { type WrittenCall, describeTargetOf } from "../described/describe-target";
import { type KeyPath, declaredTypesAt, keyPathOf } from "../described/described-keys";

export function definitionsAt(scope: Scope, offset: number): Place[] {
  const token = fileMayDescribe(scope.file) ? tokenAt(scope.file, offset) : undefined;
  const call = token && ts.isStringLiteralLike(token) ? token.parent : undefined;
  const site = call?.parent;
  if (!token || !site || !(ts.isDecorator(site) || ts.isCallExpression(site)) || site.expression !== call) return [];
  const target = targetOf(scope, site);
  const { written = [], main, visible = [] } = target ? describeTargetOf(scope, target) : {};
  const own = written.find(({ parts }) => parts.name === token);
  if (!own) return [];
  // In "options.retry.pause", each part leads to its own declaration.
  const partsAfter = scope.file.text.slice(offset, token.end).split(".").length - 1;
  const nodes = (main ? [main] : visible).flatMap((callable) => declarationsFor(callable, own, partsAfter));
  return [...new Set(nodes)].map((node) => placeOf(ts.getNameOfDeclaration(node as ts.Declaration) ?? node));
}

function declarationsFor(callable: Callable, written: WrittenCall, partsAfter: number): readonly ts.Node[] {
  const { member, name, position = 0 } = written.description ?? {};
  if (member === "argument") return callable.parameters.flatMap((each) => (each.name === name && each.node) || []);
  if (member === "arglistitem") return declarationsOfPosition(callable, position);
  return variantsOf(callable).flatMap((variant) => {
    const place = keyPathOf(written, variant.documentation);
    const path = place?.path.slice(0, Math.max(0, place.path.length - partsAfter)) ?? [];
    return place ? declarationsOfKey(variant, { index: place.index, path }) : [];
  });
}

/** Its name in the code or in a tuple, or else the rest parameter. */
function declarationsOfPosition(callable: Callable, position: number): readonly ts.Node[] {
  const element = listNamesOf(callable).items.get(position);
  if (element) return [element];
  const labels = tuplesOf(callable).flatMap(({ target }) => target.labeledElementDeclarations?.[position] ?? []);
  return labels.length > 0 ? labels : [callable.rest?.node ?? []].flat();
}

/** The members of its type, or else its name in the parameter's pattern. An empty path is the parameter itself. */
function declarationsOfKey(variant: Variant, { index, path }: KeyPath): readonly ts.Node[] {
  const { callable } = variant;
  const parameter = callable.parameters[index];
  const name = path.at(-1);
  const holders = parameter
    ? [parameter.node ?? []].flat()
    : declarationsOfPosition(callable, index - callable.parameters.length);
  if (name === undefined) return holders;
  const types = declaredTypesAt(variant, { index, path: path.slice(0, -1) });
  const members = types.flatMap((type) => type.getProperty(name)?.declarations ?? []);
  return members.length > 0
    ? members
    : path.reduce((nodes, key) => nodes.flatMap((node) => elementsFor(key, node)), holders);
}

function elementsFor(key: string, holder: ts.Node): ts.Node[] {
  const { name } = holder as ts.NamedDeclaration;
  const elements = name && ts.isObjectBindingPattern(name) ? name.elements : [];
  return elements.filter((element) => keyNameOf(element.propertyName ?? element.name) === key);
}
