// Source: parameters that a compiler moved into the body, as `var depth = arguments.length > 0 && ... ? ... : 1`.
// TypeScript sees only a function that reads `arguments`, so here they are positions.
import { receptionOf } from "../../fallbacks/received-values";
import { codeOf } from "../matching-code";
import type { Reading, Source } from "../reader";

export function readLoweredPositions({ callable }: Reading): Source[] {
  const { implementation, parameters, rest, hasList } = callable;
  if (!hasList || !implementation || rest?.node) return [];
  const { values, otherUsesOfArguments } = receptionOf(implementation);
  const moved = [...values.slice(parameters.length).entries()];
  const code = moved.length > 0 ? codeOf(callable) : undefined;
  if (!code) return [];
  const items = new Map(
    moved.map(([position, value]) => [position, { name: value?.name, ...code.noteOf(value?.initializer) }]),
  );
  return [otherUsesOfArguments > 0 ? { items, final: {} } : { items }];
}
