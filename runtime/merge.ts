import { fromOrigin } from "./default-source";
import { type Arglist, type Argument, type Documentation, GAP_NAME, type Kind, NO_DESCRIPTION } from "./model";
import type { Note, Notes } from "./notes";

/** What a callable's own declaration says. Every source of documentation outranks it. */
export interface Declared {
  name: string;
  kind: Kind;
  parameters: (Note & { name: string })[];
  /** `expects` is the type of one value. */
  rest?: { name: string; expects?: string[] };
}

type Candidates = readonly (Note | undefined)[];

const ANY = ["any"];
const BLANK = /^(""|''|0|null)$/;
/** What authors write for "there is none". Where a type lists such a word, it has its quotes by now. */
const FILLER = /^[-–—?.\s]*(n\/a|na|none|nothing|no default( value)?|not set|unset|tbd|todo)?\.?$/i;
const IMPLICIT_REST = { name: "args" };

/** Merges field by field: for each field, the first of `sources` that has it wins. */
export function merge(declared: Declared, sources: readonly Notes[]): Documentation {
  const omitted = sources.some((source) => source.described) ? NO_DESCRIPTION : "";
  const documentation: Documentation = {
    name: declared.name,
    kind: declared.kind,
    arguments: declared.parameters.map((parameter) => {
      const notes = sources.map((source) => source.parameters?.get(parameter.name));
      return mergeArgument([...notes, parameter], parameter.name, omitted);
    }),
  };
  const summaries = sources.map((source) => source.summary);
  const { description: summary, ...format } = mergeDescription(summaries, "");
  if (summary) Object.assign(documentation, { summary }, format);

  const hasList = sources.some((source) => source.list ?? source.final ?? source.items?.size);
  const rest = declared.rest ?? (hasList ? IMPLICIT_REST : undefined);
  if (rest) documentation.arglist = mergeArglist(rest, sources, omitted);
  return documentation;
}

function mergeArglist(rest: NonNullable<Declared["rest"]>, sources: readonly Notes[], omitted: string): Arglist {
  const declaredSlot: Note = { expects: rest.expects, optional: true };
  const lists = sources.map((source) => source.list);
  const given = first(lists, "expects");
  const describedLength = sequenceLength(sources.filter((source) => source.described));

  const sequence = Array.from({ length: sequenceLength(sources) }, (_, position) => {
    const notes = sources.map((source) => source.items?.get(position));
    const standIn = position < describedLength ? GAP_NAME : `${rest.name}[${position}]`;
    return mergeArgument([...notes, declaredSlot], standIn, omitted);
  });
  const arglist: Arglist = { name: rest.name, ...mergeDescription(lists, omitted), expects: given ?? [], sequence };

  if (sources.some((source) => source.final)) {
    const notes = sources.flatMap((source) => [source.final, { expects: source.list?.expects }]);
    arglist.final = mergeArgument([...notes, declaredSlot], rest.name, omitted);
    const trailing = mergeTrailing(rest, sources, omitted);
    if (trailing.length > 0) arglist.trailing = trailing;
  } else if (sequence.length === 0) {
    arglist.expects = given ?? rest.expects ?? ANY;
  }
  return arglist;
}

function mergeTrailing(rest: NonNullable<Declared["rest"]>, sources: readonly Notes[], omitted: string): Argument[] {
  const length = Math.max(...sources.map((source) => source.trailing?.length ?? 0));
  return Array.from({ length }, (_, index) => {
    const fromEnd = index - length;
    const notes = sources.map((source) => source.trailing?.at(fromEnd));
    return mergeArgument([...notes, { expects: rest.expects }], `${rest.name}[${fromEnd}]`, omitted);
  });
}

/** Once a source says where the remaining values start, weaker sources cannot move that. */
function sequenceLength(sources: readonly Notes[]): number {
  let length = 0;
  for (const { items, finalFrom } of sources) {
    for (const position of items?.keys() ?? []) length = Math.max(length, position + 1);
    if (finalFrom !== undefined) return Math.max(length, finalFrom);
  }
  return length;
}

export function mergeArgument(notes: Candidates, standIn: string, omitted: string): Argument {
  const name = first(notes, "name");
  const chosen = defaultAmong(notes) ?? {};
  const { defaultValue } = chosen;
  const resolvedDefault = notes.find(
    (note) => note?.resolvedDefault && note.defaultValue === defaultValue,
  )?.resolvedDefault;
  const deprecated = first(notes, "deprecated");
  return {
    name: name ?? standIn,
    ...mergeDescription(notes, omitted),
    expects: [...(first(notes, "expects") ?? ANY)],
    optional: first(notes, "optional") ?? false,
    hasDefault: defaultValue !== undefined,
    ...(defaultValue !== undefined && { defaultValue }),
    ...(resolvedDefault !== undefined && { resolvedDefault }),
    ...fromOrigin(chosen),
    ...(name === undefined && { unnamed: true }),
    ...(deprecated !== undefined && { deprecated }),
  };
}

/** The note whose default counts. */
export function defaultAmong(notes: Candidates): Note | undefined {
  const note = notes.find((each) => each?.rulesOutDefault || each?.defaultValue !== undefined);
  if (!note || note.rulesOutDefault) return undefined;
  if (note.defaultSource === "comment") return claimAmong(notes, note);
  // In `resolve(options.folder || "")` the blank only holds a place, and a comment's `process.cwd()` says for what.
  const isBlank = note.defaultSource !== undefined && BLANK.test(note.defaultValue ?? "");
  const better = notes.find(
    (each) =>
      each?.defaultSource === "comment" &&
      each.defaultValue !== note.defaultValue &&
      (note.yieldsToComment ? each.defaultValue !== undefined : isBlank && isWorded(each.defaultValue)),
  );
  // A tested flag's `false` that a comment gives too is one that somebody wrote.
  const isStated =
    note.isImplied &&
    note.defaultSource !== "platform" &&
    notes.some((each) => each?.defaultSource === "comment" && each.defaultValue === "false");
  return (better && claimAmong(notes, better)) || (isStated ? { ...note, isImplied: false } : note);
}

/** Whether a comment's default is words or an expression, and not a literal. */
function isWorded(claimed = ""): boolean {
  return (
    /\p{L}/u.test(claimed) &&
    !/^(["'`].*["'`]|-?\d\w*|-?Infinity|true|false|null|undefined|none|empty)\.?$/i.test(claimed)
  );
}

/** A comment's default as a caller would write it, unless the code or the type speaks against it. */
function claimAmong(notes: Candidates, { defaultValue: claimed = "" }: Note): Note | undefined {
  const typed = notes.find((note) => note?.asWritable);
  const defaultValue = typed ? typed.asWritable?.(claimed) : claimed;
  const isTrue =
    defaultValue !== undefined && !FILLER.test(defaultValue) && !notes.some((note) => note?.contradicts?.(claimed));
  return isTrue ? { defaultValue, defaultSource: "comment" } : undefined;
}

function mergeDescription(notes: Candidates, omitted: string): Pick<Argument, "description" | "markdown"> {
  const note = notes.find((candidate) => candidate?.description);
  const description = note?.description ?? omitted;
  const judges = notes.filter((each) => each?.contradicts);
  const claim = judges.length > 0 ? note?.claimIn?.(description) : undefined;
  const isStale = claim && judges.some((judge) => judge?.contradicts?.(claim.value));
  return { description: isStale ? claim.otherText : description, ...(note?.markdown && { markdown: true }) };
}

function first<Field extends keyof Note>(notes: Candidates, field: Field): Note[Field] {
  return notes.find((note) => note?.[field] !== undefined)?.[field];
}
