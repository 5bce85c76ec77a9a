// A component is a callable that tags call, with their attributes as its first value.
import type { Scope } from "../../engine/checker/scope";
import { commentAnchorOf, docCommentBefore } from "../../engine/syntax/comments/comments";
import { ts } from "../../engine/syntax/compiler";
import {
  bodyOf,
  isAssignment,
  isFunctionLiteral,
  lastNameOf,
  nameOfDeclaration,
  unwrap,
} from "../../engine/syntax/nodes";
import { isCompiledMarkup } from "../../engine/syntax/components";
import { declarationsOfName } from "../../engine/syntax/lexical-scopes";
import type { Framework } from "../libraries/frameworks/framework";
import { FRAMEWORKS, frameworkOfFile } from "../libraries/libraries";
import { endOfTrail } from "../expressions/trail";
import { type Callable, nameOf, namedDeclarationOf } from "./callable";
import { specifierRequiredBy } from "../expressions/require-calls";
import { COMPONENT_BASE_CLASS, ELEMENT_TYPE, STYLED_FACTORY } from "../libraries/react";

const CAPITALISED = /^\p{Lu}/u;

export function isTagName(node: ts.Node | undefined): boolean {
  if (!node) return false;
  return ts.isJsxOpeningLikeElement(node.parent)
    ? node.parent.tagName === node
    : componentGivenTo(node.parent) === node;
}

/** The `Chip` of `h(Chip, { size: 2 })`. A tag in Vue or Svelte markup is compiled to such a call. */
export function componentGivenTo(call: ts.Node): ts.Expression | undefined {
  const [first] = ts.isCallExpression(call) ? call.arguments : [];
  const isName = first && (ts.isIdentifier(first) || ts.isPropertyAccessExpression(first));
  return isName && frameworkOfTagMaker(call) ? first : undefined;
}

export function frameworkOfTagMaker(call: ts.Node): Framework | undefined {
  if (!ts.isCallExpression(call) || !ts.isIdentifier(call.expression)) return undefined;
  const { text } = call.expression;
  if (text === "$$tag" && isCompiledMarkup(call)) return frameworkOfFile(call.getSourceFile());
  const [imported] = declarationsOfName(text, call);
  if (!imported || !ts.isImportSpecifier(imported)) return undefined;
  const from = (imported.parent.parent.parent.moduleSpecifier as ts.StringLiteral).text;
  const name = (imported.propertyName ?? imported.name).text;
  return FRAMEWORKS.find(({ specifier, tagMakers }) => specifier === from && tagMakers.includes(name));
}

/** The expression that a tag names. `<div>` and `<my-element>` name none. */
export function componentNamedBy({ tagName }: ts.JsxOpeningLikeElement): ts.Expression | undefined {
  const isElement = ts.isJsxNamespacedName(tagName) || (ts.isIdentifier(tagName) && /^[a-z]|-/.test(tagName.text));
  return isElement ? undefined : tagName;
}

/** Where it is not used as a tag this is a guess, from a capital in its name and from what it returns. */
export function isComponent(callable: Callable): boolean {
  const { callee, declaration, docHosts } = callable;
  if (callable.component || isTagName(callee)) return true;
  const names = [callee && lastNameOf(callee)?.text, ...docHosts.map(nameOfHolder)];
  if (!CAPITALISED.test(names.find(Boolean) ?? "") || (callee && ts.isNewExpression(callee.parent))) return false;
  if (isClassComponent(callable)) return true;
  if (!ts.isFunctionLike(declaration) || constructs(callable)) return false;
  const body = bodyOf(declaration);
  if (!body) return ELEMENT_TYPE.test(declaration.type?.getText() ?? "");
  return declaration.getSourceFile().fileName.endsWith("x") || /<\/|\/>/.test(body.getText());
}

/** Whether a declaration may be a component, though it is no function: `const Chip = memo(...)`, or a class. */
export function mayDeclareComponent(node: ts.Node): node is ts.VariableDeclaration | ts.ClassDeclaration {
  if (ts.isClassDeclaration(node)) return node.heritageClauses !== undefined && hasRenderMethod(node);
  if (!ts.isVariableDeclaration(node) || !ts.isIdentifier(node.name) || !node.initializer) return false;
  const value = unwrap(node.initializer);
  // What is required is declared elsewhere, also inside a compiler's `interop(require("a"))`.
  const isRequired = (call: ts.CallExpression): boolean =>
    [call, ...call.arguments].some((each) => specifierRequiredBy(each));
  return CAPITALISED.test(node.name.text) && ts.isCallExpression(value) && !isRequired(value);
}

/**
 * A component as its users know it. Its signature is often the library's, as with `memo`, `FC` or a base class, so its
 * name and its comment are those of the last of the declarations that it was `reachedThrough`.
 */
export function asComponent(callable: Callable, reachedThrough: readonly ts.Node[]): Callable {
  if (!isComponent(callable)) return callable;
  const holder = reachedThrough.findLast(nameOfHolder);
  const isOwnSignature = ts.findAncestor(callable.declaration, (node) => node === holder) !== undefined;
  const isNamedRightly = reachedThrough.includes(namedDeclarationOf(callable));
  const needsProps = constructs(callable) && callable.parameters.length === 0 && !callable.rest;
  return {
    ...callable,
    ...(holder && !isNamedRightly && { copy: holder }),
    ...(holder && (!isOwnSignature || !isNamedRightly) && { comment: docCommentBefore(commentAnchorOf(holder)) }),
    // A class is given its props whether or not it has a constructor that takes them.
    ...(needsProps && { parameters: [{ name: "props", symbol: propsOfInstance(callable) ?? untypedProps(callable) }] }),
  };
}

/** A class says what its props are in a member, and not in its constructor. */
export function propsOfInstance(callable: Callable): ts.Symbol | undefined {
  return constructs(callable) && isComponent(callable)
    ? callable.signature.getReturnType().getProperty("props")
    : undefined;
}

/** Whether a tag's component is made by `styled(...)`, whose code cannot be read and whose type is costly to infer. */
export function namesStyledComponent(scope: Scope, name: ts.Node): boolean {
  const isInTag = isTagName(name) || ts.isJsxClosingElement(name.parent);
  if (!isInTag || !ts.isIdentifier(name) || !CAPITALISED.test(name.text)) return false;
  const origin = endOfTrail(scope, name);
  const maker = ts.isTaggedTemplateExpression(origin) ? origin.tag : ts.isCallExpression(origin) && origin.expression;
  return maker && STYLED_FACTORY.test(maker.getText());
}

function untypedProps({ scope }: Callable): ts.Symbol {
  return scope.checker.createSymbol(ts.SymbolFlags.None, "props");
}

function nameOfHolder(node: ts.Node): string | undefined {
  if (isFunctionLiteral(node) || ts.isClassExpression(node)) return undefined;
  return isAssignment(node) || ts.isExportAssignment(node) ? nameOf(node) : nameOfDeclaration(node);
}

function constructs({ declaration }: Callable): boolean {
  return (
    ts.isClassLike(declaration) ||
    ts.isConstructorDeclaration(declaration) ||
    ts.isConstructSignatureDeclaration(declaration) ||
    ts.isConstructorTypeNode(declaration)
  );
}

function isClassComponent(callable: Callable): boolean {
  const owner = constructs(callable) ? callable.docHosts.findLast(ts.isClassLike) : undefined;
  if (!owner?.heritageClauses || !hasRenderMethod(owner)) return false;
  const base = owner.heritageClauses[0]?.types[0]?.expression;
  const hasKnownBase = base !== undefined && COMPONENT_BASE_CLASS.test(lastNameOf(base)?.text ?? "");
  return hasKnownBase || callable.signature.getReturnType().getProperty("props") !== undefined;
}

function hasRenderMethod({ members }: ts.ClassLikeDeclaration): boolean {
  return members.some((member) => nameOfDeclaration(member) === "render");
}
