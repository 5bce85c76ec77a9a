// What a published reference leaves out.
import { keyHoldersOf, keysIn } from "../../../runtime/keywords";
import type { Argument } from "../../../runtime/model";
import type { Note } from "../../../runtime/notes";
import { type Callable, MemberNote, type Variant, namedDeclarationOf } from "../../analysis/api";
import { commentAnchorOf, docCommentBefore } from "../../engine/syntax/comments/comments";
import { ts } from "../../engine/syntax/compiler";
import type { Tag } from "../../engine/syntax/comments/jsdoc";
import { type Card, cardOf } from "../cards/card";

/** A member of something hidden is hidden too. */
export function isPublic(callable: Callable): boolean {
  const named = namedDeclarationOf(callable);
  const isOwn = ts.findAncestor(callable.declaration, (node) => node === named) !== undefined;
  return !ts.findAncestor(isOwn ? callable.declaration : named, isHidden);
}

export function publicCardOf(variant: Variant): Card {
  const card = cardOf(variant);
  const { keyNotes } = variant;
  keyHoldersOf(card.documentation).forEach(({ argument }, index) => dropHiddenKeys(argument, keyNotes[index] ?? []));
  return card;
}

function dropHiddenKeys(argument: Argument, notes: readonly Note[]): void {
  if (!argument.keywords) return;
  const byName = new Map(keysIn(notes).map((key) => [key.name, key.notes]));
  const notesOf = ({ name }: Argument): Note[] => byName.get(name) ?? [];
  const isHiddenNote = (note: Note): boolean => note instanceof MemberNote && note.tags.some(hides);
  argument.keywords = argument.keywords.filter((key) => !notesOf(key).some(isHiddenNote));
  for (const key of argument.keywords) dropHiddenKeys(key, notesOf(key));
}

function isHidden(node: ts.Node): boolean {
  if (ts.isSourceFile(node) || ts.isJSDoc(node) || ts.isJSDocSignature(node)) return false;
  const { name } = node as ts.NamedDeclaration;
  const modifiers = (ts.canHaveModifiers(node) && ts.getModifiers(node)) || [];
  const isPrivate =
    modifiers.some(({ kind }) => kind === ts.SyntaxKind.PrivateKeyword) ||
    (ts.isClassElement(node) && name !== undefined && ts.isPrivateIdentifier(name));
  return isPrivate || (docCommentBefore(commentAnchorOf(node))?.tags.some(hides) ?? false) || hasHidingModifier(node);
}

/** Only TypeScript's parser finds these in the middle of a line. */
function hasHidingModifier(node: ts.Node): boolean {
  return ts.getJSDocTags(node).some(({ tagName }) => hides({ name: tagName.text, text: "" }));
}

function hides({ name, text }: Tag): boolean {
  return /^(internal|private|hidden|ignore)$/.test(name) || (/^(access|api)$/.test(name) && /^private\b/.test(text));
}
