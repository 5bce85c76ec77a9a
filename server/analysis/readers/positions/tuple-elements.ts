// Source: the labels, doc comments and types of a rest parameter's tuple.
import type { Note, Notes } from "../../../../runtime/notes";
import type { Callable } from "../../callables/callable";
import { noteOfClaim, noteOfText, shownDocsOf } from "../../callables/comment-notes";
import { holderOf } from "../../callables/doc-hosts";
import { commentOf, tagNamed } from "../../callables/own-comment";
import type { Tuple } from "../../callables/tuples";
import type { Scope } from "../../../engine/checker/scope";
import { docCommentBefore } from "../../../engine/syntax/comments/comments";
import { symbolOf, ts } from "../../../engine/syntax/compiler";
import { type ParamTag, claimedDefaultIn } from "../../../engine/syntax/comments/jsdoc";
import { isNamedParameter, valueTextOf } from "../../../engine/syntax/nodes";
import { unalias } from "../../expressions/trail";
import { elementAnnotation, typeText } from "../../callables/type-text";
import type { Reading, Source } from "../reader";
import { positionNameOf } from "../../callables/lists/list-names";

export function readTupleElements({ callable, tuple, stronger }: Reading): Source[] {
  if (!tuple || !callable.hasList) return [];
  const notes = notesOfTuple(callable, tuple);
  // TypeScript names an element that has no label after the rest's pattern: `step` in `...[step]: [] | [number]`.
  const pattern = callable.rest?.node?.name;
  for (const [position, note] of notes.items ?? []) {
    const element = pattern && ts.isArrayBindingPattern(pattern) ? pattern.elements[position] : undefined;
    if (element && ts.isBindingElement(element) && !element.dotDotDotToken) note.name ??= positionNameOf(element);
  }
  // With `Parameters<typeof f>`, the positions that `f` documents inside its own list stand, and say where it ends.
  const isEndSaid = stronger.some(
    ({ loan, items }) => loan && loan.how !== "overridden" && items?.has(notes.finalFrom ?? -1),
  );
  return [isEndSaid ? { items: notes.items } : notes];
}

/** Where each element is declared, if that is known. */
export function elementsOfTuple({ scope, rest }: Callable, tuple: Tuple): (ts.Node | undefined)[] {
  const { elementFlags, labeledElementDeclarations: labels } = tuple.target;
  const annotation = rest?.node && (rest.node.type ?? ts.getJSDocType(rest.node));
  const written = annotation && elementsWrittenFor(scope, tuple, annotation);
  return elementFlags.map((_, index) => labels?.[index] ?? written?.[index]);
}

export function notesOfTuple(callable: Callable, tuple: Tuple): Notes {
  const { scope } = callable;
  const { elementFlags } = tuple.target;
  const types = scope.checker.getTypeArguments(tuple);
  const elements = elementsOfTuple(callable, tuple);
  const notes = elementFlags.map((flags, index) => {
    return readElement(scope, types[index] as ts.Type, flags, elements[index]);
  });
  const first = elementFlags.findIndex((flags) => flags & ts.ElementFlags.Variable);
  if (first < 0) return { items: new Map(notes.entries()) };
  const last = elementFlags.findLastIndex((flags) => flags & ts.ElementFlags.Variable);
  const items = new Map(notes.slice(0, first).entries());
  const trailing = notes.slice(last + 1);
  if (first === last && !trailing.some(({ optional }) => optional)) {
    return { items, final: notes[first], finalFrom: first, trailing };
  }
  // In `[...A, ...B]`, or where the last value is optional, no value after the first spread has a fixed position.
  return { items, final: { expects: notes.slice(first).flatMap(({ expects = [] }) => expects) }, finalFrom: first };
}

/** The checker keeps no trace of elements that have no label, though they may have comments. */
function elementsWrittenFor(scope: Scope, tuple: Tuple, annotation: ts.TypeNode): readonly ts.TypeNode[] | undefined {
  const node = unalias(scope, annotation);
  const written = ts.isUnionTypeNode(node)
    ? node.types
        .map((member) => unalias(scope, member))
        .find((member) => scope.checker.getTypeFromTypeNode(member) === tuple)
    : node;
  if (!written || !ts.isTupleTypeNode(written)) return undefined;
  const { elementFlags } = tuple.target;
  const linesUp = written.elements.every((element, index) => {
    const isSpread = ts.isRestTypeNode(element) || (ts.isNamedTupleMember(element) && element.dotDotDotToken);
    return !isSpread || (elementFlags[index] ?? 0) & ts.ElementFlags.Variable;
  });
  return linesUp && written.elements.length === elementFlags.length ? written.elements : undefined;
}

function readElement(scope: Scope, type: ts.Type, flags: ts.ElementFlags, node: ts.Node | undefined): Note {
  const { checker } = scope;
  const isOptional = (flags & ts.ElementFlags.Optional) !== 0;
  const label = node && (ts.isNamedTupleMember(node) || isNamedParameter(node)) ? node : undefined;
  const annotation = flags & ts.ElementFlags.Rest ? elementAnnotation(label?.type) : label?.type;
  const text = typeText(checker, type, annotation, isOptional);
  return {
    name: label && ts.isIdentifier(label.name) ? label.name.text : undefined,
    expects: [flags & ts.ElementFlags.Variadic ? `${text}[number]` : text],
    optional: !(flags & ts.ElementFlags.Required),
    ...(node && (isNamedParameter(node) ? docsOfParameter(scope, node) : docsOfElement(node))),
  };
}

/** A tuple that was made from a function's parameters is labelled with them. */
function docsOfParameter(scope: Scope, node: ts.ParameterDeclaration): Note {
  const symbol = symbolOf(node);
  const tag = tagNamed(commentOf(node.parent, holderOf(scope, node.parent)), node.name.getText());
  return {
    ...noteOfText((symbol && shownDocsOf(scope.checker, symbol)) || tag?.description),
    defaultValue: node.initializer && valueTextOf(node.initializer),
  };
}

function docsOfElement(node: ts.Node): Note {
  const { summary = "", tags = [] } = docCommentBefore(node) ?? {};
  const tag = tagOfElement(node);
  return {
    ...noteOfText(summary || tag?.description),
    ...noteOfClaim(claimedDefaultIn({ summary, tags }) ?? tag?.defaultValue),
  };
}

/** The member or alias whose type is the tuple may describe its elements, as `hot: [celsius: number]` in an event map. */
function tagOfElement(element: ts.Node): ParamTag | undefined {
  const holder = ts.findAncestor(
    element.parent,
    (node) => !ts.isTupleTypeNode(node) && !ts.isTypeOperatorNode(node) && !ts.isUnionTypeNode(node),
  );
  const isMember =
    holder && (ts.isPropertySignature(holder) || ts.isPropertyDeclaration(holder) || ts.isTypeAliasDeclaration(holder));
  return isMember && ts.isNamedTupleMember(element) ? tagNamed(docCommentBefore(holder), element.name.text) : undefined;
}
