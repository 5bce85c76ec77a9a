// The keys that a call writes: those of an object literal, or the attributes of a tag.
import { ts } from "../../../engine/syntax/compiler";
import { keyNameOf, unwrap, wrapped } from "../../../engine/syntax/nodes";

export type Literal = ts.ObjectLiteralExpression | ts.JsxAttributes;

export interface WrittenKey {
  node: ts.Node;
  /** Absent for a spread or a computed key. */
  name?: string;
  value?: ts.Expression;
  /** It is only a name so far. */
  isBare: boolean;
}

export function keyedLiteralIn(value: ts.Expression | undefined): Literal | undefined {
  const inner = value && unwrap(value);
  return inner && (ts.isObjectLiteralExpression(inner) || ts.isJsxAttributes(inner)) ? inner : undefined;
}

export function keysWrittenIn(literal: Literal | undefined): WrittenKey[] {
  const properties: readonly ts.ObjectLiteralElement[] | readonly ts.JsxAttributeLike[] = literal?.properties ?? [];
  return properties.map(writtenKeyOf);
}

export function writtenKeyOf(node: ts.ObjectLiteralElement | ts.JsxAttributeLike): WrittenKey {
  if (ts.isJsxAttribute(node)) {
    const { name, initializer } = node;
    const value = initializer && ts.isJsxExpression(initializer) ? initializer.expression : initializer;
    return { node, name: name.getText(), value, isBare: node.end === name.end };
  }
  const value = ts.isPropertyAssignment(node) ? node.initializer : undefined;
  return { node, name: keyNameOf(node.name), value, isBare: ts.isShorthandPropertyAssignment(node) };
}

/** The property or attribute that has this literal as its value. */
export function keyHolding(literal: Literal): ts.PropertyAssignment | ts.JsxAttribute | undefined {
  const { parent } = wrapped(literal);
  const holder = ts.isJsxExpression(parent) ? parent.parent : parent;
  return ts.isPropertyAssignment(holder) || ts.isJsxAttribute(holder) ? holder : undefined;
}
