// What `describe-docs annotate` has to carry from a source file into its declaration file.
import { isDescribed, keyHoldersOf, keysIn, mergeKey } from "../../../runtime/keywords";
import type { Argument } from "../../../runtime/model";
import type { Note } from "../../../runtime/notes";
import {
  MemberNote,
  type Variant,
  declaredBy,
  describedNotesOf,
  namePathOf,
  namedDeclarationOf,
  tuplesOf,
} from "../../analysis/api";
import type { Scope } from "../../engine/checker/scope";
import type { ts } from "../../engine/syntax/compiler";
import { isPatternText } from "../../engine/syntax/nodes";
import { documentedBy } from "../catalog/candidates";
import { type SignatureAddress, signatureAddressOf } from "./anchors";
import { defaultBasisOf, defaultSourceOf } from "../../../runtime/default-source";

export interface Annotation extends SignatureAddress {
  /** Every ordinary parameter, as it is declared. */
  ordinary: { name: string; type: string; defaultValue?: string }[];
  summary?: string;
  parameters: Note[];
  list?: Note;
  items: Note[];
  final?: Note;
  keys: KeyAnnotation[];
}

export interface KeyAnnotation {
  /** The index of its parameter or position, and that one's name if no other could be meant by it. */
  holder: number;
  holderName?: string;
  path: string[];
  note: Note;
}

export function annotationsFor(scope: Scope, candidate: ts.Node): Annotation[] {
  return documentedBy(scope, candidate).flatMap((variant) => (variant.order === 0 && annotationOf(variant)) || []);
}

/** Declared types and JSDoc are in the declaration file already. Defaults and destructured names are not. */
function annotationOf(variant: Variant): Annotation | undefined {
  const { callable, documentation } = variant;
  const said = describedNotesOf(callable);
  const named = namedDeclarationOf(callable);
  const namePath = namePathOf(named);
  if (!said || !namePath) return undefined;
  // In a union of tuples each member names its positions differently.
  const isUnion = tuplesOf(callable).length > 1;
  const noteOf = (merged: Argument | undefined, note: Note | undefined): Note =>
    isUnion
      ? { ...note }
      : { ...note, name: merged?.unnamed ? undefined : merged?.name, defaultValue: publishedDefaultOf(merged) };
  const { arglist } = documentation;
  const items = (arglist?.sequence ?? []).map((item, position) => noteOf(item, said.items?.get(position)));
  const final = arglist?.final && (said.final ?? !isUnion) ? noteOf(arglist.final, said.final) : undefined;
  const parameters = documentation.arguments
    .map((parameter) => ({
      ...said.parameters?.get(parameter.name),
      name: parameter.name,
      defaultValue: publishedDefaultOf(parameter),
    }))
    .filter(
      ({ name, defaultValue }) => !isPatternText(name) && (defaultValue !== undefined || said.parameters?.has(name)),
    );
  return {
    ...signatureAddressOf(callable, named.getSourceFile().fileName, namePath),
    ordinary: declaredBy(callable).parameters.map(({ name, expects = [], defaultValue }) => ({
      name,
      defaultValue,
      type: expects.join(" | "),
    })),
    summary: said.summary?.description,
    parameters,
    list: arglist && { ...said.list, name: arglist.name },
    items: items.slice(0, final ? undefined : items.findLastIndex(({ name }) => name !== undefined) + 1),
    final,
    keys: keysOf(variant),
  };
}

/** The described keys, and those that the code destructures if it gives any a default. */
function keysOf({ documentation, keyNotes }: Variant): KeyAnnotation[] {
  const names = keyHoldersOf(documentation).map(({ argument }) => (argument.unnamed ? undefined : argument.name));
  return keyNotes.flatMap((notes, holder) => {
    const name = names[holder];
    const holderName = name && !isPatternText(name) && names.indexOf(name) === holder ? name : undefined;
    const keys = keysUnder(notes, []).map((key) => ({ ...key, holder, holderName }));
    const hasDefaults = keys.some(({ note }) => !note.description && note.defaultValue !== undefined);
    return keys.filter(({ note }) => hasDefaults || note.description);
  });
}

/** A type's members are in the declaration file already, and so is the text of a dotted tag. */
function keysUnder(notes: readonly Note[], above: readonly string[]): Pick<KeyAnnotation, "path" | "note">[] {
  return keysIn(notes.filter((note) => !(note instanceof MemberNote))).flatMap(({ name, notes: all }) => {
    const said = all.find((note) => isDescribed({ name, notes: [note] }));
    const merged = mergeKey({ name, notes: all });
    const path = [...above, name];
    return [
      {
        path,
        note: {
          expects: said?.expects,
          description: said && merged.description,
          defaultValue: publishedDefaultOf(merged),
        },
      },
      ...keysUnder(all, path),
    ];
  });
}

/** Readers take what is published for certain, so a default that rests on an assumption stays out. */
function publishedDefaultOf(argument: Argument | undefined): string | undefined {
  return argument && defaultBasisOf(defaultSourceOf(argument)) !== "assumed" ? argument.defaultValue : undefined;
}
