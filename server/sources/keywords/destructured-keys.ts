// Source: `{ retries = 3 }` among the parameters, or `const { every = 500 } = options` in the body.
import type { Note } from "../../../runtime/notes";
import type { Received } from "../../fallbacks/received-values";
import { ts } from "../../syntax/compiler";
import { type Code, codeOf } from "../matching-code";
import type { Reading, Source } from "../reader";
import { keyPlacesOf } from "./key-places";
import { mayBeOptions, narrowedBy, optionTypesIn, typeOfKey } from "./option-types";

export function readDestructuredKeys(reading: Reading): Source[] {
  const { callable } = reading;
  const { checker } = callable.scope;
  const isDependency = callable.declaration.getSourceFile().isDeclarationFile;
  return keyPlacesOf(reading).flatMap(({ index, type, literal, sourceOf }) => {
    const members = (): readonly ts.Type[] => narrowedBy(checker, optionTypesIn(checker, type()), literal);
    const mayHaveDefaults =
      !isDependency ||
      members().some((member) => member.getProperties().some(({ flags }) => flags & ts.SymbolFlags.Optional));
    const code = index !== undefined && mayHaveDefaults ? codeOf(callable) : undefined;
    const taken = [...(code?.values[index ?? -1]?.keys ?? [])];
    if (!code || taken.length === 0 || !mayBeOptions(checker, type())) return [];
    // The code may also take keys that are not for callers, or that belong to another member of a union.
    const declared = members();
    const isOpen =
      declared.every((member) => member.getProperties().length === 0) ||
      declared.some((member) => member.getStringIndexType());
    const offered = taken.filter(
      ([name]) => isOpen || declared.some((member) => typeOfKey(checker, member.getProperty(name))),
    );
    return offered.length > 0 ? sourceOf(noteWith(offered, code)) : [];
  });
}

function noteWith(keys: readonly (readonly [string, Received])[], code: Code): Note {
  const noteOf = ({ initializer, keys: inner }: Received): Note => ({
    ...code.noteOf(initializer),
    ...noteWith([...inner], code),
  });
  return keys.length > 0 ? { keywords: () => new Map(keys.map(([name, value]) => [name, noteOf(value)])) } : {};
}
