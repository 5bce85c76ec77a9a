// Source: parameters that a compiler moved into the body, as `var depth = arguments.length > 0 && ... ? ... : 1`.
// TypeScript sees only a function that reads `arguments`, so here they are positions. This gives them their names.
import { MAX_POSITION } from "../../../../runtime/model";
import type { Note } from "../../../../runtime/notes";
import { indexReadBy } from "../../callables/list-uses";
import { ts } from "../../../engine/syntax/compiler";
import { usesOfArguments } from "../../../engine/syntax/nodes";
import type { Reading, Source } from "../reader";

const TEMPORARY = /^_([a-z]|ref|param)\d*$/;

export function readLoweredPositions({ callable }: Reading): Source[] {
  const { implementation, parameters, rest, hasList } = callable;
  if (!hasList || !implementation || rest?.node) return [];
  const uses = usesOfArguments(implementation);
  const variables = new Map(uses.map((use) => [use, ts.findAncestor(use, ts.isVariableDeclaration)]));
  const items = new Map<number, Note>();
  let lowered = 0;
  for (const variable of new Set(variables.values())) {
    const own = uses.filter((use) => variables.get(use) === variable);
    const [index, ...others] = new Set(own.flatMap((use) => indexReadBy(use) ?? []));
    const isLowered =
      variable?.initializer &&
      ts.isConditionalExpression(variable.initializer) &&
      variable.parent.parent.parent.parent === implementation;
    const position = (index ?? -1) - parameters.length;
    if (!isLowered || others.length > 0 || position < 0 || position > MAX_POSITION) continue;
    items.set(position, {
      name: ts.isIdentifier(variable.name) && !TEMPORARY.test(variable.name.text) ? variable.name.text : undefined,
    });
    lowered += own.length;
  }
  if (items.size === 0) return [];
  return [lowered < uses.length ? { items, final: {} } : { items }];
}
