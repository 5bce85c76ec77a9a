// Runs every reader over a signature and merges what they find.
import { merge } from "../../runtime/merge";
import type { Documentation } from "../../runtime/model";
import { type Notes, notesFrom } from "../../runtime/notes";
import { ts } from "../syntax/compiler";
import { readAnnotations } from "./positions/described-section";
import { applicationsTo } from "../callables/applications";
import { type Callable, declaredBy } from "../callables/callable";
import { noteOfText, shownDocsOf } from "../syntax/comments";
import { descriptionOf } from "../values/describe-arguments";
import { readDestructuring } from "./positions/destructured-list";
import { readIndexedTags } from "./positions/indexed-tags";
import { paramTagsOf, splitIndexed } from "../syntax/jsdoc";
import { readNamedTags } from "./positions/named-tags";
import { borrow, forwardedBy, overriddenBy } from "../callables/related";
import { type Tuple, readTuple, tuplesOf } from "./positions/tuple-elements";

/** One parameter list of a signature. A union of tuples has one for each member. */
export interface Variant {
  callable: Callable;
  /** Its place among the parameter lists of its signature. */
  order: number;
  /** The parameters that TypeScript's own signature help shows for it. */
  shown: ts.Symbol[];
  /** What each source said, strongest first. */
  sources: Notes[];
  /** Merged on first use, since most signatures turn out to need nothing from us. */
  readonly documentation: Documentation;
  /** Whether there is anything to say that TypeScript does not. */
  adds: boolean;
}

export function variantsOf(callable: Callable): Variant[] {
  const tuples = tuplesOf(callable);
  const lists = callable.scope.checker.getExpandedParameters(callable.signature);
  // The checker orders a union by when it first met each member, which would differ from one run to the next.
  const startOf = (index: number): number => tuples[index]?.target.labeledElementDeclarations?.[0]?.pos ?? 0;
  const members = [...lists.entries()].sort(([a], [b]) => startOf(a) - startOf(b));
  return members.map(([index, shown], order) => {
    // An empty tuple takes no values, so that member has no list.
    const subject =
      tuples[index]?.target.elementFlags.length === 0 ? { ...callable, rest: undefined, hasList: false } : callable;
    const sources = readSources(subject, tuples[index], new Set());
    let merged: Documentation | undefined;
    return {
      callable,
      order,
      shown,
      sources,
      adds: sources.some((notes) => addsTo(shown, notes)),
      get documentation(): Documentation {
        return (merged ??= merge(declaredBy(subject), [...sources, readPlainComment(subject)]));
      },
    };
  });
}

/** What the describe calls on a callable say, if it has any. */
export function readDescribeCalls({ scope, carriers }: Callable): Notes | undefined {
  const descriptions = applicationsTo(scope, carriers).flatMap((each) => descriptionOf(scope, each) ?? []);
  return descriptions.length > 0 ? notesFrom(descriptions) : undefined;
}

function readSources(callable: Callable, tuple: Tuple | undefined, seen: Set<ts.Node>): Notes[] {
  if (seen.has(callable.declaration)) return [];
  seen.add(callable.declaration);
  const annotations = readAnnotations(callable);
  const described = readDescribeCalls(callable) ?? (annotations && notesFrom(annotations));
  const inherited = described ? [] : readOverridden(callable, seen);
  if (!callable.hasList) {
    return [...(described ? [described] : []), ...inherited].map(({ summary, parameters, described }) => ({
      summary,
      parameters,
      described,
    }));
  }

  const forwarded = readForwarded(callable, tuple, seen);
  const labels = tuple ? readTuple(callable, tuple) : {};
  // In a union one name in the pattern stands for different things.
  const pattern = tuplesOf(callable).length > 1 ? {} : readDestructuring(callable);
  const hasLabels = [...(labels.items?.values() ?? []), labels.final].some((note) => note?.name);
  const tags = [readIndexedTags(callable), readNamedTags(callable, hasLabels ? labels : pattern)];
  const stronger = [
    ...(described ? [described] : []),
    ...tags.map((notes) => withinTuple(notes, tuple)),
    ...inherited,
    ...forwarded,
    // An original whose own list has positions has already said how that list ends.
    forwarded.some(({ items }) => items?.has(labels.finalFrom ?? -1)) ? { items: labels.items } : labels,
  ];
  const keepsRemainder =
    !stronger.some(hasPositions) || stronger.some(({ final, finalFrom }) => final && finalFrom === pattern.finalFrom);
  return [...stronger, withinTuple(keepsRemainder ? pattern : { items: pattern.items }, tuple)];
}

function readOverridden(callable: Callable, seen: Set<ts.Node>): Notes[] {
  const base = overriddenBy(callable);
  const sources = base ? readSingleList(base, seen) : [];
  const [shown = []] = base ? callable.scope.checker.getExpandedParameters(base.signature) : [];
  if (!base || !sources.some((notes) => addsTo(shown, notes))) return [];
  return borrow(base, sources, callable.parameters);
}

function readForwarded(callable: Callable, tuple: Tuple | undefined, seen: Set<ts.Node>): Notes[] {
  const original = forwardedBy(callable, tuple);
  if (!original) return [];
  const sources = borrow(original, readSingleList(original, seen), []);
  return sources.map((notes) => ({ ...notes, summary: undefined }));
}

function readSingleList(callable: Callable, seen: Set<ts.Node>): Notes[] {
  const [tuple, ...others] = tuplesOf(callable);
  return others.length > 0 ? [] : readSources(callable, tuple, seen);
}

function hasPositions({ items, final }: Notes): boolean {
  return final !== undefined || (items?.size ?? 0) > 0;
}

/** Drops what a comment or a pattern says of positions that the declared tuple does not have. */
function withinTuple(notes: Notes, tuple: Tuple | undefined): Notes {
  if (!tuple) return notes;
  const { fixedLength, elementFlags } = tuple.target;
  const isOpenEnded = elementFlags.length === fixedLength + 1;
  if (isOpenEnded) return notes;
  const items = new Map([...(notes.items ?? [])].filter(([position]) => position < fixedLength));
  const keepsEnd = elementFlags.length > fixedLength && (notes.finalFrom ?? fixedLength) === fixedLength;
  return keepsEnd ? { ...notes, items } : { items };
}

function addsTo(shown: readonly ts.Symbol[], notes: Notes): boolean {
  if (notes.described || notes.trailing?.length) return true;
  return [...(notes.items?.values() ?? []), notes.final ?? {}].some(({ name, description, defaultValue }) => {
    const isNewName = name !== undefined && !shown.some((symbol) => symbol.name === name);
    return isNewName || description !== undefined || defaultValue !== undefined;
  });
}

/** The parts of a doc comment that TypeScript understands too: the summary, and the rest parameter as a whole. */
function readPlainComment({ scope: { checker }, signature, comment, rest, parameters }: Callable): Notes {
  const tags = paramTagsOf(comment?.tags ?? []);
  const own = tags.find(({ name }) => name === rest?.name)?.description;
  const isMangled = tags.some(({ name }) => splitIndexed(name));
  const defaults = parameters.flatMap(({ name, node }) => {
    const defaultValue = node?.initializer ? undefined : tags.find((tag) => tag.name === name)?.defaultValue;
    return [[name, { defaultValue }] as const];
  });
  return {
    summary: noteOfText(ts.displayPartsToString(signature.getDocumentationComment(checker)) || comment?.summary),
    list: rest && noteOfText(own ?? (isMangled ? undefined : shownDocsOf(checker, rest.symbol))),
    parameters: new Map(defaults),
  };
}
