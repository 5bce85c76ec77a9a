// Where new describe calls go, and in which form.
import { type Application, type Callable, docHostsOfValue, namedDeclarationOf } from "../../analysis/api";
import type { Scope } from "../../engine/checker/scope";
import { isComponentFile } from "../../engine/files/paths";
import { descendants, ts } from "../../engine/syntax/compiler";
import { decoratorsOf, isAssignment, isFunctionLiteral, isStatic, wrapped } from "../../engine/syntax/nodes";
import type { Edit } from "../../engine/syntax/ranges";
import {
  insertAfter,
  insertBefore,
  insertLines,
  insertion,
  isInList,
  semicolonBefore,
  startWithDirectives,
} from "./statements";
import { quote } from "./describe-code";
import { type Style, styleOf } from "./style";

/** An expression for a callable, which is valid wherever the statement that declares it has run. */
interface Reference {
  code: string;
  statement: ts.Statement;
}

/** Adds calls just before one that is there, in its form. */
export function insertBeside(site: Application["site"], calls: readonly string[], style: Style): Edit[] | undefined {
  if (ts.isDecorator(site)) return [insertDecorators(site.getSourceFile(), site.pos, calls, style)];
  const {
    parent,
    arguments: [target],
  } = site;
  if (!target) return undefined;
  if (!ts.isExpressionStatement(parent) || !isInList(parent) || !isDottedName(target)) return wrapInCalls(site, calls);
  return [
    insertBefore(
      parent,
      calls.map((call) => `${call}(${target.getText()})`),
      style,
    ),
  ];
}

/** Adds calls as decorators, after the declaration, or around a function literal. `undefined` if none of those is safe. */
export function insertFor(callable: Callable, calls: readonly string[], style: Style): Edit[] | undefined {
  const { declaration: fn, holder, scope } = callable;
  const named = holder && isFunctionLiteral(fn) ? holder : namedDeclarationOf(callable);
  if (canDecorate(named, scope.compilerOptions))
    return [insertDecorators(named.getSourceFile(), decoratorsOf(named).at(-1)?.end ?? named.pos, calls, style)];
  const reference = referenceTo(scope, named);
  if (reference)
    return [
      insertAfter(
        reference.statement,
        calls.map((call) => `${call}(${reference.code})`),
        style,
      ),
    ];
  const isConstructed = ts.isNewExpression(fn.parent) && fn.parent.expression === fn;
  return isFunctionLiteral(fn) && !isConstructed && !takesPartInInference(scope, fn)
    ? wrapInCalls(fn, calls)
    : undefined;
}

/** The compiler types a callback after the other values of its call, as in `reduce((sum, n) => sum + n, 0)`, and gives it a `this`, unless it is wrapped. */
function takesPartInInference({ checker }: Scope, fn: ts.Expression): boolean {
  if (checker.getContextualType(fn)?.getNonNullableType().getCallSignatures()[0]?.thisParameter) return true;
  const value = ts.findAncestor(fn, ({ parent }) => ts.isStatement(parent) || ts.isCallOrNewExpression(parent));
  const call = value?.parent;
  if (!call || !ts.isCallOrNewExpression(call) || call.expression === value) return false;
  const kind = ts.isNewExpression(call) ? ts.SignatureKind.Construct : ts.SignatureKind.Call;
  const [signature, ...overloads] = checker.getSignaturesOfType(
    checker.getTypeAtLocation(call.expression).getNonNullableType(),
    kind,
  );
  if (overloads.length > 0) return true;
  const inferred = signature?.typeParameters?.map(({ symbol }) => symbol.name) ?? [];
  const { type } = (signature?.declaration?.parameters[call.arguments?.indexOf(value as ts.Expression) ?? -1] ??
    {}) as { type?: ts.TypeNode };
  const mentionsInferred = (parameter: ts.Node): boolean =>
    parameter
      .getText()
      .split(/[^\w$]+/)
      .some((word) => inferred.includes(word));
  return inferred.length > 0 && (!type || !ts.isFunctionTypeNode(type) || type.parameters.some(mentionsInferred));
}

function wrapInCalls(value: ts.Node, calls: readonly string[]): Edit[] {
  const file = value.getSourceFile();
  // Nothing carries on an arrow function's body, but a call can be carried on.
  const semicolon = ts.isArrowFunction(value) ? semicolonBefore(file, value.end) : "";
  return [
    insertion(file, value.getStart(), calls.map((call) => `${call}(`).join("")),
    insertion(file, value.end, ")".repeat(calls.length) + semicolon),
  ];
}

/** `pos` is where the token before them ends. */
function insertDecorators(file: ts.SourceFile, pos: number, calls: readonly string[], style: Style): Edit {
  const decorators = calls.map((call) => `@${call}`);
  return insertLines(file, startWithDirectives(file, pos), decorators, style);
}

function canDecorate(node: ts.Node, options: ts.CompilerOptions): boolean {
  const file = node.getSourceFile();
  const owner = ts.isClassLike(node) ? node : node.parent;
  if (!ts.isClassLike(owner)) return false;
  // Node and browsers do not run decorators. Where nothing may compile them, a file has to show that something does.
  const mayRunAsWritten =
    file.flags & ts.NodeFlags.JavaScriptFile || options.erasableSyntaxOnly || isComponentFile(file.fileName);
  if (mayRunAsWritten && descendants(file, ts.isDecorator).length === 0) return false;
  if (!options.experimentalDecorators) return true;
  // A first decorator would make the compiler load the class of each parameter's type.
  if (options.emitDecoratorMetadata && decoratorsOf(node).length === 0) return false;
  const isPrivate = ts.isClassElement(node) && node.name !== undefined && ts.isPrivateIdentifier(node.name);
  return ts.isClassDeclaration(owner) && !isPrivate;
}

function referenceTo(scope: Scope, node: ts.Node): Reference | undefined {
  const declaredBy = (statement: ts.Node, code: string): Reference | undefined =>
    isInList(statement) ? { code, statement } : undefined;
  // Where there are several assignments to one name, calls on that name would describe another of them.
  if (isAssignment(node))
    return ts.isExpressionStatement(node.parent) &&
      isDottedName(node.left) &&
      docHostsOfValue(scope, node.left).includes(node)
      ? declaredBy(node.parent, node.left.getText())
      : undefined;
  if (ts.isClassExpression(node) || ts.isObjectLiteralExpression(node)) return referenceToValue(scope, node);
  const { name } = node as ts.NamedDeclaration;
  if (!name || !(ts.isIdentifier(name) || ts.isStringLiteral(name))) return undefined;
  if (ts.isVariableDeclaration(node))
    return ts.isVariableStatement(node.parent.parent) ? declaredBy(node.parent.parent, name.text) : undefined;
  if (ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node)) return declaredBy(node, name.text);

  const { parent } = node;
  const isOnPrototype = ts.isClassLike(parent) && !isStatic(node);
  const isReachable = ts.isObjectLiteralExpression(parent)
    ? !parent.properties.some((other) => other.pos > node.pos && ts.isSpreadAssignment(other))
    : ts.isClassLike(parent) && !(isOnPrototype && ts.isPropertyDeclaration(node));
  const owner = isReachable ? referenceTo(scope, parent) : undefined;
  // The compiler lets a private member be reached in brackets.
  const isHidden =
    ts.getCombinedModifierFlags(node as ts.Declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier;
  const key = ts.isIdentifier(name) ? quote(name.text, styleOf(node.getSourceFile()).quote) : name.getText();
  const access = ts.isIdentifier(name) && !isHidden ? `.${name.text}` : `[${key}]`;
  return owner && { ...owner, code: `${owner.code}${isOnPrototype ? ".prototype" : ""}${access}` };
}

/** Under a declared type, a value's members are that type's, and may be optional or missing. */
function referenceToValue(scope: Scope, value: ts.Expression): Reference | undefined {
  const outer = wrapped(value);
  const holder = outer.parent as ts.VariableDeclaration;
  const isCast = (node: ts.Node): boolean => ts.isAssertionExpression(node) && !ts.isConstTypeReference(node.type);
  const isHeld = isAssignment(outer.parent) ? outer.parent.right === outer : holder.initializer === outer;
  return isHeld && !holder.type && !isCast(outer) && !isCast(value.parent) ? referenceTo(scope, holder) : undefined;
}

/** Reading it again has no effect, and leads to the same declaration. */
function isDottedName(node: ts.Expression): boolean {
  return ts.isPropertyAccessExpression(node) ? isDottedName(node.expression) : ts.isIdentifier(node);
}
