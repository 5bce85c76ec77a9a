// With no types for the library, all that it wraps is `any`. The function in the wrapper still has a signature.
import type { Scope } from "../../engine/checker/scope";
import { memberWritesNamed } from "../../engine/syntax/member-writes";
import { wrappedIn } from "../interpreter/search/wrappers";
import { literalIn } from "../readers/keywords/key-places";
import { keysWrittenIn } from "../readers/keywords/written-keys";
import { ts } from "../../engine/syntax/compiler";
import { endOfTrail, trail } from "../expressions/trail";

const MOST_STEPS = 5;

/** What is inside `memo`, `forwardRef` and `Object.assign`, or has been made a member of what they return. */
export function wrappedComponentOf(scope: Scope, value: ts.Expression, steps = 0): ts.Expression | undefined {
  const origin = steps < MOST_STEPS ? endOfTrail(scope, value) : undefined;
  const member = origin && ts.isPropertyAccessExpression(origin) ? memberOf(scope, origin) : undefined;
  const inner = origin && ts.isCallExpression(origin) ? wrappedIn(scope, origin) : member;
  return inner && (wrappedComponentOf(scope, inner, steps + 1) ?? inner);
}

/** The `Item` of `Object.assign(Root, { Item })` or of `Root.Item = Item`. */
function memberOf(scope: Scope, { expression, name }: ts.PropertyAccessExpression): ts.Expression | undefined {
  const steps = [...trail(scope, expression)];
  const last = steps.at(-1);
  const layers = last && ts.isCallExpression(last) && wrappedIn(scope, last) ? last.arguments : [];
  const merged = layers.flatMap((each) => keysWrittenIn(literalIn(each)));
  const key = merged.findLast((each) => each.name === name.text);
  if (key) return ts.isShorthandPropertyAssignment(key.node) ? key.node.name : key.value;
  const assigned = steps
    .filter(ts.isVariableDeclaration)
    .flatMap((root) =>
      memberWritesNamed(name.text, root.getSourceFile()).filter(({ owner }) => owner.getText() === root.name.getText()),
    );
  return assigned.at(-1)?.value as ts.Expression | undefined;
}
