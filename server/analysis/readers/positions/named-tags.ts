// Source: `@param` tags that match no parameter, as `@param year` and `@param month` above `date(...args)`.
// Most such tags are simply out of date, so much of this file tells when they are not positions.
import { MAX_POSITION } from "../../../../runtime/model";
import type { Note, Notes } from "../../../../runtime/notes";
import type { Callable } from "../../callables/callable";
import { noteOfTag } from "../../callables/comment-notes";
import { overloadsOf } from "../../callables/doc-hosts";
import { givesAnIndexTwoMeanings, indexReadBy, usesOfList, visitsEveryValue } from "../../callables/list-uses";
import type { Tuple } from "../../callables/tuples";
import { ts } from "../../../engine/syntax/compiler";
import { type ParamTag, paramTagsOf } from "../../../engine/syntax/comments/jsdoc";
import { type Reading, type Source, withinTuple } from "../reader";
import { notesOfPattern } from "./destructured-list";
import { notesOfTuple } from "./tuple-elements";

const IDENTIFIER = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u;
/** A rest parameter with one of these names says nothing of its values, unlike `...prices`. */
const BLAND_NAME = /^_*(args?|arguments|params|parameters|rest|a|xs)?_*$/i;
const ARRAY_TYPE = /\[\]\)?$|^(Readonly)?Array\b|^\[/;

export function readNamedTags({ callable, tuple }: Reading): Source[] {
  if (!callable.hasList) return [];
  const notes = notesOfTags(callable, tuple);
  // A comment on a tuple's element would otherwise be lost under the tag for it.
  for (const [position, { description }] of (tuple && notes.items?.size && notesOfTuple(callable, tuple).items) || []) {
    const note = notes.items?.get(position);
    const isOwn = !ts.isParameter(tuple?.target.labeledElementDeclarations?.[position] ?? callable.declaration);
    if (isOwn && description && note?.description && !note.description.includes(description))
      note.description += `\n\n${description}`;
  }
  return [withinTuple(notes, tuple)];
}

/** What the tuple's labels, or else the body's destructuring, call the positions. */
function namesInCode(callable: Callable, tuple: Tuple | undefined): Notes {
  const labels = tuple ? notesOfTuple(callable, tuple) : {};
  const hasLabels = [...(labels.items?.values() ?? []), labels.final].some((note) => note?.name);
  return hasLabels ? labels : notesOfPattern(callable);
}

function notesOfTags(callable: Callable, tuple: Tuple | undefined): Notes {
  const tags = paramTagsOf(callable.comment?.tags ?? []).filter(({ name }) => IDENTIFIER.test(name) && name !== "this");
  const names = new Set(callable.parameters.map(({ name }) => name));
  if (callable.rest?.node) names.add(callable.rest.name);
  const unmatched = tags.filter(({ name }) => !names.has(name));
  if (unmatched.length === 0) return {};

  const known = namesInCode(callable, tuple);
  const positional = tagsAfterParameters(callable, tags);
  const uses = usesOfList(callable.implementation);
  if (!positional || !arePositions(callable, positional, uses) || !agreeWith(known, positional))
    return byName(known, unmatched);
  const notes = inOrder(positional);
  if (notes.final || !uses.some(visitsEveryValue)) return notes;
  // The body takes any number of values, so one tag is about all of them, and several do not close the list.
  return positional.length > 1 ? { ...notes, final: {}, finalFrom: positional.length } : {};
}

/** The tags that are left once each ordinary parameter has had its own. A parameter without one may have been renamed. */
function tagsAfterParameters({ parameters, rest }: Callable, tags: readonly ParamTag[]): ParamTag[] | undefined {
  const leading = tags.slice(0, parameters.length).map(({ name }) => name);
  const left = tags.slice(parameters.length);
  const isTagged = parameters.every(({ name }) => leading.includes(name) || !IDENTIFIER.test(name));
  if (!isTagged) return undefined;
  const own = rest?.node ? left.findIndex(({ name }) => name === rest.name) : -1;
  if (own < 0) return left;
  // `@param {...*} args` may come before the tags of its positions. `@param {string[]} args` says all there is.
  const isHeading =
    own === 0 && BLAND_NAME.test(rest?.name ?? "") && /^(any|unknown)?(\[\])?$/.test(left[0]?.type ?? "");
  return isHeading && left.slice(1).every(({ type }) => type) ? left.slice(1) : undefined;
}

function arePositions(callable: Callable, tags: readonly ParamTag[], uses: readonly ts.Identifier[]): boolean {
  const [first] = tags;
  if (!first || tags.length > MAX_POSITION + 1 || new Set(tags.map(({ name }) => name)).size < tags.length)
    return false;
  if (shiftsWithCount(tags) || givesAnIndexTwoMeanings(uses) || belongToAnotherOverload(callable, tags)) return false;
  if (!callable.rest?.node) return readsBeyond(callable.parameters.length, uses);
  if (tags.length > 1 || first.defaultValue !== undefined) return true;
  // One tag is likely the rest parameter under an old name.
  const isWholeList = first.isVariadic || !first.type || ARRAY_TYPE.test(first.type);
  return !isWholeList && BLAND_NAME.test(callable.rest.name);
}

/** In `[start], end` or `...values, [options]`, what a value means depends on how many there are. */
function shiftsWithCount(tags: readonly ParamTag[]): boolean {
  const variadic = tags.findIndex((tag) => tag.isVariadic);
  const fixed = variadic < 0 ? tags : tags.slice(0, variadic);
  const trailing = variadic < 0 ? [] : tags.slice(variadic + 1);
  if (trailing.some((tag) => tag.isOptional || tag.isVariadic)) return true;
  const optional = fixed.findIndex((tag) => tag.isOptional);
  const later = optional < 0 ? [] : [...fixed.slice(optional), ...trailing];
  // After a run of optional values, an options object is optional too, whatever its tag says.
  if (later.length > 2 && /^(options|opts)$/.test(later.at(-1)?.name ?? "")) later.pop();
  return later.some((tag) => !tag.isOptional);
}

/** Overloads often share one comment, copied whole. */
function belongToAnotherOverload({ declaration }: Callable, tags: readonly ParamTag[]): boolean {
  const others = overloadsOf(declaration)
    .filter((node) => node !== declaration)
    .filter(ts.isFunctionLike);
  const names = others.flatMap(({ parameters }) => parameters.map(({ name }) => name.getText()));
  return tags.some(({ name }) => names.includes(name));
}

/** A function with parameters that only counts `arguments`, or reads those it has names for, takes no further values. */
function readsBeyond(parameterCount: number, uses: readonly ts.Identifier[]): boolean {
  const readsMore = (use: ts.Identifier): boolean =>
    !ts.isPropertyAccessExpression(use.parent) && (indexReadBy(use) ?? Infinity) >= parameterCount;
  return parameterCount === 0 || uses.some(readsMore);
}

/** Tags may give new names to the positions that a tuple or a pattern names, but may not drop or reorder any. */
function agreeWith(known: Notes, tags: readonly ParamTag[]): boolean {
  const names = [...(known.items ?? [])].filter(([, note]) => note.name);
  if (known.trailing?.length) return false;
  const moves = tags.some(({ name }, index) => {
    return name === known.final?.name
      ? index !== known.finalFrom
      : names.some(([at, note]) => note.name === name && at !== index);
  });
  return (
    !moves &&
    tags.length >= names.length &&
    !tags.some(({ name, isVariadic }) => name === known.final?.name && !isVariadic)
  );
}

function inOrder(tags: readonly ParamTag[]): Notes {
  const notes = tags.map((tag): Note => ({ name: tag.name, ...noteOfTag(tag) }));
  const variadic = tags.findIndex((tag) => tag.isVariadic);
  if (variadic < 0) return { items: new Map(notes.entries()) };
  const items = new Map(notes.slice(0, variadic).entries());
  return { items, final: notes[variadic], finalFrom: variadic, trailing: notes.slice(variadic + 1) };
}

function byName(known: Notes, tags: readonly ParamTag[]): Notes {
  const noteFor = (position: Note | undefined): Note | undefined => {
    const tag = tags.find(({ name }) => name === position?.name);
    return (
      tag && (position === known.final && !tag.isVariadic ? { ...noteOfTag(tag), expects: undefined } : noteOfTag(tag))
    );
  };
  const items = [...(known.items ?? [])].flatMap(([position, item]) => {
    const note = noteFor(item);
    return note ? [[position, note] as const] : [];
  });
  return {
    items: new Map(items),
    final: noteFor(known.final),
    trailing: known.trailing?.map((item) => noteFor(item) ?? {}),
  };
}
