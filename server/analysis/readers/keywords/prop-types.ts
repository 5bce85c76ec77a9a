// Source: the comments on a component's `propTypes`, for the props that have no other text.
import { keysIn } from "../../../../runtime/keywords";
import { noteOfClaim, noteOfText } from "../../callables/comment-notes";
import { isComponent } from "../../callables/components";
import { memberWritesNamed } from "../../../engine/syntax/member-writes";
import { implementationIfSought } from "../../interpreter/implementation";
import { docCommentBefore } from "../../../engine/syntax/comments/comments";
import { claimedDefaultIn } from "../../../engine/syntax/comments/jsdoc";
import { ts } from "../../../engine/syntax/compiler";
import { isStatic, keyNameOf, nameOfDeclaration, wrapped } from "../../../engine/syntax/nodes";
import type { Reading, Source } from "../reader";
import { keyPlacesOf, literalIn } from "./key-places";
import type { Note } from "../../../../runtime/notes";
import { PROP_TYPES } from "../../libraries/react";

export function readPropTypes(reading: Reading): Source[] {
  const { callable, stronger } = reading;
  if (!isComponent(callable)) return [];
  const component = implementationIfSought(callable)?.targets[0]?.node ?? callable.declaration;
  const table = component.getSourceFile().text.includes(PROP_TYPES) ? propTypesOf(component) : undefined;
  const [props] = table ? keyPlacesOf(reading) : [];
  if (!table || !props) return [];
  const keywords = (): ReadonlyMap<string, Note> => {
    // A declared type says which props there are. `propTypes` may also have private ones.
    const isUntyped =
      (callable.declaration.flags & ts.NodeFlags.JavaScriptFile) !== 0 ||
      props.optionTypes().every((type) => type.getProperties().length === 0);
    const declared = isUntyped ? undefined : new Set(keysIn(props.notesIn(stronger)).map(({ name }) => name));
    return new Map(
      table.properties.flatMap((property) => {
        const name = keyNameOf(property.name);
        const comment = name !== undefined && (declared?.has(name) ?? true) ? docCommentBefore(property) : undefined;
        if (name === undefined || !comment || comment.tags.some((tag) => tag.name === "ignore")) return [];
        return [[name, { ...noteOfText(comment.summary), ...noteOfClaim(claimedDefaultIn(comment)) }] as const];
      }),
    );
  };
  return [props.sourceOf({ keywords })];
}

/** A class's `static propTypes`, or what is assigned under one of the names that hold the function. */
function propTypesOf(component: ts.Node): ts.ObjectLiteralExpression | undefined {
  const owner = ts.isConstructorDeclaration(component) ? component.parent : component;
  const members = ts.isClassLike(owner) ? owner.members.filter(ts.isPropertyDeclaration) : [];
  const field = members.find((member) => isStatic(member) && nameOfDeclaration(member) === PROP_TYPES);
  if (field) return literalIn(field.initializer);
  // In `const Pill = memo(function (props) { ... })` the name is outside the wrappers.
  let value = owner;
  while (ts.isExpression(value) && ts.isCallExpression(wrapped(value).parent)) value = wrapped(value).parent;
  const name = nameOfDeclaration(ts.isExpression(value) ? wrapped(value).parent : value);
  const assigned = memberWritesNamed(PROP_TYPES, owner.getSourceFile()).findLast(
    (each) => each.owner.getText() === name,
  );
  return literalIn(assigned?.value as ts.Expression | undefined);
}
