import { internals, ts } from "../syntax/compiler";

export type Call = ts.CallExpression | ts.NewExpression;

/** What stands between two commas of a call. It is empty where nothing has been typed yet. */
export type Slot = ts.Expression | undefined;

export interface CallSite {
  call: Call;
  slots: Slot[];
  /** The slot that the cursor is in. */
  active: number;
}

export function isCall(node: ts.Node): node is Call {
  return ts.isCallExpression(node) || ts.isNewExpression(node);
}

/** The innermost call whose brackets hold the cursor, closed or not. */
export function callSiteAt(file: ts.SourceFile, offset: number): CallSite | undefined {
  for (let node = internals.findPrecedingToken(offset, file); node; node = node.parent) {
    if (isCall(node) && isInArguments(node, offset)) return siteIn(node, offset);
    if (hasHelpOfItsOwn(node, offset)) return undefined;
  }
  return undefined;
}

export function isInStringOrComment(file: ts.SourceFile, offset: number): boolean {
  const token = internals.findPrecedingToken(offset, file);
  const isText = token && (ts.isStringLiteral(token) || ts.isTemplateLiteralToken(token));
  return (
    (isText && (offset < token.end || token.isUnterminated === true)) ||
    internals.isInComment(file, offset) !== undefined
  );
}

export function isClosed({ arguments: list, end }: Call): boolean {
  return list !== undefined && end > list.end;
}

function isInArguments(call: Call, offset: number): boolean {
  return call.arguments !== undefined && offset >= call.arguments.pos && (offset < call.end || !isClosed(call));
}

/** In these places the call around the cursor is not what the user is writing, and TypeScript may have better help. */
function hasHelpOfItsOwn(node: ts.Node, offset: number): boolean {
  const holds = (range: ts.TextRange | undefined): boolean => !!range && range.pos <= offset && offset <= range.end;
  if (offset >= node.end) return false;
  if (ts.isFunctionLike(node))
    return holds(node.parameters) && node.getSourceFile().text[node.parameters.pos - 1] === "(";
  if (isCall(node)) return holds(node.typeArguments);
  return (
    ts.isBlock(node) || ts.isClassLike(node) || ts.isTaggedTemplateExpression(node) || ts.isJsxOpeningLikeElement(node)
  );
}

function siteIn(call: Call, offset: number): CallSite {
  const list = call.getChildren().findLast((child) => child.kind === ts.SyntaxKind.SyntaxList);
  const slots: Slot[] = [undefined];
  let active = 0;
  for (const child of list?.getChildren() ?? []) {
    const isComma = child.kind === ts.SyntaxKind.CommaToken;
    const value = isComma ? undefined : (child as ts.Expression);
    // Two values with no comma between them are half-typed code, and still two values.
    if (isComma || slots.at(-1)) slots.push(value);
    else slots[slots.length - 1] = value;
    if (isComma ? child.end <= offset : child.getStart() <= offset) active = slots.length - 1;
  }
  // A trailing comma adds no value unless the cursor is after it.
  if (!slots.at(-1) && active < slots.length - 1) slots.pop();
  return { call, slots, active };
}
