// The key that is focused in the editor's completion list, if it has a default to tell.
import { mergeKey } from "../../runtime/keywords";
import { type Argument, hasTellingDefault } from "../../runtime/model";
import { ANY_CALLABLE, keysOfLiteral, literalTakingKeyAt } from "../analysis/api";
import type { Scope } from "../engine/checker/scope";
import { dialectOf } from "../engine/files/components/script";
import { isCompiledMarkup, offsetInCode } from "../engine/syntax/components";

/** An item may insert more than the name, as `size={}`, `"max-age": ` and `async load() {}` do. */
const NAME_IN_ITEM = /^(?:(["'])(.*?)\1|(?:async\s+\*?)?([^\s=:(<,?]+))/;

/** `item` is the text that the list would insert. */
export function keyNote(scope: Scope, cursor: number, item: string): Argument | undefined {
  const offset = offsetInCode(scope.file, cursor);
  const literal = offset === undefined ? undefined : literalTakingKeyAt(scope.file, offset);
  if (!literal) return undefined;
  const wanted = isCompiledMarkup(literal) ? propInItem(scope.file.fileName, item) : keyInItem(item);
  const key = keysOfLiteral(scope, literal, ANY_CALLABLE).find(({ name }) => name === wanted);
  const merged = key && mergeKey(key);
  return merged && hasTellingDefault(merged) ? merged : undefined;
}

function keyInItem(item: string): string | undefined {
  const [, , quoted, bare] = NAME_IN_ITEM.exec(item) ?? [];
  return quoted ?? bare;
}

/** Such as `:corner-radius=""` or `bind:open={}`. */
function propInItem(path: string, item: string): string | undefined {
  return dialectOf(path).propIn({ name: item.split("=")[0] ?? "" })?.key;
}
