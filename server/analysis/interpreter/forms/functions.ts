// Follows values into the functions and constructors that they are handed to.
import { type CallContext, type Origin, isRunnable, originsIn } from "../../implementations/resolution";
import { baseOf, instancesOf } from "../../implementations/members";
import { ts } from "../../../engine/syntax/compiler";
import { bodyOf, isStatic, parametersOf } from "../../../engine/syntax/nodes";
import type { Outcome, Run } from "../state";
import { ANYTHING, type Closure, type Frame, type Thing, UNDEFINED, type Value, keysOf } from "../memory/values";
import { branch, eitherOf, perhaps } from "../control/branches";
import { passOver, seesLiveValues } from "../control/callbacks";
import { anyList, elementsOf } from "./lists";
import { writeField } from "./objects";
import { bindElements } from "./patterns";
import { EMPTY, expose, thingIn } from "../memory/escapes";
import { readVariable } from "../memory/variables";

/** Coming to the end of a body is the same as returning from it. */
const END = ts.factory.createReturnStatement();

export function callValue(run: Run, callee: Value, self: Value | "new", list: Thing, node?: ts.Node): Value {
  if (callee.kind === "closure") {
    run.uncalled.delete(callee);
    if (run.mayFollow && bodyOf(callee.node) && self !== "new")
      return enter(run, callee.node, self, list, callee.frame.context, callee.frame);
    passOver(run, callee);
    if (run.mayFollow && ts.isClassLike(callee.node))
      return callOrigin(run, { node: callee.node, context: callee.frame.context }, self, list);
  } else if (callee.kind === "outside" && run.mayFollow && isWorthFollowing(run, self, list)) {
    const origins = originsIn(run.finder.callablesIn(callee.found()));
    if (origins.length > 0 && origins.every(isRunnable))
      return inEach(run, origins, (origin) => callOrigin(run, origin, self, list));
  }
  return unreadCall(run, callee, self, list, node);
}

export function isWorthFollowing(run: Run, self: Value | "new", list: Thing): boolean {
  // What is done to an instance before the caller's keys are copied onto it sets their defaults.
  const isBeingMade =
    self !== "new" && self.kind === "thing" && self.prototype && self.cell.content.others !== "unknown";
  return Boolean(isBeingMade) || run.isLive(list) || (self !== "new" && self.kind === "thing" && run.isLive(self));
}

export function inEach(run: Run, origins: readonly Origin[], work: (origin: Origin) => Value): Value {
  const [first, ...others] = origins;
  if (!first || others.length === 0) return first ? work(first) : ANYTHING;
  const arms = [
    (): Outcome => ({ value: work(first) }),
    (): Outcome => ({ value: inEach(run, others, work) }),
  ] as const;
  return branch(run, ANYTHING, ...arms).value ?? ANYTHING;
}

export function callOrigin(run: Run, origin: Origin, self: Value | "new", list: Thing): Value {
  if (self !== "new" && !ts.isClassLike(origin.node)) return enter(run, origin.node, self, list, origin.context);
  const instance = self === "new" ? run.thing(EMPTY, { prototype: instancesOf([origin]) }) : self;
  if (!ts.isClassLike(origin.node)) {
    const result = enter(run, origin.node, instance, list, origin.context);
    return thingIn(result) ?? instance;
  }
  const maker = origin.node.members.filter(ts.isConstructorDeclaration).find(bodyOf);
  if (maker) enter(run, maker, instance, list, origin.context);
  else
    inFrame(
      run,
      origin.node,
      instance,
      list,
      origin.context,
      undefined,
      () => (initialise(run, origin.node as ts.ClassLikeDeclaration, list), UNDEFINED),
    );
  return instance;
}

/** Runs the base's constructor on `this`, and then sets the fields of the class itself. */
export function initialise(run: Run, node: ts.ClassLikeDeclaration, list: Thing): void {
  const { self, context, fn } = run.frame;
  if (hasBase(node)) {
    const base = run.outside(undefined, () => baseOf(run.finder, { node, context }), true);
    run.use(run.call(base, self, list));
    const thing = thingIn(self);
    if (thing?.cell.content.others === "missing" && !originsIn(base.found()).some(isRunnable))
      run.cells.set(thing.cell, { ...thing.cell.content, others: "unknown" });
  }
  for (const parameter of ts.isConstructorDeclaration(fn) ? fn.parameters : [])
    if (ts.isParameterPropertyDeclaration(parameter, fn))
      writeField(run, self, parameter.name.text, readVariable(run, parameter.name));
  for (const member of node.members) {
    const name = member.name && !ts.isComputedPropertyName(member.name) ? member.name.text : undefined;
    if (ts.isPropertyDeclaration(member) && member.initializer && name !== undefined && !isStatic(member))
      writeField(run, self, name, run.evaluate(member.initializer));
  }
}

function hasBase({ heritageClauses }: ts.ClassLikeDeclaration): boolean {
  return heritageClauses?.some(({ token }) => token === ts.SyntaxKind.ExtendsKeyword) ?? false;
}

function enter(run: Run, fn: ts.Node, self: Value, list: Thing, context?: CallContext, outer?: Frame): Value {
  const isArrow = ts.isArrowFunction(fn);
  return inFrame(
    run,
    fn,
    isArrow && outer ? outer.self : self,
    isArrow ? (outer?.list ?? ANYTHING) : list,
    context,
    outer,
    () => {
      bindElements(run, parametersOf(fn as ts.SignatureDeclaration), list);
      // With nothing of the caller's left to follow, the body of the function that is asked about has no more to tell.
      if (run.depth === 1 && !holdsLiveValues(run, fn, list)) return UNDEFINED;
      const body = bodyOf(fn) as ts.Node;
      if (ts.isConstructorDeclaration(fn) && !hasBase(fn.parent)) initialise(run, fn.parent, list);
      if (!ts.isBlock(body)) return run.evaluate(body);
      const { exit, value = UNDEFINED } = run.execute([...body.statements, END]);
      const { returned } = run.frame;
      const results = exit === "throw" && returned.length > 0 ? returned : [...returned, value];
      return results.reduce((a, b) => eitherOf(run, a, b));
    },
  );
}

function holdsLiveValues(run: Run, fn: ts.Node, list: Thing): boolean {
  const { variables, self } = run.frame;
  const values = [self, ...[...variables.values()].map(({ content }) => content)];
  // Even where no key is wanted, a pattern in the body tells options from data.
  const holdsKeys = (value: Value): boolean => thingIn(value)?.cell.content.others === "passed";
  return (
    values.some((value) => holdsKeys(value) || run.isLive(value)) ||
    (run.isLive(list) && fn.getText().includes("arguments"))
  );
}

function inFrame(
  run: Run,
  fn: ts.Node,
  self: Value,
  list: Value,
  context: CallContext | undefined,
  outer: Frame | undefined,
  work: () => Value,
): Value {
  const caller = run.frame;
  run.frame = { fn, outer, context, self, list, variables: new Map(), returned: [], born: run.cells.now };
  run.depth++;
  const value = work();
  run.depth--;
  run.frame = caller;
  return value;
}

/** The callee may use and change all that it is given, and call any function among that. */
export function unreadCall(run: Run, callee: Value, self: Value | "new", list: Thing, node?: ts.Node): Value {
  const { values } = elementsOf(run, list);
  const operands = [callee, ...(self === "new" ? [] : [self]), ...values];
  for (const value of operands) {
    releaseAllIn(run, value);
    if (thingIn(value)) expose(run, value, true);
  }
  return run.computed(
    node,
    operands.filter((value) => keysOf(value).length > 0),
  );
}

/** The value itself if it is a function, and those that it holds. */
export function releaseAllIn(run: Run, value: Value): void {
  const thing = thingIn(value);
  for (const each of thing && !thing.prototype ? [...thing.cell.content.fields.values()] : [value])
    if (each.kind === "closure") release(run, each);
}

/** A function that is handed on may be called at any time from here, with anything. */
export function release(run: Run, closure: Closure): void {
  if (!run.uncalled.delete(closure)) return;
  if (!run.mayFollow || !bodyOf(closure.node) || !seesLiveValues(run, closure)) return passOver(run, closure);
  perhaps(
    run,
    () => (expose(run, enter(run, closure.node, ANYTHING, anyList(run), closure.frame.context, closure.frame)), {}),
  );
}
