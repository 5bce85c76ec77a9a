import { placeKeywords, withKeywords } from "./keywords";
import { merge } from "./merge";
import type { Documentation } from "./model";
import { type Description, notesFrom } from "./notes";
import { declaredBy, writtenAs } from "./reading/declared";
import { formatValue } from "./reading/format-value";
import { appliedTo } from "./reading/functions";
import { type Found, findMember } from "./reading/members";
import { type Applied, nameOfKey } from "./registry";
import { formatText } from "./layout/text";

/** What `describe` says about a member of an instance, a prototype or a class, whatever has wrapped or bound it. */
export function documentationOf(object: object, key: PropertyKey): Documentation | undefined;
/** What `describe` says about a function or class, or `undefined` if nothing. `String()` lays it out as text. */
export function documentationOf(fn: unknown): Documentation | undefined;
export function documentationOf(target: unknown, key?: PropertyKey, collection?: unknown): Documentation | undefined {
  // As the callback of a `map`, it is also passed an index, and mostly the collection.
  const isIndex = typeof key === "number" && typeof target === "function" && !(key in target);
  if (key === undefined || isIndex || collection !== undefined) {
    return typeof target === "function" ? ofFunction(target) : undefined;
  }
  const name = typeof key === "symbol" ? key : String(key);
  const found = Object(target) === target ? findMember(target as object, name) : undefined;
  return found && build(found, nameOfKey(name));
}

function ofFunction(fn: { name: string }): Documentation | undefined {
  const applied = appliedTo(fn);
  return applied.length > 0 ? build({ applied, written: writtenAs(fn) }, fn.name) : undefined;
}

function build({ applied: unsorted, written }: Found, ownName: string): Documentation {
  const applied = [...unsorted].sort((a, b) => a.order - b.order);
  const declared = declaredBy(written);
  const { name = ownName, kind = declared.kind } = applied.findLast((each) => each.kind) ?? {};
  const descriptions = applied.map((each) => descriptionOf(each, kind === "constructor" ? applied : []));
  const merged = merge({ ...declared, name, kind }, [notesFrom(descriptions)]);
  const documentation = withKeywords(merged, placeKeywords(descriptions, merged));
  return Object.defineProperty(documentation, "toString", { value: () => formatText(documentation) });
}

function descriptionOf({ description, fallback, created, order }: Applied, onClass: Applied[]): Description {
  // A legacy class decorator is called as the free-standing form is, but a stack is made downwards and applied upwards.
  const isInStack = onClass.some((other) => (other.created - created) * (other.order - order) < 0);
  return {
    ...description,
    ...(isInStack && { isStacked: true }),
    ...(fallback && { defaultValue: formatValue(fallback.value) }),
  };
}
