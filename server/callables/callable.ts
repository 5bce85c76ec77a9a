import type { Declared } from "../../runtime/merge";
import type { Kind } from "../../runtime/model";
import type { Scope } from "../checker/scope";
import { commentAnchorOf, docCommentBefore } from "../syntax/comments";
import { hasRestParameter, ts } from "../syntax/compiler";
import { ANNOTATION_MARKER, type DocComment, paramTagsOf, splitIndexed } from "../syntax/jsdoc";
import {
  bodyOf,
  isAssignment,
  isStatic,
  lastNameOf,
  nameOfDeclaration,
  textOf,
  unwrap,
  usesOfArguments,
} from "../syntax/nodes";
import { elementAnnotation, typeText } from "../values/type-text";
import { applicationsTo } from "./applications";
import { noteOfText, shownDocsOf } from "./comment-notes";
import { docHostsInSource, docHostsOfDeclaration, holderOf, overloadsOf } from "./doc-hosts";
import { isOptionalTag } from "./value-places";

export interface Parameter {
  name: string;
  symbol: ts.Symbol;
  /** Absent for the rest parameter that the checker gives to a JavaScript function that reads `arguments`. */
  node?: ts.ParameterDeclaration;
}

/** One signature, with all that the readers need to know about where it comes from. */
export interface Callable {
  scope: Scope;
  signature: ts.Signature;
  /** The signature's declaration, or the class if it has no constructor. */
  declaration: ts.Node;
  holder?: ts.Node;
  /** What holds a bound or wrapped copy of the function, if that has describe calls of its own. */
  copy?: ts.Node;
  /** The nodes that its documentation may be attached to. */
  docHosts: ts.Node[];
  parameters: Parameter[];
  rest?: Parameter;
  /** The function with the body, unless that serves other overloads too. */
  implementation?: ts.SignatureDeclaration;
  /** It has a rest parameter or reads `arguments`. */
  hasList: boolean;
  comment?: DocComment;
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
  const comment = commentOf(declaration, holder);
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
  const node = symbol.valueDeclaration && ts.isParameter(symbol.valueDeclaration) ? symbol.valueDeclaration : undefined;
  // The parameters of a JSDoc `function(string)` type have no names.
  return { symbol, node, name: node?.name ? textOf(node.name) : symbol.name };
}

function implementationOf(declaration: ts.Node, docHosts: readonly ts.Node[]): ts.SignatureDeclaration | undefined {
  if (!ts.isFunctionLike(declaration) || overloadsOf(declaration).length > 1) return undefined;
  const isSameShape = (node: ts.Node): node is ts.SignatureDeclaration =>
    ts.isFunctionLike(node) && bodyOf(node) !== undefined && node.parameters.length === declaration.parameters.length;
  return [declaration, ...docHosts].filter(isSameShape).find((node) => overloadsOf(node).length === 1);
}

function commentOf(declaration: ts.Node, holder: ts.Node | undefined): DocComment | undefined {
  if (ts.isJSDocSignature(declaration) || ts.isJSDocFunctionType(declaration)) return undefined;
  const outer = ts.isConstructorDeclaration(declaration) ? declaration.parent : holder;
  const own = docCommentBefore(declaration);
  const isWritten = own && (own.summary !== "" || own.tags[0]?.name !== ANNOTATION_MARKER);
  return isWritten ? own : outer && docCommentBefore(commentAnchorOf(outer));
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
  const assigned = isAssignment(named) ? lastNameOf(named.left)?.text : undefined;
  return assigned ?? nameOfDeclaration(named) ?? (ts.isSourceFile(named.parent) ? "default" : "anonymous");
}

function kindOf({ declaration }: Callable, named: ts.Node): Kind {
  const constructs = ts.isConstructSignatureDeclaration(declaration) || ts.isConstructorTypeNode(declaration);
  if (constructs || ts.isClassLike(named)) return "constructor";
  if (ts.isClassElement(named)) return isStatic(named) ? "static method" : "instance method";
  return ts.isMethodSignature(named) ? "instance method" : "function";
}

export function declaredBy(callable: Callable): Declared {
  const { scope, rest, implementation } = callable;
  const { checker } = scope;
  const named = namedDeclarationOf(callable);
  const parameters = callable.parameters.map(({ name, symbol, node }) => {
    const optional = node
      ? checker.isOptionalParameter(node)
      : (symbol.flags & ts.SymbolFlags.Optional) !== 0 || isOptionalTag(symbol.valueDeclaration);
    const written = implementation?.parameters.find((each) => each.name.getText() === name) ?? node;
    return {
      name,
      optional,
      expects: [typeText(checker, checker.getTypeOfSymbol(symbol), node?.type, optional)],
      defaultValue: written?.initializer && textOf(written.initializer),
      ...noteOfText(shownDocsOf(checker, symbol)),
    };
  });
  const declared: Declared = { name: nameOf(named), kind: kindOf(callable, named), parameters };
  if (rest) declared.rest = { name: rest.name, expects: elementTextOf(callable, rest) };
  return declared;
}

function elementTextOf({ scope: { checker }, comment }: Callable, rest: Parameter): string[] | undefined {
  // In JavaScript the checker takes the type in `@param {string} args[0]` for that of the whole list.
  const first = paramTagsOf(comment?.tags ?? []).find(({ name }) => (splitIndexed(name)?.list ?? name) === rest.name);
  const isTakenApart = rest.node && !ts.isIdentifier(rest.node.name);
  if (!rest.node?.type && first && first.name !== rest.name) return undefined;
  const type = checker.getTypeOfSymbol(rest.symbol);
  const isTuple = (type.isUnion() ? type.types : [type]).some((each) => checker.isTupleType(each));
  // There it also takes the type of the tag for a pattern's first position.
  const element =
    isTuple || (isTakenApart && !checker.isArrayLikeType(type))
      ? undefined
      : checker.getApparentType(type).getNumberIndexType();
  return element && [typeText(checker, element, elementAnnotation(rest.node?.type))];
}
