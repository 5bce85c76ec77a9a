// Finds a card's callable again after its files have changed. Places move, so it goes by names and tries the nearest first.
import type { Scope } from "../../engine/checker/scope";
import type { SourceFile } from "../../engine/syntax/compiler";
import { type Point, offsetOf } from "../../engine/syntax/ranges";
import { qualifiedName } from "./card";
import { type ActiveCard, cardAt } from "./card-at";

/** What tells a card's callable from others. */
export interface Identity {
  /** On the card, and where it is declared. They differ for an alias. */
  name: string;
  declaredAs: string;
  /** Their names, which tell one overload from another. */
  parameters: string;
}

const MOST_PLACES = 30;

export function identityOf({ card: { owner, documentation }, declaredAs }: ActiveCard): Identity {
  const name = qualifiedName(owner, documentation.name);
  const parameters = [...documentation.arguments, ...(documentation.arglist?.sequence ?? [])].map((each) => each.name);
  return { name, declaredAs: declaredAs ?? name, parameters: parameters.join() };
}

/** The card of that callable, from a place in this file that names it. With `declaredIn`, a namesake elsewhere will not do. */
export function cardNear(scope: Scope, near: Point, wanted: Identity, declaredIn?: string): ActiveCard | undefined {
  let otherOverload: ActiveCard | undefined;
  for (const offset of placesOf(scope.file, offsetOf(scope.file, near), wanted)) {
    const found = cardAt(scope, offset);
    if (!found || (declaredIn ?? found.card.place.path) !== found.card.place.path) continue;
    const { declaredAs, parameters } = identityOf(found);
    if (declaredAs !== wanted.declaredAs) continue;
    const unmarked = { card: found.card, declaredAs };
    if (parameters === wanted.parameters) return unmarked;
    otherOverload ??= unmarked;
  }
  return otherOverload;
}

function placesOf(file: SourceFile, near: number, { name, declaredAs }: Identity): number[] {
  // In markup, `MyChip` may be written `my-chip`.
  const plain = (word: string): string => word.replaceAll("-", "").toLowerCase();
  const names = new Set([name, declaredAs].map((each) => plain(each.slice(each.lastIndexOf(".") + 1))));
  const text = file.written ?? file.text;
  const words = text.matchAll(/(?<=<)[a-z]\w*(?:-\w+)+|#?[\p{ID_Continue}$]+/gu);
  const offsets: number[] = [];
  for (const { 0: word, index } of words) if (names.has(plain(word))) offsets.push(index + 1);
  return [near, ...offsets.sort((a, b) => Math.abs(a - near) - Math.abs(b - near)).slice(0, MOST_PLACES)];
}
