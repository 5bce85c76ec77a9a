// Source: the type of each parameter and position, which says how a default from a comment is written.
import type { Note } from "../../../../runtime/notes";
import { acceptedTypeOf, asWritable } from "../../callables/writable-defaults";
import type { ts } from "../../../engine/syntax/compiler";
import type { Reading, Source } from "../reader";

export function readValueTypes({ callable: { scope, parameters }, places, stronger }: Reading): Source[] {
  const noteOf = (type: () => ts.Type | undefined): Note => ({
    asWritable: (claimed) => asWritable(scope.checker, claimed, type),
  });
  const typeAt = (index: number) => (): ts.Type | undefined =>
    places[index]?.isRest ? undefined : places[index]?.type();
  const positions = stronger.flatMap(({ items }) => [...(items?.keys() ?? [])]);
  return [
    {
      parameters: new Map(
        parameters.map(({ name, symbol }) => [name, noteOf(() => acceptedTypeOf(scope.checker, symbol))]),
      ),
      items: new Map(positions.map((position) => [position, noteOf(typeAt(parameters.length + position))])),
    },
  ];
}
