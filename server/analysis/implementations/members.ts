// The members of classes, functions, namespaces and objects, with those that they inherit or are merged from.
import { ts } from "../../engine/syntax/compiler";
import { thisHolderOf } from "../../engine/syntax/lexical-scopes";
import { bodyOf, isAssignment, isStatic, keyNameOf, lastNameOf, unwrap, wrapped } from "../../engine/syntax/nodes";
import { type Attachment, ownerIn } from "./assignments";
import { exportsIn } from "./modules/es-exports";
import type { Finder } from "./finder";
import { type CallContext, type Resolution, type Origin, anyOf, fromEach, isAbsent } from "./resolution";
import { helperNameOf, isMerge } from "./helpers";
import { wholeOf } from "./modules/module-exports";

export function memberOf(finder: Finder, owner: Origin, name: string): Resolution {
  const { node, isInstance, context } = owner;
  const isMaker = ts.isClassLike(node) || ts.isFunctionLike(node);
  if (name === "prototype" && isMaker && !isInstance) return [{ node, context, isInstance: true }];
  if (name === "constructor" && isInstance) return [{ node, context }];
  const added = finder.attachedTo(owner, name);
  const layers = isInstance ? undefined : layersOf(node);
  const own = layers
    ? inLayers(finder, layers, name, context)
    : anyOf(declaredIn(owner, name).map((each) => finder.valueOf(each, context)));
  // `Object.assign(a, { b })` is both a merge and an attachment.
  if (!isAbsent(own)) return isAbsent(added) || (isMerge(node) && anyOf([own, added]).length === 1) ? own : "doubtful";
  if (!isAbsent(added) || layers) return added;
  if (!isMaker) return ts.isModuleDeclaration(node) || ts.isEnumDeclaration(node) ? [] : "unread";

  const prototype = isInstance ? finder.attachedTo({ node, context }, "prototype") : [];
  if (!isAbsent(prototype)) return finder.memberOf(prototype, name);
  const base = baseOf(finder, owner);
  return finder.memberOf(isInstance ? instancesOf(base) : base, name);
}

export function instancesOf(makers: Resolution): Resolution {
  return fromEach(makers, ({ node, context, global }) =>
    !global && (ts.isClassLike(node) || ts.isFunctionLike(node)) ? [{ node, context, isInstance: true }] : "unread",
  );
}

/** The class that one extends, as it is written or as a compiler lowers it. */
export function baseOf(finder: Finder, { node, context }: Origin): Resolution {
  const clause = ts.isClassLike(node)
    ? node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)
    : undefined;
  if (clause) return wholeOf(finder, finder.valueOf(clause.types[0]?.expression, context));
  const siblings: readonly ts.Statement[] =
    ts.isFunctionDeclaration(node) && ts.isBlock(node.parent) ? node.parent.statements : [];
  for (const { expression: call } of siblings.filter(ts.isExpressionStatement)) {
    const inherits = ts.isCallExpression(call) && /^_*(extends|inherits(Loose)?)$/.test(helperNameOf(call.expression));
    if (inherits && call.arguments[0]?.getText() === (node as ts.FunctionDeclaration).name?.text)
      return wholeOf(finder, finder.valueOf(call.arguments[1], context));
  }
  return [];
}

/** What an object is made of, in order: its properties, and the objects whose keys are copied into it. */
export function layersOf(node: ts.Node): readonly (ts.ObjectLiteralElementLike | ts.Expression)[] | undefined {
  if (!ts.isObjectLiteralExpression(node)) return isMerge(node) ? node.arguments : undefined;
  return node.properties.map((each) => (ts.isSpreadAssignment(each) ? each.expression : each));
}

function inLayers(
  finder: Finder,
  layers: NonNullable<ReturnType<typeof layersOf>>,
  name: string,
  context?: CallContext,
): Resolution {
  let isCovered = false;
  for (const layer of layers.toReversed()) {
    const isProperty = ts.isObjectLiteralElement(layer);
    if (isProperty && keyNameOf(layer.name) !== name) continue;
    const choices = isProperty ? [] : finder.valueOf(layer, context);
    const found = isProperty ? finder.valueOf(layer, context) : finder.memberOf(choices, name);
    if (typeof found === "string" && !isProperty) isCovered = true;
    else if (!isAbsent(found))
      return isCovered || (typeof choices !== "string" && choices.length > 1) ? "doubtful" : found;
  }
  return isCovered ? (layers.length > 1 ? "doubtful" : "unread") : [];
}

function declaredIn({ node, isInstance }: Origin, name: string): ts.Node[] {
  const isNamed = (member: ts.ClassElement | ts.EnumMember): boolean =>
    member.name !== undefined &&
    (ts.isPrivateIdentifier(member.name) ? member.name.text : keyNameOf(member.name)) === name;
  if (ts.isEnumDeclaration(node)) return node.members.filter(isNamed);
  const hasValue = (member: ts.ClassElement): boolean =>
    (bodyOf(member) !== undefined && !ts.isSetAccessor(member)) ||
    (ts.isPropertyDeclaration(member) && member.initializer !== undefined);
  const members = ts.isClassLike(node) ? node.members.filter(isNamed) : [];
  const own = members.filter((member) => hasValue(member) && isStatic(member) === !isInstance);
  return [...own, ...(isInstance ? [] : inNamespaces(node, name))];
}

/** A namespace may be merged with a function, a class or another namespace. */
function inNamespaces(node: ts.Node, name: string): ts.Node[] {
  const own = (node as ts.NamedDeclaration).name;
  const siblings: readonly ts.Statement[] =
    own && (ts.isSourceFile(node.parent) || ts.isModuleBlock(node.parent)) ? node.parent.statements : [];
  return siblings.filter(ts.isModuleDeclaration).flatMap(({ name: each, body }) => {
    const exports = each.text === own?.getText() && body && ts.isModuleBlock(body) ? exportsIn(body) : [];
    return exports.find((exported) => exported.name === name)?.node ?? [];
  });
}

/** What `this` is in a class, or in a function that serves as a constructor or is put on a prototype. */
export function thisAt(finder: Finder, node: ts.Node, context?: CallContext): Resolution {
  const holder = thisHolderOf(node);
  if (!holder) return "unread";
  if (ts.isClassElement(holder) && ts.isClassLike(holder.parent)) {
    const isOfClass = isStatic(holder) || ts.isClassStaticBlockDeclaration(holder);
    return [{ node: holder.parent, context, isInstance: !isOfClass }];
  }
  const { parent } = wrapped(holder);
  if (ts.isFunctionDeclaration(holder) || ts.isVariableDeclaration(parent))
    return [{ node: holder, context, isInstance: true }];
  const literal = ts.isPropertyAssignment(parent) ? parent.parent : parent;
  if (ts.isObjectLiteralExpression(literal)) return [{ node: literal, context }];
  const owner = isAssignment(parent) ? ownerIn(parent.left) : undefined;
  return owner ? finder.valueOf(owner, context) : "unread";
}

/** `this.a = this.a.bind(this)` leaves the method as it was. */
export function isRebinding({ value }: Attachment, name: string): boolean {
  const call = value && ts.isExpression(value) ? unwrap(value) : undefined;
  const bound =
    call && ts.isCallExpression(call) && lastNameOf(call.expression)?.text === "bind" && call.arguments.length === 1;
  const target = bound ? ownerIn(call.expression) : undefined;
  return target !== undefined && ownerIn(target) !== undefined && lastNameOf(target)?.text === name;
}
