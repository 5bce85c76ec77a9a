import type { Scope } from "../../engine/checker/scope";
import { hasRestParameter, joinedSignaturesOf, ts } from "../../engine/syntax/compiler";
import { baseNameOf, isComponentFile } from "../../engine/files/paths";
import { isCompiledMarkup } from "../../engine/syntax/components";
import type { DocComment } from "../../engine/syntax/comments/jsdoc";
import {
  bodyOf,
  isAssignment,
  isNamedParameter,
  lastNameOf,
  nameOfDeclaration,
  textOf,
  unwrap,
  usesOfArguments,
} from "../../engine/syntax/nodes";
import type { Framework } from "../libraries/frameworks/framework";
import { applicationsTo } from "./applications";
import { docHostsInSource, docHostsOfCallee, docHostsOfDeclaration, holderOf, overloadsOf } from "./doc-hosts";
import { commentOf, commentOnCast } from "./own-comment";

export interface Parameter {
  name: string;
  symbol: ts.Symbol;
  /** Absent for the rest parameter that the checker gives to a JavaScript function that reads `arguments`, and in a JSDoc type. */
  node?: ts.ParameterDeclaration;
}

/** One signature, with all that the readers need to know about where it comes from. */
export interface Callable {
  scope: Scope;
  signature: ts.Signature;
  /** The signature's declaration, or the class if it has no constructor. */
  declaration: ts.Node;
  /** The variable, field or alias that the function is written in. */
  holder?: ts.Node;
  /** What holds a bound or wrapped copy of the function, if that has describe calls of its own. */
  copy?: ts.Node;
  /** The nodes that its documentation may be attached to. */
  docHosts: ts.Node[];
  parameters: Parameter[];
  rest?: Parameter;
  /** The function with the body. Absent if it has overloads, since its parameters are then those of none of them. */
  implementation?: ts.SignatureDeclaration;
  /** It has a rest parameter or reads `arguments`. */
  hasList: boolean;
  comment?: DocComment;
  /** The expression that is called, if this was found from a call. */
  callee?: ts.Expression;
  /** It is a Vue or Svelte component. `value` names it, where a tag does so only by way of a registry. */
  component?: { framework: Framework; value?: ts.Expression };
}

/** `reachedThrough` are the declarations that the callee was followed through. */
export function callableOf(
  scope: Scope,
  signature: ts.Signature,
  reachedThrough: readonly ts.Node[] = [],
): Callable | undefined {
  const declaration = signature.declaration ?? reachedThrough.find(ts.isClassLike);
  if (!declaration) return undefined;
  const declared = docHostsOfDeclaration(scope, declaration);
  const own = [...new Set([...declared, ...reachedThrough])];
  const all = [...new Set([...own, ...own.flatMap((host) => docHostsInSource(scope, host))])];
  const copy = describedCopyAmong(scope, reachedThrough, declared);
  const docHosts = copy ? [...reachedThrough] : all;
  const parameters = signature.parameters.map(parameterOf);
  const rest = hasRestParameter(signature) ? parameters.pop() : undefined;
  if (rest?.node && !ts.isIdentifier(rest.node.name)) rest.name = "args";

  const holder = holderOf(scope, declaration);
  const implementation = implementationOf(declaration, all);
  const hasList = rest !== undefined || usesOfArguments(implementation).length > 0;
  const comment = commentOnCast(reachedThrough) ?? commentOf(declaration, holder);
  return { scope, signature, declaration, holder, copy, docHosts, parameters, rest, implementation, hasList, comment };
}

/** `other = this.get.bind(this)` has the signature of `get`, but is another function. */
function describedCopyAmong(
  scope: Scope,
  reachedThrough: readonly ts.Node[],
  declared: readonly ts.Node[],
): ts.Node | undefined {
  const origin = reachedThrough.at(-1);
  if (!origin || declared.includes(origin)) return undefined;
  const value = isAssignment(origin) ? origin.right : (origin as { initializer?: ts.Expression }).initializer;
  const isCopy = value !== undefined && ts.isCallExpression(unwrap(value));
  return isCopy && applicationsTo(scope, reachedThrough).length > 0 ? origin : undefined;
}

function parameterOf(symbol: ts.Symbol): Parameter {
  const node = isNamedParameter(symbol.valueDeclaration) ? symbol.valueDeclaration : undefined;
  return { symbol, node, name: node ? textOf(node.name) : symbol.name };
}

function implementationOf(declaration: ts.Node, docHosts: readonly ts.Node[]): ts.SignatureDeclaration | undefined {
  if (!ts.isFunctionLike(declaration) || overloadsOf(declaration).length > 1) return undefined;
  const isSameShape = (node: ts.Node): node is ts.SignatureDeclaration =>
    ts.isFunctionLike(node) && bodyOf(node) !== undefined && node.parameters.length === declaration.parameters.length;
  return [declaration, ...docHosts].filter(isSameShape).find((node) => overloadsOf(node).length === 1);
}

/** The declaration that gives a callable its name. For a constructor that is the class which `new` was used on. */
export function namedDeclarationOf({ declaration, holder, copy, docHosts }: Callable): ts.Node {
  if (copy) return copy;
  if (ts.isConstructorDeclaration(declaration)) return docHosts.findLast(ts.isClassLike) ?? declaration.parent;
  const isAnonymous = ts.isCallSignatureDeclaration(declaration) || ts.isConstructSignatureDeclaration(declaration);
  if (isAnonymous) return ts.isTypeLiteralNode(declaration.parent) ? declaration.parent.parent : declaration.parent;
  if (ts.isJSDocSignature(declaration))
    return ts.isJSDocCallbackTag(declaration.parent) ? declaration.parent : declaration.parent.parent.parent;
  const isField = holder && ts.isClassElement(holder);
  return holder && (isField || !(declaration as ts.NamedDeclaration).name) ? holder : declaration;
}

export function nameOf(named: ts.Node): string {
  const { fileName } = named.getSourceFile();
  const isFilesOwn = ts.isExportAssignment(named) || isCompiledMarkup(named);
  if (isFilesOwn && isComponentFile(fileName)) return baseNameOf(fileName).replace(/\.\w+$/, "");
  const assigned = isAssignment(named) ? lastNameOf(named.left)?.text : undefined;
  return assigned ?? nameOfDeclaration(named) ?? (ts.isSourceFile(named.parent) ? "default" : "anonymous");
}

/** The callable that an expression stands for, if it has just one signature. */
export function onlyCallableOf(scope: Scope, value: ts.Expression, kind = ts.SignatureKind.Call): Callable | undefined {
  const { checker } = scope;
  const [signature, ...others] = checker.getSignaturesOfType(
    checker.getNonNullableType(checker.getTypeAtLocation(value)),
    kind,
  );
  if (!signature || others.length > 0 || joinedSignaturesOf(signature).length > 1) return undefined;
  const callable = callableOf(scope, signature, docHostsOfCallee(scope, value));
  return callable && { ...callable, callee: value };
}
