// Decides whether an edit stays within one function's body, in a way that nothing outside the body can tell.
import { isJavaScript } from "../../files/paths";
import { type SourceFile, localsOf, symbolOf, ts } from "../compiler";
import { isAssignment, isFunctionLiteral } from "../nodes";
import { EagerMarks } from "./eager-marks";

export type BodyOwner = ts.FunctionLikeDeclaration & { body: ts.Block };

/** The stretch of the old text that differs, and by how much the new text is longer. */
export interface Change extends ts.TextRange {
  text: string;
  growth: number;
}

const CHUNK = 1024;
const ASSIGNS = /(?<![=!])=(?![=>])|\+\+|--|\bfor\b/;

export function changeBetween(old: string, text: string): Change {
  const most = Math.min(old.length, text.length);
  const sameCount = (limit: number, part: (of: string, from: number, length: number) => string): number => {
    let count = 0;
    for (const step of [CHUNK, 1])
      while (count + step <= limit && part(old, count, step) === part(text, count, step)) count += step;
    return count;
  };
  const pos = sameCount(most, (of, from, length) => of.slice(from, from + length));
  const after = sameCount(most - pos, (of, from, length) => of.slice(of.length - from - length, of.length - from));
  return { pos, end: old.length - after, text, growth: text.length - old.length };
}

/** The functions whose bodies hold the change and can be replaced alone, innermost first. */
export function ownersOf(file: SourceFile, change: Change): BodyOwner[] {
  const owners: BodyOwner[] = [];
  const holds = (node: ts.Node): boolean => node.pos < change.pos && change.end < node.end;
  for (
    let node: ts.Node | undefined = file;
    node;
    node = ts.forEachChild(node, (child) => (holds(child) ? child : undefined))
  ) {
    if (!ts.isBlock(node) || !ts.isFunctionLike(node.parent)) continue;
    const isClosed = node.statements.end < node.end;
    if (isClosed && node.statements.pos <= change.pos && standsAlone(node.parent))
      owners.unshift(node.parent as BodyOwner);
  }
  return owners.filter((owner) => keepsToItself(owner, change));
}

/** False for a callback: in `list.map((a) => { ... })` the body decides the type of the whole call. */
function standsAlone(fn: ts.Node): boolean {
  if (!isFunctionLiteral(fn) && !ts.isObjectLiteralExpression(fn.parent)) return true;
  let value = fn;
  while (ts.isObjectLiteralExpression(value.parent) || ts.isPropertyAssignment(value.parent)) value = value.parent;
  const { parent } = value;
  const isStored =
    ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent) || ts.isExportAssignment(parent);
  return isStored || (isAssignment(parent) && ts.isExpressionStatement(parent.parent));
}

function keepsToItself(owner: BodyOwner, { pos, end, text, growth }: Change): boolean {
  const { text: old, fileName } = owner.getSourceFile();
  const { body } = owner;
  const isMethod = ts.isClassLike(owner.parent) && !ts.isConstructorDeclaration(owner);
  const bodies = [old.slice(body.pos, body.end), text.slice(body.pos, body.end + growth)];
  // What a method assigns to `this` is looked into by `membersAssignedIn`.
  const reachesOut = (code: string): boolean =>
    /\barguments\b/.test(code) ||
    new EagerMarks(code, isJavaScript(fileName)).next(isMethod ? "class" : "body", 0) < Infinity;
  const [usedThis, usesThis] = bodies.map((code) => /\bthis\b/.test(code));
  if (bodies.some(reachesOut) || (usedThis !== usesThis && !ts.isClassLike(owner.parent))) return false;
  if (owner.parameters.some((parameter) => symbolOf(parameter)?.declarations?.some((each) => isIn(body, each))))
    return false;

  // Whether a variable is ever assigned decides how it is narrowed in other functions.
  const lines = [linesAround(old, pos, end), linesAround(text, pos, end + growth)].filter((code) => ASSIGNS.test(code));
  return !lines.some((code) => code.match(/[\w$\u0080-\uffff]+/g)?.some((name) => isOuterVariable(owner, name)));
}

function linesAround(text: string, pos: number, end: number): string {
  const lineEnd = text.indexOf("\n", end);
  return text.slice(text.lastIndexOf("\n", pos - 1) + 1, lineEnd < 0 ? undefined : lineEnd);
}

function isOuterVariable(owner: BodyOwner, name: string): boolean {
  const declares = (scope: ts.Node): boolean => {
    const symbol = localsOf(scope)?.get(ts.escapeLeadingUnderscores(name));
    const declaration = symbol && symbol.flags & ts.SymbolFlags.Variable ? symbol.valueDeclaration : undefined;
    return declaration !== undefined && !(ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const);
  };
  return ts.findAncestor(owner.parent, declares) !== undefined;
}

/** In JavaScript, `this.a = 1` in a method is one more declaration of the member. */
export function membersAssignedIn({ parent, body }: BodyOwner): ts.Symbol[] {
  const symbol = ts.isClassLike(parent) && body.flags & ts.NodeFlags.JavaScriptFile ? symbolOf(parent) : undefined;
  const members = [...(symbol?.members?.values() ?? []), ...(symbol?.exports?.values() ?? [])];
  return members.filter(({ declarations }) => declarations?.some((each) => isIn(body, each)));
}

/** Whether a field or the constructor gives a member its type, so that what methods assign to it does not count. */
export function isTypedElsewhere({ declarations = [] }: ts.Symbol, body: ts.Block): boolean {
  // A `@type` on any assignment outranks all values.
  if (declarations.some((each) => isIn(body, each) && hasTypeTag(each))) return false;
  const [first] = declarations;
  if (!first || !isAssignment(first)) return first !== undefined && ts.isClassElement(first);
  const isEmpty = /^(null|undefined|void 0|\[\s*\])$/.test(first.right.getText());
  const owner = ts.findAncestor(first, ts.isFunctionLike);
  return (
    owner !== undefined && ts.isConstructorDeclaration(owner) && (!isEmpty || ts.getJSDocType(first) !== undefined)
  );
}

function hasTypeTag(declaration: ts.Node): boolean {
  return [declaration, declaration.parent].some((node) => ts.getJSDocType(node) !== undefined);
}

export function isIn(body: ts.Block, node: ts.Node): boolean {
  return node.pos >= body.pos && node.end <= body.end && ts.findAncestor(node, (each) => each === body) !== undefined;
}
