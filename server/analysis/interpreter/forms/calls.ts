// What a call in the code means: one that is known, one that is followed, or one that cannot be read.
import { ownerIn } from "../../implementations/assignments";
import { originsIn } from "../../implementations/resolution";
import { helperNameOf, usualNameOf, withoutCommas } from "../../implementations/helpers";
import { ts } from "../../../engine/syntax/compiler";
import { declarationsOfName, thisHolderOf } from "../../../engine/syntax/lexical-scopes";
import { lastNameOf } from "../../../engine/syntax/nodes";
import { UNKNOWN } from "../../expressions/constant-folding";
import type { Run } from "../state";
import { ANYTHING, type Thing, UNDEFINED, type Value, isRaw, knownOf } from "../memory/values";
import { hasField, readComputed } from "./computed-keys";
import { initialise, isWorthFollowing } from "./functions";
import { knownCall } from "./built-in-calls";
import { anyList, elementsOf, listOf, listWritten, sliceOf } from "./lists";
import { forEachOf } from "../control/loops";
import { readField } from "./objects";
import { thingIn } from "../memory/escapes";

/** By its name, such a function gives back a value that is already of the right kind. */
const CONVERTS = /^(to[A-Z]|parse|normali[sz]e)|ToString$/;

/** By its name, such a function changes nothing and keeps nothing. */
const ONLY_ASKS = /^_?(is|has)[A-Z]/;

export function evaluateCall(run: Run, node: ts.CallExpression | ts.NewExpression): Value {
  const written = withoutCommas(node.expression);
  if (written.kind === ts.SyntaxKind.SuperKeyword) {
    const owner = thisHolderOf(written)?.parent;
    if (owner && ts.isClassLike(owner)) initialise(run, owner, listWritten(run, node.arguments ?? []));
    return run.frame.self;
  }
  const ownerNode = ownerIn(written);
  const name = lastNameOf(written)?.text;
  const owner = ownerNode ? run.evaluate(ownerNode) : UNDEFINED;
  const callee = !ownerNode
    ? run.evaluate(written)
    : name === undefined
      ? readComputed(run, owner, run.evaluate((written as ts.ElementAccessExpression).argumentExpression), written)
      : readField(run, owner, name, written);
  const list = listWritten(run, node.arguments ?? []);
  const { values, isAll } = elementsOf(run, list);
  if (ts.isNewExpression(node)) return callWith(run, node, callee, "new", list);

  const known = isAll && callee.kind === "outside" ? knownCall(run, nameOf(written), values, node) : undefined;
  const result = known ?? (ownerNode && name !== undefined ? methodCall(run, node, owner, name, list) : undefined);
  if (result) return result;
  const [first] = values;
  const isConverted = first && isRaw(first) && run.given.has(first.key) && CONVERTS.test(name ?? "");
  if (isConverted) return run.computed(node, [first], (known) => (known === undefined ? UNKNOWN : known));
  const call = (): Value =>
    callWith(run, node, callee, ownerNode?.kind === ts.SyntaxKind.SuperKeyword ? run.frame.self : owner, list);
  return ONLY_ASKS.test(name ?? "") ? withoutEffects(run, call) : call();
}

function withoutEffects(run: Run, work: () => Value): Value {
  const { leaks } = run.evidence;
  const [count, effects] = [leaks.length, run.effects];
  const { result } = run.cells.tried(work);
  [leaks.length, run.effects] = [count, effects];
  return result;
}

function callWith(
  run: Run,
  node: ts.CallExpression | ts.NewExpression,
  callee: Value,
  self: Value | "new",
  list: Thing,
): Value {
  const { values, isAll } = elementsOf(run, list);
  const isWorth = isWorthFollowing(run, self, list);
  if (callee.kind === "outside" && (isWorth || (!callee.isImported && values.some(thingIn)))) {
    const alias =
      self !== "new" &&
      isAll &&
      run.mayFollow &&
      originsIn(run.finder.callablesIn(callee.found())).map(usualNameOf).find(Boolean);
    const known = alias && knownCall(run, alias, values, node);
    if (known) return known;
  } else if (callee.kind === "outside" && values.every(isSelfContained) && (self === "new" || self.kind !== "thing")) {
    // It is given nothing of ours, so what it returns can be looked for later, if that matters.
    const { context } = run.frame;
    return run.outside(node, () => run.finder.valueOf(node, context), true);
  }
  return run.call(callee, self, list, node);
}

function isSelfContained(value: Value): boolean {
  return (value.kind === "outside" && !value.thing) || (value.kind === "computed" && knownOf(value) !== UNKNOWN);
}

/** The methods of functions, arrays and objects. */
function methodCall(run: Run, node: ts.CallExpression, owner: Value, name: string, list: Thing): Value | undefined {
  const [first = UNDEFINED, second = UNDEFINED, third] = elementsOf(run, list).values;
  const isFunction = owner.kind === "closure" || owner.kind === "outside";
  if (isFunction && name === "call") {
    const alias =
      owner.kind === "outside" && (thingIn(first) ?? run.isLive(list)) && originsIn(owner.found())[0]?.global;
    const known = alias && knownCall(run, `${alias}.call`, elementsOf(run, list).values, node);
    return known || run.call(owner, first, sliceOf(run, list, 1), node);
  }
  if (isFunction && name === "apply") {
    const [callee, self, values] =
      third && ownerIn(node.expression)?.getText() === "Reflect" ? [first, second, third] : [owner, first, second];
    return run.call(callee, self, thingIn(values) ?? anyList(run, []), node);
  }
  if (name === "hasOwnProperty") return hasField(run, owner, first, node);
  if (name === "forEach" && first.kind === "closure" && (owner.kind === "outside" || thingIn(owner)?.isList)) {
    forEachOf(run, owner, (value) => (run.call(first, second, listOf(run, [value, ANYTHING])), {}));
    return UNDEFINED;
  }
  const start = thingIn(owner)?.isList && name === "slice" && second === UNDEFINED ? (knownOf(first) ?? 0) : undefined;
  return typeof start === "number" && start >= 0 ? sliceOf(run, owner, start) : undefined;
}

/** A global's name has its owners before it, as in `Math.max`. A function of the code's own is no global of that name. */
function nameOf(callee: ts.Expression): string {
  let root = callee;
  while (ts.isPropertyAccessExpression(root)) root = root.expression;
  const isGlobal = ts.isIdentifier(root) && declarationsOfName(root.text, root).length === 0 && root.text !== "React";
  const helper = helperNameOf(callee);
  if (isGlobal) return helper === "freeze" ? helper : callee.getText();
  return /^([A-Z][a-z]+|parse\w+|is[A-Z]\w+)$/.test(helper) ? "" : helper;
}
