// Where new describe calls go, and in which form.
import type { Application } from "../../analysis/callables/applications";
import { type Callable, namedDeclarationOf } from "../../analysis/callables/callable";
import { descendants, internals, ts } from "../../engine/syntax/compiler";
import { decoratorsOf, isAssignment, isFunctionLiteral, isStatic, wrapped } from "../../engine/syntax/nodes";
import { type Edit, rangeBetween, rangeOf } from "../../engine/syntax/ranges";
import { type Style, indentIn } from "./style";

export function insertion(file: ts.SourceFile, offset: number, newText: string): Edit {
  return { range: rangeBetween(file, offset, offset), newText };
}

/** Adds calls just before one that is there, in its form. */
export function insertBeside(site: Application["site"], calls: readonly string[], style: Style): Edit | undefined {
  const file = site.getSourceFile();
  if (ts.isDecorator(site)) return insertDecorators(file, site.getStart(), calls, style);
  const target = site.arguments[0];
  if (!target) return undefined;
  if (ts.isExpressionStatement(site.parent) && (ts.isIdentifier(target) || ts.isPropertyAccessExpression(target))) {
    const statements = calls.map((call) => `${call}(${target.getText()})${style.semicolon}`);
    return insertLines(file, site.getStart(), statements, style, ";");
  }
  return wrapInCalls(site, calls);
}

function wrapInCalls(value: ts.Node, calls: readonly string[]): Edit {
  return { range: rangeOf(value), newText: calls.reduceRight((inner, call) => `${call}(${inner})`, value.getText()) };
}

/** Adds calls as decorators, after the declaration, or around a function literal. `undefined` if there is no way to refer to it. */
export function insertFor(callable: Callable, calls: readonly string[], style: Style): Edit | undefined {
  const [named, fn] = [namedDeclarationOf(callable), callable.declaration];
  const file = named.getSourceFile();
  const reference = referenceTo(named);
  // Plain JavaScript cannot run decorators, so they are used there only if the file has some, or nothing else will do.
  const prefersCalls = named.flags & ts.NodeFlags.JavaScriptFile && descendants(file, ts.isDecorator).length === 0;
  if (canDecorate(named, callable.scope.compilerOptions) && !(prefersCalls && reference)) {
    const last = decoratorsOf(named).at(-1);
    const offset = last ? internals.skipTrivia(file.text, last.end) : named.getStart();
    return insertDecorators(file, offset, calls, style);
  }
  const statement = ts.findAncestor(named, ({ parent }) => parent && holdsStatements(parent));
  if (!reference || !statement) return isFunctionLiteral(fn) ? wrapInCalls(fn, calls) : undefined;
  const { indent } = indentIn(file, statement.getStart());
  const end = ts.getTrailingCommentRanges(file.text, statement.end)?.at(-1)?.end ?? statement.end;
  const lines = calls.map((call) => `${style.lineEnd}${indent}${call}(${reference})${style.semicolon}`);
  const isFollowed = /^[ \t]*[^\s}]/.test(file.text.slice(end, end + 200));
  return insertion(file, end, lines.join("") + (isFollowed ? style.lineEnd + indent : ""));
}

function insertDecorators(file: ts.SourceFile, offset: number, calls: readonly string[], style: Style): Edit {
  const decorators = calls.map((call) => `@${call}`);
  return insertLines(file, offset, decorators, style);
}

function holdsStatements(node: ts.Node): boolean {
  return ts.isSourceFile(node) || ts.isBlock(node) || ts.isModuleBlock(node) || ts.isCaseOrDefaultClause(node);
}

/** `separator` is what must part them when they have to share a line. */
function insertLines(
  file: ts.SourceFile,
  offset: number,
  lines: readonly string[],
  style: Style,
  separator = "",
): Edit {
  const { indent, isFirstOnLine } = indentIn(file, offset);
  const ending = (line: string): string =>
    isFirstOnLine ? style.lineEnd + indent : `${line.endsWith(separator) ? "" : separator} `;
  return insertion(file, offset, lines.map((line) => line + ending(line)).join(""));
}

function canDecorate(node: ts.Node, { experimentalDecorators }: ts.CompilerOptions): boolean {
  const owner = ts.isClassLike(node) ? node : node.parent;
  if (!ts.isClassLike(owner)) return false;
  const isPrivate = ts.isClassElement(node) && node.name !== undefined && ts.isPrivateIdentifier(node.name);
  return !experimentalDecorators || (ts.isClassDeclaration(owner) && !isPrivate);
}

/** An expression for the callable that is valid just after the statement that declares it. */
function referenceTo(node: ts.Node): string | undefined {
  if (isAssignment(node)) return ts.isExpressionStatement(node.parent) ? node.left.getText() : undefined;
  if (ts.isClassExpression(node) || ts.isObjectLiteralExpression(node)) return referenceTo(wrapped(node).parent);
  const { name } = node as ts.NamedDeclaration;
  if (!name || !(ts.isIdentifier(name) || ts.isStringLiteral(name))) return undefined;
  if (ts.isVariableDeclaration(node)) return ts.isVariableStatement(node.parent.parent) ? name.text : undefined;
  if (ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node)) return name.text;

  const isOnPrototype = ts.isClassLike(node.parent) && !isStatic(node);
  const isMember = ts.isClassLike(node.parent) || ts.isObjectLiteralExpression(node.parent);
  const owner = isMember && !(isOnPrototype && ts.isPropertyDeclaration(node)) ? referenceTo(node.parent) : undefined;
  const access = ts.isIdentifier(name) ? `.${name.text}` : `[${name.getText()}]`;
  return owner && `${owner}${isOnPrototype ? ".prototype" : ""}${access}`;
}
