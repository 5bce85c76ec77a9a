// Arrays, and the arguments of a call.
import { onlyOriginIn } from "../../implementations/resolution";
import { isFixed } from "../../implementations/tables";
import { ts } from "../../../engine/syntax/compiler";
import { type Constant, SOMETHING } from "../../expressions/constant-folding";
import type { Run } from "../state";
import { ANYTHING, MISSING, type Shape, type Thing, UNDEFINED, type Value, constant, knownOf } from "../memory/values";
import { readField, shapeOf } from "./objects";
import { expose, thingIn } from "../memory/escapes";

export function listOf(
  run: Run,
  values: readonly Value[],
  length: Value = constant(values.length),
  others: Shape["others"] = "missing",
): Thing {
  const fields = new Map(values.map((value, index) => [`${index}`, value]));
  return run.thing({ fields: fields.set("length", length), others }, { isList: true });
}

/** A list of which nothing is known. */
export function anyList(run: Run, values: readonly Value[] = []): Thing {
  return listOf(run, values, ANYTHING, "unknown");
}

/** As many of the first elements as are known, and whether those are all. */
export function elementsOf(run: Run, list: Value): { values: Value[]; isAll: boolean } {
  const thing = thingIn(list);
  if (thing?.isList) {
    const { fields, others } = thing.cell.content;
    const values: Value[] = [];
    for (let value; (value = fields.get(`${values.length}`));) values.push(value);
    return { values, isAll: others === "missing" };
  }
  const origin = list.kind === "outside" && !thing ? onlyOriginIn(list.found()) : undefined;
  const written = origin && ts.isArrayLiteralExpression(origin.node) ? origin.node.elements : undefined;
  if (!origin || !written || written.some(ts.isSpreadElement) || !isFixed(run.finder, origin))
    return { values: [], isAll: false };
  return {
    values: written.map((node) => run.outside(node, () => run.finder.valueOf(node, origin.context), false)),
    isAll: true,
  };
}

export function listWritten(run: Run, nodes: readonly ts.Expression[]): Thing {
  const values: Value[] = [];
  for (const [index, node] of nodes.entries()) {
    if (!ts.isSpreadElement(node)) {
      values.push(ts.isOmittedExpression(node) ? UNDEFINED : run.evaluate(node));
      continue;
    }
    const spread = run.evaluate(node.expression);
    const { values: inner, isAll } = thingIn(spread) ? elementsOf(run, spread) : { values: [], isAll: false };
    const length = thingIn(spread) ? readField(run, spread, "length") : ANYTHING;
    if (!thingIn(spread)) run.use(spread);
    const before = values.length;
    values.push(...inner);
    if (isAll && knownOf(length) === inner.length) continue;
    // Nothing after this has a place that is known.
    const later = nodes.slice(index + 1);
    for (const each of later) expose(run, run.evaluate(ts.isSpreadElement(each) ? each.expression : each), true);
    return later.length === 0 && isAll ? listOf(run, values, shifted(run, length, before)) : anyList(run, values);
  }
  return listOf(run, values);
}

export function sliceOf(run: Run, list: Value, start: number): Thing {
  const { values, isAll } = elementsOf(run, list);
  if (!thingIn(list)) run.use(list);
  return isAll
    ? listOf(run, values.slice(start), shifted(run, readField(run, list, "length"), -start))
    : anyList(run, values.slice(start));
}

function shifted(run: Run, length: Value, by: number): Value {
  const shift = (known: Constant): Constant => (typeof known === "number" ? Math.max(0, known + by) : known);
  return by === 0 ? length : run.computed(undefined, [length], shift);
}

/** `Object.keys` and its like. The caller's own keys are stood for by one element. */
export function entriesOf(run: Run, owner: Value, part: "keys" | "values" | "entries"): Thing {
  const thing = thingIn(owner);
  if (thing?.isList) return (expose(run, owner), anyList(run));
  const { fields, others } = shapeOf(run, owner);
  const pairs = [...fields]
    .filter(([, value]) => value !== MISSING)
    .map(([key, value]): Value[] => [constant(key), value]);
  const isOpen = thing && (others === "passed" || others === "shadowed");
  if (isOpen)
    pairs.push(
      (["key", "value"] as const).map((each) => ({ ...constant(SOMETHING), standsFor: { part: each, of: thing } })),
    );
  const values = pairs.map((pair) =>
    part === "entries" ? listOf(run, pair) : (pair[part === "keys" ? 0 : 1] ?? ANYTHING),
  );
  const isExact = others === "missing" && ![...fields.values()].some(({ mayBeMissing }) => mayBeMissing);
  return listOf(run, values, isExact ? undefined : ANYTHING, others === "unknown" ? "unknown" : "missing");
}
