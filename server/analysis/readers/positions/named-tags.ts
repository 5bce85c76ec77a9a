// Source: `@param` tags that match no parameter, as `@param year` and `@param month` above `date(...args)`.
// Most such tags are simply out of date, so much of this file tells when they are not positions.
import { LAST_POSITION } from "../../../../runtime/model";
import type { Note, Notes } from "../../../../runtime/notes";
import type { Callable } from "../../callables/callable";
import { noteOfTag, noteOfText } from "../../callables/comment-notes";
import { overloadsOf } from "../../callables/doc-hosts";
import { readsLastValue } from "../../callables/lists/list-reads";
import { givesAnIndexTwoMeanings, indexReadBy, usesOfList, visitsEveryValue } from "../../callables/list-uses";
import { shiftsWithCount, valueTagsOf } from "../../callables/lists/value-tags";
import type { Tuple } from "../../callables/tuples";
import { ts } from "../../../engine/syntax/compiler";
import type { ParamTag } from "../../../engine/syntax/comments/jsdoc";
import { isPatternText, parametersOf } from "../../../engine/syntax/nodes";
import { type Reading, type Source, withinTuple } from "../reader";
import { notesOfBody } from "./named-in-body";
import { notesOfTuple } from "./tuple-elements";

/** A rest parameter with one of these names says nothing of its values, unlike `...prices`. */
const BLAND_NAME = /^_*(args?|arguments|params|parameters|rest|a|xs)?_*$/i;
const ARRAY_TYPE = /\[\]\)?$|^(Readonly)?Array\b|^\[/;

export function readNamedTags({ callable, tuple }: Reading): Source[] {
  if (!callable.hasList) return [];
  if (callable.comment?.isForm) return [notesOfForm(callable)];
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

/** One of several stacked comments. Its tags are the whole call, whatever the body makes of another. */
function notesOfForm({ comment, parameters, declaration }: Callable): Source {
  const tags = valueTagsOf(comment);
  const positional = tags.slice(parameters.length);
  const noteOf = (tag: ParamTag): Note =>
    declaration.flags & ts.NodeFlags.JavaScriptFile
      ? noteOfPosition(tag, undefined, undefined)
      : noteOfText(tag.description);
  return {
    isCallForm: true,
    summary: noteOfText(comment?.summary),
    parameters: new Map(tags.slice(0, parameters.length).map((tag) => [tag.name, noteOf(tag)])),
    ...(!shiftsWithCount(positional) && inOrder(positional.slice(0, LAST_POSITION + 1), {}, undefined)),
  };
}

/** What the tuple's labels, or else the body's variables, call the positions. */
function namesInCode(callable: Callable, tuple: Tuple | undefined): Notes {
  const labels = tuple ? notesOfTuple(callable, tuple) : {};
  const hasLabels = [...(labels.items?.values() ?? []), labels.final].some((note) => note?.name);
  return hasLabels ? labels : notesOfBody(callable);
}

function notesOfTags(callable: Callable, tuple: Tuple | undefined): Notes {
  const tags = valueTagsOf(callable.comment);
  const names = new Set(callable.parameters.map(({ name }) => name));
  if (callable.rest?.node) names.add(callable.rest.name);
  const unmatched = tags.filter(({ name }) => !names.has(name));
  if (unmatched.length === 0) return {};

  const known = namesInCode(callable, tuple);
  const uses = usesOfList(callable.implementation);
  const positional = tagsAfterParameters(callable, tags, uses);
  if (
    !positional ||
    !arePositions(callable, positional, uses) ||
    (tuple && known.trailing?.length) ||
    !agreeWith(known, positional)
  )
    return byName(known, unmatched, tuple);
  const notes = inOrder(positional, known, tuple);
  if (notes.final || !uses.some(visitsEveryValue)) return notes;
  // The body takes any number of values, so one tag is about all of them, and several do not close the list.
  return positional.length > 1 ? { ...notes, final: {}, finalFrom: positional.length } : {};
}

/** The tags that are left once each ordinary parameter has had its own. A parameter without one may have been renamed. */
function tagsAfterParameters(
  { parameters, rest }: Callable,
  tags: readonly ParamTag[],
  uses: readonly ts.Identifier[],
): ParamTag[] | undefined {
  const leading = tags.slice(0, parameters.length).map(({ name }) => name);
  const left = tags.slice(parameters.length);
  const isTagged = parameters.every(({ name }) => leading.includes(name) || isPatternText(name));
  if (!isTagged) return undefined;
  const own = rest?.node ? left.findIndex(({ name }) => name === rest.name) : -1;
  if (own < 0) return left;
  // `@param {...*} args` may come before the tags of its positions. `@param {string[]} args` says all there is.
  const isHeading =
    own === 0 && BLAND_NAME.test(rest?.name ?? "") && /^(any|unknown)?(\[\])?$/.test(left[0]?.type ?? "");
  const later = left.slice(own + 1);
  const isBeforeLast = left[own]?.isVariadic && later.length > 0 && later.every(({ isOptional }) => isOptional);
  const endsWithCallback = later.length === 1 && /^function\b|=>/i.test(later[0]?.type ?? "");
  if (isBeforeLast && (!isHeading || endsWithCallback || uses.some(readsLastValue)))
    return own === 0 ? left : undefined;
  return isHeading && later.every(({ type }) => type) ? later : undefined;
}

function arePositions(callable: Callable, tags: readonly ParamTag[], uses: readonly ts.Identifier[]): boolean {
  const [first] = tags;
  if (!first || tags.length > LAST_POSITION + 1 || new Set(tags.map(({ name }) => name)).size < tags.length)
    return false;
  if (shiftsWithCount(tags) || givesAnIndexTwoMeanings(uses) || belongToAnotherOverload(callable, tags)) return false;
  if (!callable.rest?.node) return readsBeyond(callable.parameters.length, uses);
  if (tags.length > 1 || first.defaultValue !== undefined) return true;
  // One tag is likely the rest parameter under an old name.
  const isWholeList = !first.isVariadic && (!first.type || ARRAY_TYPE.test(first.type));
  return !isWholeList && BLAND_NAME.test(callable.rest.name);
}

/** Overloads often share one comment, copied whole. */
function belongToAnotherOverload({ declaration }: Callable, tags: readonly ParamTag[]): boolean {
  const others = overloadsOf(declaration)
    .filter((node) => node !== declaration)
    .filter(ts.isFunctionLike);
  const names = others.flatMap(parametersOf).map(({ name }) => name.getText());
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

/** A tag with no brackets and no default is required, unless a tuple or the code says otherwise. */
function noteOfPosition(tag: ParamTag, inCode: Note | undefined, tuple: Tuple | undefined): Note {
  const note = noteOfTag(tag);
  const isOptional = tag.isOptional || (note.defaultValue ?? inCode?.defaultValue) !== undefined;
  return tag.isVariadic || tuple ? note : { ...note, optional: isOptional };
}

function inOrder(tags: readonly ParamTag[], known: Notes, tuple: Tuple | undefined): Notes {
  const variadic = tags.findIndex((tag) => tag.isVariadic);
  const firstOptional = tags.findIndex(({ isOptional }) => isOptional);
  const notes = tags.map((tag, index): Note => {
    const note = { name: tag.name || undefined, ...noteOfPosition(tag, known.items?.get(index), tuple) };
    const isAfterOptional = variadic < 0 && firstOptional >= 0 && index > firstOptional;
    return isAfterOptional && !tuple ? { ...note, optional: true } : note;
  });
  if (variadic >= 0) {
    const items = new Map(notes.slice(0, variadic).entries());
    return { items, final: notes[variadic], finalFrom: variadic, trailing: notes.slice(variadic + 1) };
  }
  // The body may take the last tag's value from the end, however many come before it.
  const popped = known.trailing?.at(-1);
  if (!popped?.name || popped.name !== tags.at(-1)?.name) return { items: new Map(notes.entries()) };
  const last = { ...notes.pop(), optional: popped.optional ?? false };
  return { items: new Map(notes.entries()), final: {}, finalFrom: notes.length, trailing: [last] };
}

function byName(known: Notes, tags: readonly ParamTag[], tuple: Tuple | undefined): Notes {
  const noteFor = (position: Note | undefined): Note | undefined => {
    const tag = tags.find(({ name }) => name === position?.name);
    if (!tag) return undefined;
    if (position === known.final) return { ...noteOfTag(tag), ...(!tag.isVariadic && { expects: undefined }) };
    // The code knows whether it takes the last value in every call.
    return known.trailing?.includes(position ?? {}) ? noteOfTag(tag) : noteOfPosition(tag, position, tuple);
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
