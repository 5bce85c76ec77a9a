import { componentNamedBy } from "../callables/components";
import { internals, ts } from "../../engine/syntax/compiler";
import { wrapped } from "../../engine/syntax/nodes";

export type Call = ts.CallExpression | ts.NewExpression;

/** A tag is a call with one value, its attributes. A tagged template has its text, and then each value in `${}`. */
export type CallOrTag = Call | ts.JsxOpeningLikeElement | ts.TaggedTemplateExpression;

/** What stands between two commas of a call. It is empty where nothing has been typed yet. */
export type Slot = ts.Expression | undefined;

export interface CallSite {
  call: CallOrTag;
  /** `f(a, )` has two, wherever the cursor is. */
  slots: Slot[];
  /** The slot that the cursor is in. */
  active: number;
  cursor: number;
  /** The token before the cursor. Absent between a tag's attributes, where a space ends one as a comma would. */
  token?: ts.Node;
  /** The bracketed expressions around the cursor, any of which may be a callback's parameters with no arrow yet. */
  brackets: ts.ParenthesizedExpression[];
}

export function isCall(node: ts.Node): node is Call {
  return ts.isCallExpression(node) || ts.isNewExpression(node);
}

export function isCallOrTag(node: ts.Node): node is CallOrTag {
  return isCall(node) || ts.isJsxOpeningLikeElement(node) || ts.isTaggedTemplateExpression(node);
}

/** Absent for a tag such as `<div>`. */
export function calleeOf(call: CallOrTag): ts.Expression | undefined {
  if (ts.isTaggedTemplateExpression(call)) return call.tag;
  return isCall(call) ? call.expression : componentNamedBy(call);
}

export function valuesOf(call: CallOrTag): readonly ts.Expression[] {
  if (!ts.isTaggedTemplateExpression(call)) return isCall(call) ? (call.arguments ?? []) : [call.attributes];
  const { template } = call;
  return [
    template,
    ...(ts.isTemplateExpression(template) ? template.templateSpans : []).map((span) => span.expression),
  ];
}

/** The innermost call or tag whose brackets hold the cursor, closed or not. It climbs from the cursor as TypeScript does. */
export function callSiteAt(file: ts.SourceFile, offset: number): CallSite | undefined {
  const token = internals.findTokenOnLeftOfPosition(file, offset);
  const passed: ts.Node[] = [];
  for (let node = token; token && node?.parent; node = node.parent) {
    const { parent } = node;
    if (ts.isJsxOpeningLikeElement(parent) || (isCall(parent) && isInArguments(parent, node))) {
      if (mayBeInTypeArguments(passed, parent, offset)) return undefined;
      const brackets = [...passed, node].filter(ts.isParenthesizedExpression).filter((each) => !isAfter(each, token));
      if (isCall(parent)) return { call: parent, ...slotsOf(parent, node), cursor: offset, token, brackets };
      const isInAttribute = !(offset > token.end && endsAttribute(token, parent));
      return {
        call: parent,
        slots: [parent.attributes],
        active: 0,
        cursor: offset,
        ...(isInAttribute && { token }),
        brackets,
      };
    }
    const active =
      ts.isTaggedTemplateExpression(parent) && node === parent.template ? slotIn(parent, token, offset) : undefined;
    if (active !== undefined && ts.isTaggedTemplateExpression(parent)) {
      const brackets = passed.filter(ts.isParenthesizedExpression).filter((each) => !isAfter(each, token));
      const slots = valuesOf(parent).map((value) => (value.getWidth() > 0 ? value : undefined));
      return mayBeInTypeArguments(passed, parent, offset)
        ? undefined
        : { call: parent, slots, active, cursor: offset, token, brackets };
    }
    if (hasHelpOfItsOwn(node, token)) return undefined;
    passed.push(node);
  }
  return undefined;
}

/** Typing a bracket or a comma opens help only if it is the call's own, and not one inside a value or a tag. */
export function isOpenedByTyping({ call, token }: CallSite, offset: number): boolean {
  if (!token || !isCall(call)) return false;
  const isPunctuation = token.kind === ts.SyntaxKind.OpenParenToken || token.kind === ts.SyntaxKind.CommaToken;
  return isPunctuation && token.parent === call && !internals.isInComment(call.getSourceFile(), offset);
}

/** Whether the cursor is in brackets where a function is expected, as in `watch((path, ))`. */
export function isInCallbackHead(checker: ts.TypeChecker, { brackets }: CallSite): boolean {
  return brackets.some((each) => checker.getContextualType(each)?.getNonNullableType().getCallSignatures().length);
}

export function isClosed({ arguments: list, end }: Call): boolean {
  return list !== undefined && end > list.end;
}

/** `child` is the opening bracket, a value or a comma. */
function isInArguments({ arguments: list }: Call, child: ts.Node): boolean {
  return list !== undefined && child.end >= list.pos && child.kind !== ts.SyntaxKind.CloseParenToken;
}

/** 0 in a template's text, and from 1 in its `${}`. Absent once the template is closed. */
function slotIn({ template }: ts.TaggedTemplateExpression, token: ts.Node, offset: number): number | undefined {
  const texts = ts.isTemplateExpression(template)
    ? [template.head, ...template.templateSpans.map(({ literal }) => literal)]
    : [template];
  const text = texts.find((each) => each === token);
  if (text && (offset < text.end || (text.isUnterminated && offset === text.end))) return 0;
  const index = texts.findIndex(({ pos }) => token.end <= pos);
  return index < 0 ? undefined : index;
}

function endsAttribute(token: ts.Node, tag: ts.JsxOpeningLikeElement): boolean {
  const isCloser = token.kind === ts.SyntaxKind.CloseBraceToken && ts.isJsxExpression(token.parent);
  const attribute = isCloser ? token.parent.parent : token.parent;
  return attribute.parent === tag.attributes && attribute.end === token.end && token.kind !== ts.SyntaxKind.EqualsToken;
}

function isAfter(brackets: ts.Node, token: ts.Node): boolean {
  return token.parent === brackets && token.kind === ts.SyntaxKind.CloseParenToken;
}

function mayBeInTypeArguments(passed: readonly ts.Node[], call: CallOrTag, offset: number): boolean {
  const file = call.getSourceFile();
  if (isCall(call) && !file.text.slice(call.arguments?.pos, offset).includes("<")) return false;
  return passed.some((node) => !isCall(node.parent) && internals.getPossibleTypeArgumentsInfo(node, file));
}

/** Here the call around the cursor is not what the user is writing. TypeScript has other help, or none. */
function hasHelpOfItsOwn(node: ts.Node, token: ts.Node): boolean {
  const { parent, kind } = node;
  if (ts.isFunctionLike(parent)) {
    const isInHead = ts.isParameter(node) || kind === ts.SyntaxKind.OpenParenToken || kind === ts.SyntaxKind.CommaToken;
    const holder = wrapped(parent).parent;
    return isInHead || ts.isBlock(node) || ts.isPropertyAssignment(holder) || ts.isObjectLiteralExpression(holder);
  }
  if (isCall(parent)) {
    const { typeArguments } = parent;
    return typeArguments !== undefined && node.end >= typeArguments.pos && node.end <= typeArguments.end;
  }
  if (ts.isTaggedTemplateExpression(parent)) return node === parent.tag && ts.isTemplateLiteral(node);
  if (ts.isClassLike(parent)) return node !== token || kind !== ts.SyntaxKind.CloseBraceToken;
  return ts.isBlock(node);
}

/** `current` is the child of the call that the cursor is in or after. */
function slotsOf(call: Call, current: ts.Node): Pick<CallSite, "slots" | "active"> {
  const list = call.getChildren().findLast((child) => child.kind === ts.SyntaxKind.SyntaxList);
  const slots: Slot[] = [undefined];
  let active = 0;
  for (const child of list?.getChildren() ?? []) {
    const isComma = child.kind === ts.SyntaxKind.CommaToken;
    const value = isComma ? undefined : (child as ts.Expression);
    // Two values with no comma between them are half-typed code, and still two values.
    if (isComma || slots.at(-1)) slots.push(value);
    else slots[slots.length - 1] = value;
    if (child === current) active = slots.length - 1;
  }
  return { slots, active };
}
