// Tags: `<Inner size="sm" {...props} />` is a call of `Inner` with a copy of its props, after its `defaultProps`.
import { ts } from "../../../engine/syntax/compiler";
import { wrapped } from "../../../engine/syntax/nodes";
import {
  type Origin,
  type Resolution,
  anyOf,
  isRunnable,
  onlyOriginIn,
  originsIn,
} from "../../implementations/resolution";
import { isComponentDefinition } from "../../implementations/search";
import type { ValueFinder } from "../../implementations/value-finder";
import {
  type ElementMaker,
  appliesDefaultProps,
  attributeMergerOf,
  elementMakerOf,
} from "../../libraries/element-makers";
import { packageNameIn } from "../../libraries/installed";
import { frameworkOfPackage } from "../../libraries/libraries";
import { markEscaped, markSeen } from "../memory/escapes";
import { externalBinding } from "../memory/externals";
import { noteHandover, noteOtherElement } from "../memory/handovers";
import { constantIn, loadedConstantIn } from "../memory/supposition";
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
import { callModel, renderWith } from "./framework-components";
import { callOrigin, inEach } from "./functions";
import { listOf } from "./lists";
import { copyWithout, mergeInto, readField, shapeOf, writeField } from "./objects";

export function evaluateTag(
  state: InterpreterState,
  node: ts.JsxElement | ts.JsxSelfClosingElement | ts.JsxFragment,
): Value {
  const opening = ts.isJsxElement(node) ? node.openingElement : node;
  const tag = ts.isJsxFragment(opening) ? undefined : opening;
  const namesComponent = tag && !ts.isJsxNamespacedName(tag.tagName) && !/^[a-z][\w-]*$/.test(tag.tagName.getText());
  const maker = (): ElementMaker => elementMakerOf(state.finder.modules.files, node.getSourceFile(), tag);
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
  return { ...makeElement(state, namesComponent ? state.evaluate(tag.tagName) : ANYTHING, props, maker), node };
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
      writeField(state, own, attribute.name.getText(), value);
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
  const { finder, framework } = state;
  const maker = component.kind === "external" && state.mayFollow && state.isLive(props) ? makerOf() : undefined;
  // Only a question about a framework's component follows the rules of that framework.
  const isFollowed = component.kind === "external" && maker && (framework ?? !frameworkOfPackage(maker.packageName));
  const origins = isFollowed ? originsIn(finder.callablesIn(component.find(finder))) : [];
  const isRead = origins.length > 0 && origins.every(framework ? isComponentDefinition : isRunnable);
  if (isRead) noteOtherElement(state, props);
  markSeen(
    state,
    isRead ? inEach(state, origins, (origin) => render(state, origin, copyWithout(state, props, []), maker)) : props,
  );
  markSeen(state, component);
  return ANYTHING;
}

export function render(state: InterpreterState, origin: Origin, props: ObjectValue, maker?: ElementMaker): Value {
  if (state.framework) return renderWith(state, state.framework, origin, props);
  const { node } = origin;
  // A compiler may have lowered a class to a function.
  const isClass =
    ts.isClassLike(node) ||
    (ts.isFunctionDeclaration(node) &&
      originsIn(state.finder.attachedTo({ ...origin, isInstance: true }, "render")).length > 0);
  if (!applyDefaultProps(state, origin, props, isClass, maker)) {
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

/** A wrapper's go before those of what it wraps. False if some that may count cannot be read. */
function applyDefaultProps(
  state: InterpreterState,
  origin: Origin,
  props: ObjectValue,
  isClass: boolean,
  maker: ElementMaker | undefined,
): boolean {
  for (
    let layer: Origin | undefined = origin;
    layer;
    layer = layer.wrapper?.callsInner ? undefined : layer.wrapper?.inner
  ) {
    const owner = layer;
    const isBareClass = isClass && !owner.wrapper;
    const holder = owner === origin ? "type" : "memoised";
    const applies = maker && appliesDefaultProps(maker, isBareClass ? "class" : holder);
    if (applies === false) continue;
    const table = externalBinding(state, undefined, (finder) => defaultPropsOn(finder, owner), false);
    const resolution = table.find(state.finder);
    // A base class that cannot be read is the library's own, which has none.
    if (resolution.length === 0 || (resolution === "unread" && isBareClass)) continue;
    const { fields, others } = shapeOf(state, table);
    if (others !== "missing") return false;
    for (const [key, fallback] of fields) fillIn(state, props, key, applies ? fallback : ANYTHING);
  }
  return true;
}

function defaultPropsOn(finder: ValueFinder, owner: Origin): Resolution {
  // In `Object.assign(memo(f), { defaultProps })` no name leads from the component to them.
  const made = wrapped(owner.wrapper?.call ?? owner.node);
  const [target, ...sources] = ts.isCallExpression(made.parent) ? made.parent.arguments : [];
  const isMerged = target === made && onlyOriginIn(finder.valueOf(made.parent))?.isMerge;
  const merged = isMerged ? sources.map((each) => finder.memberOf(finder.valueOf(each), "defaultProps")) : [];
  const own = owner.wrapper ? finder.attachedTo(owner, "defaultProps") : finder.memberOf([owner], "defaultProps");
  return anyOf([own, ...merged.filter((each) => each !== "unread")]);
}

function fillIn(state: InterpreterState, props: ObjectValue, key: string, fallback: Value): void {
  const given = fieldOf(props.cell.content, key);
  const form = state.depth === 0 ? "declared" : "written";
  if (isAsGiven(given)) writeField(state, props, key, state.fallBack(given.key, fallback, undefined, form));
  else if (constantIn(given) === undefined) writeField(state, props, key, fallback);
}
