// Tags: `<Inner size="sm" {...props} />` is a call of `Inner` with a copy of its props, after its `defaultProps`.
import { ts } from "../../../engine/syntax/compiler";
import { type Origin, isRunnable, originsIn } from "../../implementations/resolution";
import { isComponentDefinition } from "../../implementations/search";
import { markEscaped, markSeen } from "../memory/escapes";
import { externalBinding } from "../memory/externals";
import { noteHandover } from "../memory/handovers";
import { constantIn } from "../memory/supposition";
import {
  ANYTHING,
  EMPTY_SHAPE,
  type ObjectValue,
  UNDEFINED,
  type Value,
  constant,
  fieldOf,
  isAsGiven,
} from "../memory/values";
import type { InterpreterState } from "../state";
import { renderWith } from "./framework-components";
import { callOrigin, inEach } from "./functions";
import { listOf } from "./lists";
import { copyWithout, mergeInto, readField, shapeOf, writeField } from "./objects";

export function evaluateTag(
  state: InterpreterState,
  node: ts.JsxElement | ts.JsxSelfClosingElement | ts.JsxFragment,
): Value {
  const opening = ts.isJsxElement(node) ? node.openingElement : node;
  const tag = ts.isJsxFragment(opening) ? undefined : opening;
  const props = state.object(EMPTY_SHAPE);
  for (const attribute of tag?.attributes.properties ?? []) {
    if (ts.isJsxSpreadAttribute(attribute)) mergeInto(state, props, state.evaluate(attribute.expression));
    else {
      const value = attribute.initializer ? state.evaluate(attribute.initializer) : constant(true, attribute);
      writeField(state, props, attribute.name.getText(), value);
    }
  }
  for (const child of ts.isJsxSelfClosingElement(node) ? [] : node.children)
    if (!ts.isJsxText(child)) markSeen(state, state.evaluate(child));
  noteHandover(state, [props]);
  const namesComponent = tag && !ts.isJsxNamespacedName(tag.tagName) && !/^[a-z][\w-]*$/.test(tag.tagName.getText());
  return { ...makeElement(state, namesComponent ? state.evaluate(tag.tagName) : ANYTHING, props), node };
}

export function makeElement(state: InterpreterState, component: Value, props: Value): Value {
  const { finder } = state;
  const isWorthFollowing = component.kind === "external" && state.mayFollow && state.isLive(props);
  const origins = isWorthFollowing ? originsIn(finder.callablesIn(component.find(finder))) : [];
  const isRead = origins.length > 0 && origins.every(state.framework ? isComponentDefinition : isRunnable);
  markSeen(
    state,
    isRead ? inEach(state, origins, (origin) => render(state, origin, copyWithout(state, props, []))) : props,
  );
  markSeen(state, component);
  return ANYTHING;
}

export function render(state: InterpreterState, origin: Origin, props: ObjectValue): Value {
  if (state.framework) return renderWith(state, state.framework, origin, props);
  const { node } = origin;
  // A compiler may have lowered a class to a function.
  const isClass =
    ts.isClassLike(node) ||
    (ts.isFunctionDeclaration(node) &&
      originsIn(state.finder.attachedTo({ ...origin, isInstance: true }, "render")).length > 0);
  if ((isClass || state.appliesDefaultProps) && !applyDefaultProps(state, origin, props, isClass)) {
    markEscaped(state, props);
    return ANYTHING;
  }
  if (!isClass) return callOrigin(state, origin, UNDEFINED, listOf(state, [props, ANYTHING]));
  const shape = props.cell.content;
  const instance = callOrigin(state, origin, "new", listOf(state, [props, ANYTHING]));
  writeField(state, instance, "props", state.object(shape));
  const result = state.call(readField(state, instance, "render"), instance, listOf(state, []));
  // Its other methods have the props too.
  markSeen(state, instance);
  return result;
}

/** False if the component has some that cannot be read. */
function applyDefaultProps(state: InterpreterState, origin: Origin, props: ObjectValue, isClass: boolean): boolean {
  const table = externalBinding(state, undefined, (finder) => finder.memberOf([origin], "defaultProps"), false);
  const resolution = table.find(state.finder);
  // A base class that cannot be read is the library's own, which has none.
  if (resolution.length === 0 || (resolution === "unread" && isClass)) return true;
  const { fields, others } = shapeOf(state, table);
  if (others !== "missing") return false;
  for (const [key, fallback] of fields) {
    const given = fieldOf(props.cell.content, key);
    const form = state.depth === 0 ? "declared" : "written";
    if (isAsGiven(given)) writeField(state, props, key, state.fallBack(given.key, fallback, undefined, form));
    else if (constantIn(given) === undefined) writeField(state, props, key, fallback);
  }
  return true;
}
