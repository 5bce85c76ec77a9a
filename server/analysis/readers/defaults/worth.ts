// Which defaults are worth a hover's room. All of them show in lists of keys, the note and the panel.
import { defaultNoteOf } from "../../../../runtime/default-source";
import { type Argument, hasTellingDefault } from "../../../../runtime/model";
import type { Note } from "../../../../runtime/notes";

const BLAND_VALUE = /^(null|""|''|``|(["'`])div\2)$/;
const MARKUP_ATTRIBUTE = /^(xmlns|class|className|style|role)$|^(aria|data)-/;

/** Such a default earns no hover, and comes last in one that another has earned. */
export function isBoilerplate(name: string, { defaultValue = "", resolvedDefault }: Note): boolean {
  return BLAND_VALUE.test(resolvedDefault ?? defaultValue) || MARKUP_ATTRIBUTE.test(name);
}

export function belongsInHover(note: Note): boolean {
  return hasTellingDefault(note) && !note.isImplied;
}

/** A row or a key as a hover has it: without a `false` that nobody wrote. */
export function asInHover<Shown extends Argument>(argument: Shown): Shown {
  return defaultNoteOf(argument).isImplied ? { ...argument, hasDefault: false, defaultValue: undefined } : argument;
}
