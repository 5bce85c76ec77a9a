// From a callee to the functions that a call of it may run. That is the callee's value, so it is evaluated, and the
// checker is asked only where that gives nothing.
//
// For `import { Bell } from "bell"; new Bell().ring()`:
//   1. `Bell` is an import, so the file that Node or a bundler loads is run as a module, and its export is read.
//   2. That file has `function Bell() {}` and `Bell.prototype.ring = function (times = 2) {}`, so the heap has both.
//   3. `new Bell()` is put off. Its `ring` is on the prototype, and the constructor does not have to run.
// Had the receiver been a parameter, its type would name the class, and code-behind.ts would start from its declaration.
import type { Scope } from "../../../engine/checker/scope";
import { isLib } from "../../../engine/checker/standard-library";
import { ts } from "../../../engine/syntax/compiler";
import { memberWritesNamed } from "../../../engine/syntax/member-writes";
import {
  bodyOf,
  isFunctionLiteral,
  isSameReference,
  keyNameOf,
  lastNameOf,
  ownerIn,
} from "../../../engine/syntax/nodes";
import { type Callable, namedDeclarationOf } from "../../callables/callable";
import { isTagName } from "../../callables/components";
import { overloadsOf } from "../../callables/doc-hosts";
import { unionMembersOf } from "../../callables/tuples";
import { trail } from "../../expressions/trail";
import { frameAt, valueDeclaredBy } from "../heap/frames";
import { isRebinding } from "../heap/late-writes";
import { candidatesOf, objectsOf, shared } from "../heap/references";
import { layersOf, onlyThrows, runnablesOf } from "../heap/runnables";
import { ANYTHING, type Value } from "../memory/values";
import type { Target } from "../question";
import type { Heap } from "../state";
import { type Callee, memberDeclaredBy, methodOf, withoutCallerVariables } from "./callees";
import { codeBehind } from "./code-behind";
import { overridesOf, patchesOf } from "./overrides";

const UNREAD: Callee[] = [{ value: ANYTHING }];
const MOST_TARGETS = 8;

/** Each function or class that may run. Empty where that is not known. */
export function findTargets(callable: Callable, heap: Heap): Target[] {
  const { scope, callee, declaration, component } = callable;
  // A built-in has no code to find, and following its receiver may open files.
  if (!component && isLib(declaration.getSourceFile())) return [];
  const callees =
    (component && definitionsOf(callable, component.value, heap)) ??
    (callee ? calledBy(callable, callee, heap) : codeDeclaredBy(callable, heap));
  const targets = new Map<ts.Node, Target>();
  for (const { value, receiver } of callees) {
    const runnables = runnablesOf(heap, withoutCallerVariables(scope, heap, value), "far", component && "or options");
    if (runnables.length === 0) return [];
    for (const runnable of runnables) {
      const { object } = layersOf(heap, runnable, "also with values").at(-1) ?? runnable;
      const node = object.node ?? object.cell.node;
      if (!node || (object.kind === "closure" && object.forward && !component)) return [];
      if (onlyThrows(node) || targets.has(node)) continue;
      targets.set(node, { ...runnable, node, receiver: receiver && withoutCallerVariables(scope, heap, receiver) });
    }
  }
  return targets.size > MOST_TARGETS ? [] : [...targets.values()];
}

/** A framework's component is a function, or an object of options that the framework's model reads. */
function definitionsOf({ scope, declaration }: Callable, written: ts.Expression | undefined, heap: Heap): Callee[] {
  const value = written && heap.valueAt(written);
  if (value && candidatesOf(value).values.some(({ kind }) => kind !== "external")) return [{ value }];
  if (declaration.getSourceFile().isDeclarationFile) return codeBehind(scope, heap, declaration);
  const { name, expression } = declaration as Partial<ts.NamedDeclaration & ts.ExportAssignment>;
  return [
    { value: heap.valueAt(ts.isExportAssignment(declaration) ? (expression ?? declaration) : (name ?? declaration)) },
  ];
}

/** The function with the body, of the one that declares a signature. */
export function declarationWithBodyOf(declaration: ts.Node): ts.Node | undefined {
  if (ts.isClassLike(declaration) || ts.isConstructorDeclaration(declaration))
    return ts.isClassLike(declaration) ? declaration : declaration.parent;
  const isTag = ts.isJSDocSignature(declaration) && ts.isJSDocOverloadTag(declaration.parent);
  return (isTag ? [declaration.parent.parent.parent] : [declaration, ...overloadsOf(declaration)]).find(bodyOf);
}

function calledBy(callable: Callable, callee: ts.Expression, heap: Heap): Callee[] {
  const { scope } = callable;
  const [owner, name] = [ownerIn(callee), lastNameOf(callee)?.text];
  if (!owner || name === undefined) return orAsTyped(callable, callee, heap, { value: heap.valueAt(callee) });
  const method = methodOf(heap, heap.valueAt(owner), name);
  if (owner.kind === ts.SyntaxKind.SuperKeyword) return [{ ...method, receiver: frameAt(heap, owner).self }];
  const found = orAsTyped(callable, callee, heap, method);
  const others = found.flatMap((each) => {
    const { values } = candidatesOf(each.receiver ?? ANYTHING, "far", (link) => link.instanceOf);
    const makers = values.flatMap(
      (value) => (value.kind === "external" && value.link.isAnyInstance && value.link.instanceOf) || [],
    );
    return [...makers.flatMap((maker) => overridesOf(scope, heap, maker, name)), ...patchesOf(scope, heap, each, name)];
  });
  // What the calling file assigns to the very member that it calls. The object may be from elsewhere.
  const assigned = memberWritesNamed(name, callee.getSourceFile(), "but this").flatMap(({ owner: other, value }) =>
    isSameReference(owner, other) && !(value && isRebinding(value, name))
      ? { ...method, value: value ? heap.valueAt(value) : ANYTHING }
      : [],
  );
  return [...found, ...others, ...assigned];
}

/** Where evaluating leads nowhere, the types are asked. They are believed unless something speaks against them. */
function orAsTyped(callable: Callable, callee: ts.Expression, heap: Heap, evaluated: Callee): Callee[] {
  const { scope } = callable;
  const isInDoubt = (value: Value): boolean => candidatesOf(value).values.some(({ kind }) => kind !== "external");
  if (runnablesOf(heap, evaluated.value, "far").length > 0) return [evaluated];
  const steps = [...trail(scope, callee)];
  const last = steps.at(-1) ?? callee;
  const read = steps.map((step) => memberReadBy(step)).find(Boolean);
  const receiver = read && heap.valueAt(read.owner);
  // Where the receiver is known, it is the member that is in doubt.
  if (read && receiver && (objectsOf(receiver).length === 0 || !isInDoubt(evaluated.value))) {
    const members = inReceiverType(scope, heap, read.owner, read.name, isInDoubt(evaluated.value));
    if (members.some(({ value }) => isInDoubt(value))) return members;
  }
  const isAbsent = !candidatesOf(evaluated.value).gap && candidatesOf(evaluated.value).values.length === 0;
  if (isInDoubt(evaluated.value) || isAbsent || last.getSourceFile().isDeclarationFile) return UNREAD;
  if (ts.isFunctionLike(last) || ts.isClassLike(last)) return bodyOwnedBy(last, heap);
  const isAmbient = ts.isVariableDeclaration(last) && ts.getCombinedModifierFlags(last) & ts.ModifierFlags.Ambient;
  const isKept = ts.isCallExpression(last) && !isTagName(callee) && wrapsOnly(callable, last, heap);
  return isAmbient || isKept ? codeDeclaredBy(callable, heap) : UNREAD;
}

/** A function that the types led to, unless its name or its member is given another. */
function bodyOwnedBy(declaration: ts.Node, heap: Heap): Callee[] {
  if (ts.isFunctionDeclaration(declaration) || ts.isClassDeclaration(declaration))
    return [{ value: valueDeclaredBy(heap, declaration) }];
  const node = declarationWithBodyOf(declaration);
  return node ? [asWritten(heap, node)] : UNREAD;
}

/** This very function, whatever is put in its place. */
function asWritten(heap: Heap, node: ts.Node): Callee {
  const body = bodyOf(node);
  const isMethod =
    body && (ts.isClassLike(node.parent) || ts.isPropertyDeclaration(node.parent) || ts.isMethodDeclaration(node));
  const isDeclared = ts.isFunctionDeclaration(node) || ts.isClassLike(node);
  const own = isDeclared ? objectsOf(valueDeclaredBy(heap, node)).find((each) => each.node === node) : undefined;
  return { value: shared(heap, own ?? heap.valueAt(node)), receiver: isMethod ? frameAt(heap, body).self : undefined };
}

/** Whether a call that cannot be read is given the declared function and no other, as a wrapper is. */
function wrapsOnly({ declaration }: Callable, call: ts.CallExpression, heap: Heap): boolean {
  const functions = call.arguments.flatMap((value) => runnablesOf(heap, heap.valueAt(value), "far"));
  return functions.length === 1 && functions[0]?.object.node === declarationWithBodyOf(declaration);
}

function memberReadBy(step: ts.Node): { owner: ts.Expression; name: string } | undefined {
  let [owner, name]: [ts.Expression?, string?] = ts.isExpression(step) ? [ownerIn(step), lastNameOf(step)?.text] : [];
  if (
    ts.isBindingElement(step) &&
    ts.isObjectBindingPattern(step.parent) &&
    ts.isVariableDeclaration(step.parent.parent)
  )
    [owner, name] = [step.parent.parent.initializer, keyNameOf(step.propertyName ?? step.name)];
  return owner && name !== undefined ? { owner, name } : undefined;
}

/** A class is known by its type. Two object literals of one shape are not told apart by theirs. */
function inReceiverType(
  scope: Scope,
  heap: Heap,
  owner: ts.Expression,
  name: string,
  isOneOfSeveral: boolean,
): Callee[] {
  const { checker } = scope;
  const type = checker.getApparentType(checker.getNonNullableType(checker.getTypeAtLocation(owner)));
  return unionMembersOf(type).flatMap((member) => {
    const node = member
      .getSymbol()
      ?.declarations?.find((each) => ts.isClassLike(each) || ts.isObjectLiteralExpression(each));
    if (!node) return inDeclaringClass(scope, heap, member.getProperty(name));
    if (ts.isObjectLiteralExpression(node))
      return isOneOfSeveral ? UNREAD : methodOf(heap, valueDeclaredBy(heap, node), name);
    const classes = node.getSourceFile().isDeclarationFile
      ? codeBehind(scope, heap, node)
      : [{ value: valueDeclaredBy(heap, node) }];
    const isClassItself = member.getProperty("prototype") !== undefined;
    return (classes.length > 0 ? classes : UNREAD).map(({ value }) =>
      methodOf(heap, isClassItself ? value : heap.anyInstanceOf(value), name),
    );
  });
}

/** For a receiver whose type is made from a class, as by `Pick` or `&`. */
function inDeclaringClass(scope: Scope, heap: Heap, property: ts.Symbol | undefined): Callee[] {
  const [member, ...others] = property?.declarations ?? [];
  const node = member?.parent;
  if (!node || !ts.isClassLike(node) || others.some(({ parent }) => parent !== node)) return UNREAD;
  return node.getSourceFile().isDeclarationFile ? codeBehind(scope, heap, member) : [memberDeclaredBy(heap, member)];
}

function codeDeclaredBy(callable: Callable, heap: Heap): Callee[] {
  const { scope, declaration, docHosts } = callable;
  // A constant or a field that is declared with a function type is the way to its code.
  const holder = docHosts.findLast((host) => ts.isVariableDeclaration(host) || ts.isPropertyDeclaration(host));
  const held = holder?.initializer && !isFunctionLiteral(declaration) ? heap.valueAt(holder.initializer) : undefined;
  if (held && runnablesOf(heap, held, "far").length > 0) return [{ value: held }];
  const named = namedDeclarationOf(callable);
  if (!declaration.getSourceFile().isDeclarationFile) {
    const node = ts.isClassLike(named) ? named : declarationWithBodyOf(declaration);
    return node ? [asWritten(heap, node)] : UNREAD;
  }
  const declared = [...new Set([named, holder ?? named])].filter((node) => node.getSourceFile().isDeclarationFile);
  return declared.map((node) => codeBehind(scope, heap, node)).find((each) => each.length > 0) ?? UNREAD;
}
