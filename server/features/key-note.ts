// The key that is focused in the editor's completion list, if it has a default to tell.
import { mergeKey } from "../../runtime/keywords";
import { type Argument, hasTellingDefault } from "../../runtime/model";
import { keysOfLiteral, literalTakingKeyAt } from "../analysis/calls/key-at-cursor";
import { ANY_CALLABLE } from "../analysis/calls/should-show";
import type { Scope } from "../engine/checker/scope";

/** An item may insert more than the name, as `size={}`, `"max-age": ` and `async load() {}` do. */
const NAME_IN_ITEM = /^(?:(["'])(.*?)\1|(?:async\s+\*?)?([^\s=:(<,?]+))/;

/** `item` is the text that the list would insert. */
export function keyNote(scope: Scope, offset: number, item: string): Argument | undefined {
  const [, , quoted, bare] = NAME_IN_ITEM.exec(item) ?? [];
  const literal = literalTakingKeyAt(scope.file, offset);
  const key = literal && keysOfLiteral(scope, literal, ANY_CALLABLE).find(({ name }) => name === (quoted ?? bare));
  const merged = key && mergeKey(key);
  return merged && hasTellingDefault(merged) ? merged : undefined;
}
