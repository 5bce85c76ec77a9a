// The members of classes, functions, namespaces and objects, with those that they inherit or are merged from.
import { ts } from "../../engine/syntax/compiler";
import { thisHolderOf } from "../../engine/syntax/lexical-scopes";
import { bodyOf, extendsClauseOf, isAssignment, isStatic, keyNameOf, wrapped } from "../../engine/syntax/nodes";
import { isModelCode } from "../libraries/libraries";
import { ownerIn } from "./assignments";
import { attachedByHelpers, hasComputedReplacement } from "./attachments";
import type { Finder } from "./finder";
import { exportsIn } from "./modules/es-exports";
import { wholeOf } from "./modules/module-exports";
import {
  type CallContext,
  type Origin,
  type Resolution,
  anyOf,
  fromEach,
  isAbsent,
  onlyOriginIn,
  unlessAbsent,
} from "./resolution";

type Layer = ts.ObjectLiteralElementLike | ts.Expression;

export function memberOf(finder: Finder, owner: Origin, name: string): Resolution {
  const { node, isInstance, context, holders, wrapper } = owner;
  if (wrapper) return unlessAbsent(finder.attachedTo(owner, name), () => finder.memberOf([wrapper.inner], name));
  const isMaker = ts.isClassLike(node) || ts.isFunctionLike(node);
  if (name === "prototype" && isMaker && !isInstance) return instancesOf([owner]);
  if (name === "constructor" && isInstance) return [{ node, context, holders }];
  const layers = layersOf(owner);
  // A helper that is handed a class is looked into only for a member that is found nowhere else, since that opens files.
  const added = unlessAbsent(finder.attachedTo(owner, name), () =>
    layers ? attachedByHelpers(finder, owner, name) : [],
  );
  const own = layers
    ? inLayers(finder, layers, name, context)
    : anyOf(declaredIn(owner, name).map((each) => finder.valueOf(each, context)));
  if (!isAbsent(own)) {
    // `Object.assign(a, { b })` is both a merge and an attachment.
    const isOnly = isAbsent(added) || (owner.isMerge && anyOf([own, added]).length === 1);
    return isOnly && !hasComputedReplacement(owner) ? own : "doubtful";
  }
  if (!isAbsent(added)) return added;
  // After `handlers[name] = f`, it may have any member.
  if (layers) return hasComputedReplacement(owner) ? "doubtful" : [];
  if (!isMaker) return ts.isModuleDeclaration(node) || ts.isEnumDeclaration(node) ? [] : "unread";

  const prototype = isInstance ? finder.attachedTo({ node, context, holders }, "prototype") : [];
  if (!isAbsent(prototype)) return finder.memberOf(prototype, name);
  return unlessAbsent(attachedByHelpers(finder, owner, name), () => {
    const base = baseOf(finder, owner);
    return finder.memberOf(isInstance ? instancesOf(base) : base, name);
  });
}

export function instancesOf(makers: Resolution): Resolution {
  return fromEach(makers, ({ node, context, global, holders }) =>
    !global && (ts.isClassLike(node) || ts.isFunctionLike(node))
      ? [{ node, context, holders, isInstance: true }]
      : "unread",
  );
}

/** The class that one extends, as it is written or as a compiler lowers it. */
export function baseOf(finder: Finder, { node, context }: Origin): Resolution {
  const clause = ts.isClassLike(node) ? extendsClauseOf(node) : undefined;
  if (clause) return wholeOf(finder, finder.valueOf(clause.types[0]?.expression, context));
  const siblings: readonly ts.Statement[] =
    ts.isFunctionDeclaration(node) && ts.isBlock(node.parent) ? node.parent.statements : [];
  for (const { expression: call } of siblings.filter(ts.isExpressionStatement)) {
    if (!ts.isCallExpression(call) || call.arguments.length !== 2) continue;
    if (call.arguments[0]?.getText() !== (node as ts.FunctionDeclaration).name?.text) continue;
    const helper = onlyOriginIn(finder.valueOf(call.expression))?.node;
    if (helper && isModelCode(helper) && (helper.parent as ts.NamedDeclaration).name?.getText() === "inherit")
      return wholeOf(finder, finder.valueOf(call.arguments[1], context));
  }
  return [];
}

/** What an object is made of, in order: its properties, and the objects whose keys are copied into it. */
function layersOf({ node, isInstance, isMerge }: Origin): readonly Layer[] | undefined {
  if (isMerge) return (node as ts.CallExpression).arguments;
  if (isInstance || !ts.isObjectLiteralExpression(node)) return undefined;
  return node.properties.map((each) => (ts.isSpreadAssignment(each) ? each.expression : each));
}

function inLayers(finder: Finder, layers: readonly Layer[], name: string, context?: CallContext): Resolution {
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
  if (!isCovered) return [];
  return layers.length > 1 ? "doubtful" : "unread";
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
