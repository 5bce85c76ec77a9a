// Forms: `<Inner size="sm" {...props} />` in each of its compiled spellings, and `defaultProps`.
import { type Origin, isRunnable, originsIn } from "../../implementations/resolution";
import { ts } from "../../../engine/syntax/compiler";
import type { Run } from "../state";
import { ANYTHING, MISSING, type Thing, UNDEFINED, type Value, constant, isRaw, knownOf } from "../memory/values";
import { callOrigin, inEach, releaseAllIn } from "./functions";
import { listOf } from "./lists";
import { mergeInto, readField, shapeOf, writeField } from "./objects";
import { EMPTY, expose, fieldOf } from "../memory/escapes";

export function evaluateTag(run: Run, node: ts.JsxElement | ts.JsxSelfClosingElement | ts.JsxFragment): Value {
  const tag = ts.isJsxElement(node) ? node.openingElement : ts.isJsxFragment(node) ? undefined : node;
  const props = run.thing(EMPTY);
  for (const attribute of tag?.attributes.properties ?? []) {
    if (ts.isJsxSpreadAttribute(attribute)) mergeInto(run, props, run.evaluate(attribute.expression));
    else
      writeField(
        run,
        props,
        attribute.name.getText(),
        attribute.initializer ? run.evaluate(attribute.initializer) : constant(true, attribute),
      );
  }
  for (const child of ts.isJsxSelfClosingElement(node) ? [] : node.children)
    if (!ts.isJsxText(child)) hand(run, run.evaluate(child));
  const isComponent = tag && !ts.isJsxNamespacedName(tag.tagName) && !/^[a-z][\w-]*$/.test(tag.tagName.getText());
  return makeElement(run, isComponent ? run.evaluate(tag.tagName) : ANYTHING, props, node);
}

export function makeElement(run: Run, component: Value, props: Value, node: ts.Node): Value {
  const isWorth = component.kind === "outside" && run.mayFollow && run.isLive(props);
  const origins = isWorth ? originsIn(run.finder.callablesIn(component.found())) : [];
  if (origins.length > 0 && origins.every(isRunnable)) {
    // React makes a copy, and the component cannot change the props of the one around it.
    hand(
      run,
      inEach(run, origins, (origin) => render(run, origin, run.thing(shapeOf(run, props)))),
    );
  } else hand(run, props);
  run.use(component);
  return { ...ANYTHING, node };
}

export function render(run: Run, origin: Origin, props: Thing): Value {
  // A compiler may have lowered a class to a function.
  const isClass =
    ts.isClassLike(origin.node) ||
    (ts.isFunctionDeclaration(origin.node) &&
      originsIn(run.finder.attachedTo({ ...origin, isInstance: true }, "render")).length > 0);
  const table = run.finder.memberOf([origin], "defaultProps");
  if (table.length > 0 && (isClass || run.hasFunctionDefaults())) {
    const { fields, others } = shapeOf(
      run,
      run.outside(undefined, () => table, false),
    );
    // A base that cannot be read is React's own, which has none.
    if (others === "unknown" && (table !== "unread" || !isClass)) return (expose(run, props), ANYTHING);
    for (const [key, fallback] of fields) {
      const given = fieldOf(props.cell.content, key);
      const isLeftOut = given === MISSING || knownOf(given) === undefined;
      if (isRaw(given) || isLeftOut)
        writeField(
          run,
          props,
          key,
          isRaw(given)
            ? run.settle(given.key, fallback, undefined, run.depth === 0 ? "declared" : "written")
            : fallback,
        );
    }
  }
  if (!isClass) return callOrigin(run, origin, UNDEFINED, listOf(run, [props, ANYTHING]));
  const shape = props.cell.content;
  const { length } = run.evidence.leaks;
  const instance = callOrigin(run, origin, "new", listOf(run, [props, ANYTHING]));
  // React's own base class only stores them.
  run.evidence.leaks.length = length;
  writeField(run, instance, "props", run.thing(shape));
  return run.call(readField(run, instance, "render"), instance, listOf(run, []));
}

/** Hands a value to React, which uses it and calls what it holds, but changes nothing. */
export function hand(run: Run, value: Value): void {
  releaseAllIn(run, value);
  expose(run, value);
}
