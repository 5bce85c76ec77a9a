// Tags: `<Inner size="sm" {...props} />` is a call of `Inner` with a copy of its props, after its `defaultProps`.
import { ts } from "../../../engine/syntax/compiler";
import {
  type ElementMaker,
  appliesDefaultProps,
  attributeMergerOf,
  elementMakerOf,
} from "../../libraries/element-makers";
import { packageNameIn } from "../../libraries/installed";
import { frameworkOfPackage } from "../../libraries/libraries";
import { markEscaped, markSeen } from "../memory/escapes";
import { memberOf, peekAt } from "../heap/members";
import { type Runnable, layersOf, runnablesOf } from "../heap/runnables";
import { noteHandover, noteOtherElement } from "../memory/handovers";
import { constantIn, loadedConstantIn } from "../memory/supposition";
import { withTraits } from "../memory/layouts";
import {
  ANYTHING,
  EMPTY_SHAPE,
  MISSING,
  type ObjectValue,
  UNDEFINED,
  type Value,
  constant,
  fieldOf,
  isAsGiven,
} from "../memory/values";
import type { InterpreterState } from "../state";
import { callModel, renderWith } from "./framework-components";
import { callRunnable, inEach } from "./functions";
import { listOf, readField, writeField } from "./fields";
import { copyWithout, mergeInto, shapeOf } from "./merges";

export function evaluateTag(
  state: InterpreterState,
  node: ts.JsxElement | ts.JsxSelfClosingElement | ts.JsxFragment,
): Value {
  const opening = ts.isJsxElement(node) ? node.openingElement : node;
  const tag = ts.isJsxFragment(opening) ? undefined : opening;
  const namesComponent =
    tag && !ts.isJsxNamespacedName(tag.tagName) && !(ts.isIdentifier(tag.tagName) && /^[a-z]/.test(tag.tagName.text));
  const maker = (): ElementMaker => elementMakerOf(state.heap.modules.files, node.getSourceFile(), tag);
  const attributes = tag?.attributes.properties ?? [];
  const props = propsOf(
    state,
    attributes,
    namesComponent && attributes.some(ts.isJsxSpreadAttribute) ? maker() : undefined,
  );
  const children = ts.isJsxSelfClosingElement(node) ? [] : node.children.filter(isContent);
  for (const child of children) if (!ts.isJsxText(child)) markSeen(state, state.evaluate(child));
  if (children.length > 0) writeField(state, props, "children", ANYTHING);
  noteHandover(state, [props]);
  return withTraits(makeElement(state, namesComponent ? state.evaluate(tag.tagName) : ANYTHING, props, maker), {
    node,
  });
}

function isContent(child: ts.JsxChild): boolean {
  if (ts.isJsxText(child)) return !child.containsOnlyTriviaWhiteSpaces;
  return !ts.isJsxExpression(child) || child.expression !== undefined;
}

function propsOf(state: InterpreterState, attributes: readonly ts.JsxAttributeLike[], maker?: ElementMaker): Value {
  const merger = maker && attributeMergerOf(maker);
  const sources: Value[] = [];
  let own: ObjectValue | undefined;
  for (const attribute of attributes) {
    if (merger && ts.isJsxSpreadAttribute(attribute)) {
      sources.push(state.evaluate(attribute.expression));
      own = undefined;
      continue;
    }
    if (!own) sources.push((own = state.object(EMPTY_SHAPE)));
    if (ts.isJsxSpreadAttribute(attribute)) mergeInto(state, own, state.evaluate(attribute.expression));
    else {
      const value = attribute.initializer ? state.evaluate(attribute.initializer) : constant(true, attribute);
      writeField(state, own, ts.isIdentifier(attribute.name) ? attribute.name.text : attribute.name.name.text, value);
    }
  }
  if (merger && sources.length > 1) return callModel(state, maker.packageName, merger, sources);
  return own ?? copyWithout(state, sources[0] ?? UNDEFINED, []);
}

/** From the last values of `$$element`. */
export function makerGivenBy(values: readonly Value[]): ElementMaker {
  const [specifier, major, isClassic] = values.map(loadedConstantIn);
  return {
    packageName: typeof specifier === "string" ? packageNameIn(specifier) : "",
    major: typeof major === "number" ? major : undefined,
    isClassic: isClassic === true,
  };
}

export function makeElement(
  state: InterpreterState,
  component: Value,
  props: Value,
  makerOf: () => ElementMaker,
): Value {
  const { framework } = state;
  const isNamed = component.kind === "external" || component.kind === "closure";
  const maker = isNamed && state.mayFollow && state.isLive(props) ? makerOf() : undefined;
  // Only a question about a framework's component follows the rules of that framework.
  const isFollowed = maker && (framework ?? !frameworkOfPackage(maker.packageName));
  const runnables = isFollowed ? runnablesOf(state.heap, component, "far", framework && "or options") : [];
  if (runnables.length > 0) noteOtherElement(state, props);
  const result =
    runnables.length > 0 &&
    inEach(state, runnables, (each) => render(state, each, copyWithout(state, props, []), maker));
  // A component that is not read may keep an object of its module's, and change it.
  if (state.isLoading) markEscaped(state, props);
  else markSeen(state, result || props);
  if (!result) markSeen(state, component);
  return ANYTHING;
}

export function render(state: InterpreterState, component: Runnable, props: ObjectValue, maker?: ElementMaker): Value {
  if (state.framework) return renderWith(state, state.framework, component.named, props);
  const { heap } = state;
  const layers = layersOf(heap, component);
  const inner = layers.at(-1) ?? component;
  // A compiler may have lowered a class to a function.
  const { node } = inner.object;
  const isClass =
    node !== undefined &&
    (ts.isClassLike(node) ||
      (ts.isFunctionDeclaration(node) &&
        peekAt(heap, memberOf(heap, inner.named, "prototype"), "render").kind === "closure"));
  if (!applyDefaultProps(state, layers, props, isClass, maker)) {
    markEscaped(state, props);
    return ANYTHING;
  }
  if (!isClass) return callRunnable(state, inner, UNDEFINED, listOf(state, [props, ANYTHING]));
  const shape = props.cell.content;
  const instance = callRunnable(state, inner, "new", listOf(state, [props, ANYTHING]));
  writeField(state, instance, "props", state.object(shape));
  const result = state.call(readField(state, instance, "render"), instance, listOf(state, []));
  // Its other methods have the props too.
  markSeen(state, instance);
  return result;
}

/** A wrapper's go before those of what it wraps. False if some that may count cannot be read. */
function applyDefaultProps(
  state: InterpreterState,
  layers: readonly Runnable[],
  props: ObjectValue,
  isClass: boolean,
  maker: ElementMaker | undefined,
): boolean {
  for (const [index, { object, named }] of layers.entries()) {
    const forward = object.kind === "closure" ? object.forward : undefined;
    const isBareClass = isClass && !forward;
    const applies =
      maker && appliesDefaultProps(maker, (isBareClass && "class") || (index === 0 ? "type" : "memoised"));
    const found = applies === false ? MISSING : peekAt(state.heap, named, "defaultProps");
    // A base class that cannot be read is the library's own, which has none.
    if (found !== MISSING && !(found === ANYTHING && isBareClass)) {
      const { fields, others } = shapeOf(state, readField(state, named, "defaultProps"));
      if (others !== "missing") return false;
      for (const [key, fallback] of fields) fillIn(state, props, key, applies ? fallback : ANYTHING);
    }
    if (!forward?.makesElement) break;
  }
  return true;
}

function fillIn(state: InterpreterState, props: ObjectValue, key: string, fallback: Value): void {
  const given = fieldOf(props.cell.content, key);
  const form = state.depth === 0 ? "declared" : "written";
  if (isAsGiven(given)) writeField(state, props, key, state.fallBack(given.key, fallback, undefined, form));
  else if (constantIn(given) === undefined) writeField(state, props, key, fallback);
}
