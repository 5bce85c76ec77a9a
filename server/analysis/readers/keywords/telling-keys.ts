// Whether keys are worth showing. A key is "telling" if it has a description, or a default other than `{}` or `[]`.
import { type Key, hasDefaultInCode, isFolded, keysIn, mergeKey } from "../../../../runtime/keywords";
import { defaultAmong } from "../../../../runtime/merge";
import { NO_DESCRIPTION, hasTellingDefault } from "../../../../runtime/model";
import type { Note } from "../../../../runtime/notes";
import { belongsInHover, isBoilerplate } from "../defaults/worth";
import { MemberNote, TypeNote } from "./type-members";

/** Whether one of the keys has a description or a default. Types are opened only as far as the call's literals go. */
export function hasTellingKeys(notes: readonly Note[]): boolean {
  const opened = notes.filter((note) => !note.isUnopened);
  return keysIn(opened).some((key) => isTelling(key) || hasTellingKeys(key.notes));
}

function isTelling({ notes }: Key): boolean {
  return hasTellingDefault(defaultAmong(notes) ?? {}) || notes.some(({ description }) => description);
}

/** The same of a component, without the attributes that it takes from an element. */
export function hasTellingProps(notes: readonly Note[]): boolean {
  return ownKeysIn(notes).some((key) => isTelling(key) || hasTellingKeys(writtenNotesOf(key)));
}

/** The notes that could give a key a default. Most types claim none, and this tells so without listing their keys. */
export function notesWithKeyDefaults(notes: readonly Note[], needsOrder: boolean): readonly Note[] {
  if (notes.some((note) => note instanceof TypeNote && note.mayClaimDefaults())) return notes;
  const others = notes.filter((note) => !(note instanceof TypeNote));
  const hasDefault = (key: Key): boolean =>
    defaultAmong(key.notes) !== undefined || notesWithKeyDefaults(writtenNotesOf(key), false).length > 0;
  if (!keysIn(others).some(hasDefault)) return [];
  return needsOrder ? notes : others;
}

/** Without the keys that are folded or that every element has, unless the code gives them a default. */
export function ownKeysIn(notes: readonly Note[]): Key[] {
  const isCommon = (key: Key): boolean =>
    key.notes.some((note) => note instanceof MemberNote && note.ranking.isCommonAttribute) && !hasDefaultInCode(key);
  return keysIn(notes).filter((key) => !isFolded(key) && !isCommon(key));
}

/** Whether a key has something that TypeScript's own hover on it lacks. */
export function addsToHover(key: Key): boolean {
  const member = key.notes.find((note) => note instanceof MemberNote);
  const { description, defaultValue } = mergeKey(key);
  const isNewText =
    description !== "" &&
    description !== NO_DESCRIPTION &&
    !(member?.isTextShown && description === member.description);
  const isShown =
    member?.isDefaultShown &&
    [member.defaultValue, member.asWritable(member.defaultValue ?? "")].includes(defaultValue);
  const note = defaultAmong(key.notes) ?? {};
  return isNewText || (belongsInHover(note) && !isBoilerplate(key.name, note) && !isShown);
}

/** Without the notes of a key that the call gives no literal, where its own keys would take work to find. */
export function writtenNotesOf({ notes }: Key): Note[] {
  return notes.filter((note) => !note.isUnopened);
}
