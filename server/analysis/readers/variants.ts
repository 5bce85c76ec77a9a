// A signature as the features use it: one variant for each parameter list, with the readers' notes merged on demand.
import { keyHoldersOf, withKeywords } from "../../../runtime/keywords";
import { merge } from "../../../runtime/merge";
import { type Documentation, hasTellingDefault } from "../../../runtime/model";
import type { Note } from "../../../runtime/notes";
import { fillableRows } from "../../../runtime/layout/rows";
import type { Callable } from "../callables/callable";
import { declaredBy, outlineOf } from "../callables/declared";
import { type Tuple, mixedMembersOf } from "../callables/tuples";
import { type ValuePlace, ordinaryPlacesOf, placesOfList } from "../callables/value-places";
import type { ts } from "../../engine/syntax/compiler";
import { type Given, type Source, addsTo } from "./reader";
import { type ParameterList, ReaderRun, listsOf, forTuple } from "./run-readers";

const NO_CALL: Given = { values: [] };

/** One parameter list of a signature. A union of tuples has one for each member. All that it knows is read on demand. */
export class Variant {
  /** It is one member of a union such as `string[] | [number]`. TypeScript shows one signature for that, so we do too. */
  isAlternative = false;
  private readonly readers: ReaderRun;
  private merged?: Documentation;

  /** `order` is its place among the lists of its signature, and `shownNames` are those in TypeScript's own help. */
  constructor(
    readonly callable: Callable,
    readonly order: number,
    private readonly list: ParameterList,
    private readonly shownNames: readonly string[],
  ) {
    this.readers = new ReaderRun(list, []);
  }

  get places(): readonly ValuePlace[] {
    return this.list.places;
  }

  /** What each source says of its positions, strongest first. */
  get sources(): readonly Source[] {
    return this.readers.of("positions");
  }

  /** Whether it has a describe call, or a position with a name, a text or a default that TypeScript does not show. */
  get adds(): boolean {
    return this.sources.some((source) => addsTo(this.shownNames, source));
  }

  /** Whether it is documented in its own right, and so belongs in the panel's list and in an export. */
  get isListed(): boolean {
    return !this.isAlternative && this.sources.some((source) => !source.isUnlisted && addsTo(this.shownNames, source));
  }

  isShownByTypeScript(name: string): boolean {
    return this.shownNames.includes(name);
  }

  get hasDefaults(): boolean {
    return fillableRows(outlineOf(this.list.callable, this.readers.upTo("defaults"))).some(hasTellingDefault);
  }

  /** Without the defaults that are in code, so that none has to be interpreted. */
  get documentationOfPositions(): Documentation {
    return merge(declaredBy(this.list.callable), this.readers.upTo("positions"));
  }

  /** Without keys, of which there can be very many. */
  get documentation(): Documentation {
    return (this.merged ??= merge(declaredBy(this.list.callable), this.readers.upTo("text")));
  }

  get documentationWithKeys(): Documentation {
    return withKeywords(this.documentation, this.readers.upTo("keywords"));
  }

  get keySources(): readonly Source[] {
    return this.readers.of("keywords");
  }

  /** For each row that values can fill, what the sources of defaults say of it. */
  get defaultNotes(): Note[][] {
    return this.notesByRow(this.readers.of("defaults"));
  }

  /** The same from the sources of keys. */
  get keyNotes(): Note[][] {
    return this.notesByRow(this.keySources);
  }

  private notesByRow(sources: readonly Source[]): Note[][] {
    const rows = keyHoldersOf(outlineOf(this.list.callable, this.readers.upTo("defaults")));
    return rows.map(({ notesIn }) => notesIn(sources));
  }
}

export function variantsOf(callable: Callable): Variant[] {
  return variantsAtCall(callable, NO_CALL);
}

export function variantsAtCall(callable: Callable, given: Given): Variant[] {
  const variants = listsOf(callable, given).map(
    ({ list, names }, order) => new Variant(list.tuple ? callable : list.callable, order, list, names),
  );
  const members = mixedMembersOf(callable);
  return members.length === 0 || variants.some(({ adds }) => adds)
    ? variants
    : alternativesOf(callable, members, given);
}

/** The same list, read as if a call gave each parameter an object literal. */
export function withAllKeys(variant: Variant, values: Given["values"] = []): Variant {
  return variantsAtCall(variant.callable, { values, asksForKeys: true })[variant.order] ?? variant;
}

function alternativesOf(callable: Callable, members: readonly ts.Type[], given: Given): Variant[] {
  const { checker } = callable.scope;
  const ordinary = ordinaryPlacesOf(callable);
  return members.map((member, order) => {
    const tuple = checker.isTupleType(member) ? (member as Tuple) : undefined;
    const list = {
      callable: forTuple(callable, tuple),
      tuple,
      places: [...ordinary, ...placesOfList(checker, member)],
      given,
    };
    const labels = tuple?.target.labeledElementDeclarations?.flatMap((label) => label?.name.getText() ?? []) ?? [];
    return Object.assign(new Variant(callable, order, list, labels), { isAlternative: true });
  });
}
