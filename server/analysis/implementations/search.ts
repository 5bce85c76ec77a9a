// The search for an implementation: from a callee to the function that a call of it runs. A default is a fact about that
// function and not about a type, so the search follows names through the code, and asks the checker only where they
// lead nowhere. It believes only what is assigned once. Where several functions may run, it gives them all.
//
// For `import { Bell } from "bell"; new Bell().ring()`:
//   1. `Bell` is an import, so modules/ works out the file that Node or a bundler loads, and its export of that name.
//   2. That is `exports.Bell = Bell`, and names.ts follows `Bell` to `function Bell() {}`.
//   3. `new` makes an instance of it, and members.ts finds `Bell.prototype.ring = function (times = 2) {}`.
// Had the receiver been a parameter, its type would name the class, and code-behind.ts would start from its declaration.
import { type Callable, namedDeclarationOf } from "../callables/callable";
import { isTagName } from "../callables/components";
import { overloadsOf } from "../callables/doc-hosts";
import type { Scope } from "../../engine/checker/scope";
import { isLib } from "../../engine/checker/standard-library";
import { ts } from "../../engine/syntax/compiler";
import { bodyOf, isFunctionLiteral, isStatic, keyNameOf, lastNameOf } from "../../engine/syntax/nodes";
import { unionMembersOf } from "../callables/tuples";
import { trail } from "../expressions/trail";
import { attachmentsNamed, isRebinding, ownerIn } from "./assignments";
import { codeBehind } from "./code-behind";
import { type Resolution, type Origin, anyOf, isAbsent, isRunnable, originsIn } from "./resolution";
import { instancesOf } from "./members";
import type { ValueFinder } from "./value-finder";

/** Each function or class that may run. Empty where that is not known. */
export function findImplementations(callable: Callable, finder: ValueFinder): readonly Origin[] {
  const { callee, declaration, component } = callable;
  if (component) return definitionsOf(callable, component.value, finder);
  // A built-in has no code to find, and following its receiver may open files.
  if (isLib(declaration.getSourceFile())) return [];
  const found = callee
    ? anyOf([calledBy(callable, callee, finder), assignedBeside(callee, finder)])
    : codeDeclaredBy(callable, finder);
  const origins = originsIn(finder.callablesIn(found)).filter((each) => !onlyThrows(each.node));
  return origins.every(isRunnable) ? origins : [];
}

/** A framework's component is a function, or an object of options that the framework's model reads. */
function definitionsOf(
  { scope, declaration }: Callable,
  value: ts.Expression | undefined,
  finder: ValueFinder,
): readonly Origin[] {
  const isDeclaredApart = declaration.getSourceFile().isDeclarationFile;
  const declared = (): Resolution => {
    if (isDeclaredApart) return codeBehind(scope, finder, declaration);
    return finder.valueOf(
      ts.isExportAssignment(declaration)
        ? declaration.expression
        : ((declaration as ts.NamedDeclaration).name ?? declaration),
    );
  };
  const named = value ? finder.valueOf(value) : "unread";
  const origins = originsIn(finder.callablesIn(named === "unread" ? declared() : named));
  return origins.every(isComponentDefinition) ? origins : [];
}

export function isComponentDefinition(origin: Origin): boolean {
  return isRunnable(origin) || ts.isObjectLiteralExpression(origin.node);
}

/** The function with the body, of the one that declares a signature. */
export function declarationWithBodyOf(declaration: ts.Node): ts.Node | undefined {
  if (ts.isClassLike(declaration) || ts.isConstructorDeclaration(declaration))
    return ts.isClassLike(declaration) ? declaration : declaration.parent;
  const isTag = ts.isJSDocSignature(declaration) && ts.isJSDocOverloadTag(declaration.parent);
  return (isTag ? [declaration.parent.parent.parent] : [declaration, ...overloadsOf(declaration)]).find(bodyOf);
}

function calledBy(callable: Callable, callee: ts.Expression, finder: ValueFinder): Resolution {
  const found = finder.valueOf(callee);
  if (typeof found !== "string" && found.length > 0 && !found.some(({ global }) => global)) return found;

  // The names led nowhere, so the types are asked. They are believed unless something speaks against them.
  const { scope } = callable;
  const steps = [...trail(scope, callee)];
  const last = steps.at(-1) ?? callee;
  const read = steps.map((step) => memberReadBy(step)).find(Boolean);
  const receiver = read && finder.valueOf(read.owner);
  // Where the receiver is known, it is the member that is in doubt.
  if (read && (found !== "doubtful" || typeof receiver === "string")) {
    const member = inReceiverType(scope, finder, read.owner, read.name, receiver === "doubtful");
    if (member !== "unread") return member;
  }
  if (found === "doubtful" || found === "given" || isAbsent(found) || last.getSourceFile().isDeclarationFile)
    return "unread";
  if (ts.isFunctionLike(last) || ts.isClassLike(last)) return bodyOwnedBy(last, finder);
  const isAmbient = ts.isVariableDeclaration(last) && ts.getCombinedModifierFlags(last) & ts.ModifierFlags.Ambient;
  const isKept = ts.isCallExpression(last) && !isTagName(callee) && wrapsOnly(callable, last, finder);
  return isAmbient || isKept ? codeDeclaredBy(callable, finder) : "unread";
}

/** A function that the types led to, unless its name or its member is given another. */
function bodyOwnedBy(declaration: ts.Node, finder: ValueFinder): Resolution {
  const { name } = declaration as ts.NamedDeclaration;
  const isStatement = ts.isFunctionDeclaration(declaration) || ts.isClassDeclaration(declaration);
  const node = declarationWithBodyOf(declaration);
  if (isStatement && name) return finder.valueOf(name);
  return node ? [{ node }] : "unread";
}

/** Whether a call that cannot be read is given the declared function and no other, as a wrapper is. */
function wrapsOnly({ declaration }: Callable, call: ts.CallExpression, finder: ValueFinder): boolean {
  const functions = call.arguments.flatMap((value) => originsIn(finder.valueOf(value))).filter(isRunnable);
  return functions.length === 1 && functions[0]?.node === declarationWithBodyOf(declaration);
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
  finder: ValueFinder,
  owner: ts.Expression,
  name: string,
  isOneOfSeveral: boolean,
): Resolution {
  const { checker } = scope;
  const type = checker.getApparentType(checker.getNonNullableType(checker.getTypeAtLocation(owner)));
  const members = unionMembersOf(type).map((member): Resolution => {
    const node = member
      .getSymbol()
      ?.declarations?.find((each) => ts.isClassLike(each) || ts.isObjectLiteralExpression(each));
    if (!node || ts.isObjectLiteralExpression(node)) {
      if (isOneOfSeveral) return "doubtful";
      return node ? finder.memberOf([{ node }], name) : inDeclaringClass(scope, finder, member.getProperty(name), name);
    }
    const classes = node.getSourceFile().isDeclarationFile ? codeBehind(scope, finder, node) : [{ node }];
    return finder.memberOf(member.getProperty("prototype") ? classes : instancesOf(classes), name);
  });
  return anyOf(members);
}

/** For a receiver whose type is made from a class, as by `Pick` or `&`. */
function inDeclaringClass(
  scope: Scope,
  finder: ValueFinder,
  property: ts.Symbol | undefined,
  name: string,
): Resolution {
  const [member, ...others] = property?.declarations ?? [];
  const node = member?.parent;
  if (!node || !ts.isClassLike(node) || others.some(({ parent }) => parent !== node)) return "unread";
  if (node.getSourceFile().isDeclarationFile) return codeBehind(scope, finder, member);
  return finder.memberOf([{ node, isInstance: !isStatic(member) }], name);
}

/** What the calling file assigns to the very member that it calls. The object may be from elsewhere. */
function assignedBeside(callee: ts.Expression, finder: ValueFinder): Resolution {
  const [owner, name] = [ownerIn(callee), lastNameOf(callee)?.text];
  if (!owner || name === undefined || owner.kind === ts.SyntaxKind.ThisKeyword) return [];
  const written = attachmentsNamed(name, callee.getSourceFile()).filter(
    (each) => each.owner.getText() === owner.getText() && !isRebinding(each, name),
  );
  return anyOf(written.map(({ value }) => finder.valueOf(value)));
}

function codeDeclaredBy(callable: Callable, finder: ValueFinder): Resolution {
  const { scope, declaration, docHosts } = callable;
  // A constant or a field that is declared with a function type is the way to its code.
  const holder = docHosts.findLast((host) => ts.isVariableDeclaration(host) || ts.isPropertyDeclaration(host));
  const held = holder?.initializer && !isFunctionLiteral(declaration) ? finder.valueOf(holder.initializer) : [];
  if (originsIn(held).length > 0) return held;
  const named = namedDeclarationOf(callable);
  if (!declaration.getSourceFile().isDeclarationFile) {
    const node = ts.isClassLike(named) ? named : declarationWithBodyOf(declaration);
    return node ? [{ node }] : "unread";
  }
  const declared = [...new Set([named, holder ?? named])].filter((node) => node.getSourceFile().isDeclarationFile);
  const found = declared.map((node) => codeBehind(scope, finder, node));
  return found.find((each) => originsIn(each).length > 0) ?? "unread";
}

/** A package's stand-in for a platform that it does not support cannot be what a working program runs. */
function onlyThrows(fn: ts.Node): boolean {
  const body = bodyOf(fn);
  const [only, ...others] =
    body && ts.isBlock(body) && (fn as ts.FunctionDeclaration).parameters.length === 0 ? body.statements : [];
  return only !== undefined && others.length === 0 && ts.isThrowStatement(only);
}
