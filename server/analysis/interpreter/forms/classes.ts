// A class is a function whose `prototype` holds its methods, and whose own prototype is its base.
import { ts } from "../../../engine/syntax/compiler";
import { isJavaScript } from "../../../engine/files/paths";
import { thisHolderOf } from "../../../engine/syntax/lexical-scopes";
import { bodyOf, decoratorsOf, extendsClauseOf, isStatic, memberNameOf } from "../../../engine/syntax/nodes";
import { AN_OBJECT, isNullish } from "../../expressions/constant-folding";
import { choose } from "../control/branches";
import { prototypeMadeBy } from "../heap/members";
import { anyOf, candidatesOf, reference, shared } from "../heap/references";
import { markEscaped } from "../memory/escapes";
import { withTraits } from "../memory/layouts";
import {
  ANYTHING,
  type Closure,
  EMPTY_SHAPE,
  type Frame,
  type ObjectValue,
  UNDEFINED,
  type Value,
  closureIn,
  constant,
} from "../memory/values";
import { closureOf, readVariable } from "../memory/variables";
import type { Heap, InterpreterState } from "../state";
import { listOf, readField, writeField } from "./fields";

/** At the top of a module, its members are made when one is first asked for. */
export function classOf(state: InterpreterState, node: ts.ClassLikeDeclaration): Value {
  const { heap, frame, home } = state;
  if (state.isLoading && frame.isTop) {
    // The base is read now, as `A = class extends A {}` needs.
    const base = ts.isClassExpression(node) ? extendsClauseOf(node)?.types[0] : undefined;
    return postponedClass(heap, frame, node, home, base && shared(heap, state.evaluate(base)));
  }
  const made = closureOf(state, node);
  define(state, made, node);
  return decorated(heap, frame, node, made);
}

export function postponedClass(
  heap: Heap,
  frame: Frame,
  node: ts.ClassLikeDeclaration,
  home?: object,
  base?: Value,
): Value {
  const made = closureIn(frame, node, 0);
  made.cell.prototype = base;
  const run = (): void => void heap.run(frame, (state) => define(state, made, node), home);
  made.cell.pending = [{ isForEffect: true, run }];
  return decorated(heap, frame, node, made);
}

function define(state: InterpreterState, made: Closure, node: ts.ClassLikeDeclaration): Value {
  const { frame: outer, heap } = state;
  const prototype = prototypeMadeBy(made);
  const base = extendsClauseOf(node)?.types[0];
  if (base) {
    made.cell.prototype ??= state.evaluate(base);
    prototype.cell.prototype = readField(state, made.cell.prototype, "prototype");
  }
  const { list, isAwaited, born, isTop } = outer;
  const frame: Frame = {
    fn: node,
    callee: made,
    outer,
    variables: new Map(),
    self: made,
    list,
    isAwaited,
    born,
    isTop,
    run: state.id,
  };
  state.frame = frame;
  const [statics, methods] = [made, prototype].map(({ cell }) => new Map(cell.content.fields));
  for (const member of node.members) {
    const [name, fields] = [memberNameOf(member), isStatic(member) ? statics : methods];
    if (name === undefined || !bodyOf(member) || ts.isConstructorDeclaration(member)) continue;
    const method = closureOf(state, member);
    const accessor = { ...fields?.get(name)?.accessor, [ts.isGetAccessor(member) ? "get" : "set"]: method };
    const field = ts.isAccessor(member) ? withTraits(ANYTHING, { accessor }) : decorated(heap, frame, member, method);
    fields?.set(name, withTraits(field, { isHidden: true }));
  }
  made.cell.content = { ...EMPTY_SHAPE, fields: statics ?? new Map() };
  prototype.cell.content = { ...EMPTY_SHAPE, fields: methods ?? new Map() };
  for (const member of node.members)
    if (ts.isClassStaticBlockDeclaration(member)) state.execute(member.body.statements);
    else if (isStatic(member)) defineField(state, made, member);
  state.frame = outer;
  return made;
}

/** Runs the base's constructor on `this`, and then sets the fields of the class itself. */
export function initialise(state: InterpreterState, node: ts.ClassLikeDeclaration, list: ObjectValue): void {
  const { self, fn } = state.frame;
  if (extendsClauseOf(node)) state.call(baseOf(state, node), self, list);
  for (const parameter of ts.isConstructorDeclaration(fn) ? fn.parameters : [])
    if (ts.isParameterPropertyDeclaration(parameter, fn))
      writeField(state, self, parameter.name.text, readVariable(state, parameter.name));
  for (const member of node.members) if (!isStatic(member)) defineField(state, self, member);
}

/** What `super.name` reads from. */
export function evaluateSuper(state: InterpreterState, node: ts.Node): Value {
  const member = thisHolderOf(node);
  if (!member || !ts.isClassLike(member.parent)) return ANYTHING;
  const base = baseOf(state, member.parent);
  return isStatic(member) || ts.isCallExpression(node.parent) ? base : readField(state, base, "prototype");
}

function baseOf(state: InterpreterState, node: ts.ClassLikeDeclaration): Value {
  let frame: Frame | undefined = state.frame;
  while (frame && frame.callee?.node !== node) frame = frame.outer;
  const base = frame?.callee?.cell.prototype;
  if (base) return frame?.callee?.frame.run === state.id ? base : shared(state.heap, base);
  const written = extendsClauseOf(node)?.types[0];
  return written ? state.heap.valueAt(written, state.frame.run === state.id ? undefined : state.frame) : ANYTHING;
}

function defineField(state: InterpreterState, owner: Value, member: ts.ClassElement): void {
  if (!ts.isPropertyDeclaration(member)) return;
  const name = memberNameOf(member);
  const { useDefineForClassFields: isDefined, target = ts.ScriptTarget.ESNext } = state.heap.modules.options;
  // A field with no initialiser is set to `undefined`, unless it is only a type or is compiled away.
  const isOnlyAType = ts.getCombinedModifierFlags(member) & (ts.ModifierFlags.Ambient | ts.ModifierFlags.Abstract);
  const resets = isJavaScript(member.getSourceFile().fileName) || (isDefined ?? target >= ts.ScriptTarget.ES2022);
  if (!member.initializer && (isOnlyAType || !resets)) return;
  const value = member.initializer ? state.evaluate(member.initializer) : UNDEFINED;
  if (name === undefined) markEscaped(state, value);
  else writeField(state, owner, name, value, "defined");
}

/** What decorators leave in the place of a class or a method. They are called when it is first needed. */
function decorated(heap: Heap, frame: Frame, node: ts.Node, original: Closure): Value {
  const decorators = decoratorsOf(node);
  if (decorators.length === 0) return original;
  const isClass = ts.isClassLike(node);
  const apply = (state: InterpreterState, value: Value, decorator: ts.Decorator): Value => {
    const callee = heap.valueAt(decorator.expression, frame);
    const isLegacy = !isClass && heap.modules.options.experimentalDecorators;
    const descriptor = state.object({ ...EMPTY_SHAPE, fields: new Map([["value", value]]) });
    const values = isLegacy ? [ANYTHING, constant(memberNameOf(node)), descriptor] : [value, constant(AN_OBJECT)];
    const result = state.call(callee, UNDEFINED, listOf(state, values));
    const kept = isLegacy ? descriptor : value;
    const chosen = choose(
      state,
      state.computed(undefined, [result], isNullish),
      () => kept,
      () => result,
    );
    return isLegacy ? readField(state, chosen, "value") : chosen;
  };
  return reference(heap, {}, (reach) => {
    if (reach !== "far") return undefined;
    const all = (state: InterpreterState): Value =>
      decorators.reduceRight((value, each) => apply(state, value, each), shared(heap, original));
    const result = heap.run(frame, all)?.value ?? ANYTHING;
    if (!candidatesOf(result).gap) return result;
    // Frameworks mark their classes with decorators that are too clever to follow, and leave the classes as they are.
    return isClass ? original : anyOf([ANYTHING, original]);
  });
}
