// The parameters and positions of a list, with what the readers of keys need to know of each.
import { type KeyHolder, keyHoldersOf } from "../../../../runtime/keywords";
import type { Callable } from "../../callables/callable";
import { isComponent, propsOfInstance } from "../../callables/components";
import { outlineOf } from "../../callables/declared";
import { typeOfTag } from "../../callables/lists/value-tags";
import { ts } from "../../../engine/syntax/compiler";
import { parametersOf, unwrap } from "../../../engine/syntax/nodes";
import type { Reading } from "../reader";
import { classTypesIn, mayBeOptions, optionTypesIn } from "./option-types";
import { type Literal, keyedLiteralIn } from "./written-keys";
import { isTypedByKey } from "../../callables/comment-notes";
import { hasUnreadBase } from "./key-origins";
import { unionMembersOf } from "../../callables/tuples";

export interface KeyPlace extends KeyHolder {
  /** Its index in a call, if it has a fixed one. */
  index?: number;
  /** The object literal that this call gives it, or the attributes of a tag. */
  literal?: Literal;
  /** The object types whose keys it takes at this call. */
  optionTypes(): ts.Type[];
  /** Whether it has any, or could be given an options object as a value of type `any` could. */
  takesOptions(): boolean;
}

export function keyPlacesOf({ callable, stronger, places, given }: Reading): KeyPlace[] {
  const { checker } = callable.scope;
  const outline = outlineOf(callable, stronger);
  const holders = keyHoldersOf(outline);
  const fixed = outline.arguments.length + (outline.arglist?.sequence.length ?? 0);
  const trailing = outline.arglist?.trailing?.length ?? 0;
  const open = places.findIndex(({ isRest }) => isRest);
  const endOfOpen = Math.max(fixed, given.values.length - trailing);
  return holders.map((holder, at) => {
    const remaining = given.values.slice(fixed, endOfOpen);
    const taken = at === fixed ? remaining : [given.values[at < fixed ? at : endOfOpen + at - fixed - 1]];
    const literals = (taken.includes(given.active) && given.active ? [given.active] : taken).flatMap(
      (value) => keyedLiteralIn(value) ?? [],
    );
    const isTrailing = at > fixed && open < places.length - 1;
    // A last value that only a tag names has nothing to do with the type of the remaining ones.
    const isOnlyTagged = at > fixed && !isTrailing && typeOfTag(callable, holder.argument.name) !== undefined;
    const ofRemaining = isOnlyTagged ? undefined : places[open];
    const afterFixed = isTrailing ? places.at(at - holders.length) : ofRemaining;
    const place = open < 0 || at < open ? places[at] : afterFixed;
    const type = (): ts.Type | undefined =>
      withGlobalsLoaded(callable, typeOf(callable, place?.type(), at, holder.argument.name));
    const classes = (): ts.Type[] => (takesClassAsOptions(callable, at) ? classTypesIn(checker, type()) : []);
    return {
      index: at < fixed ? at : undefined,
      literal: literals[0],
      optionTypes: () => [...optionTypesIn(checker, type()), ...classes()],
      takesOptions: () => mayBeOptions(checker, type()) || classes().length > 0,
      ...holder,
    };
  });
}

export function literalIn(value: ts.Expression | undefined): ts.ObjectLiteralExpression | undefined {
  const inner = value && unwrap(value);
  return inner && ts.isObjectLiteralExpression(inner) ? inner : undefined;
}

/** A type may name a global that nothing has loaded yet, as `React.ComponentProps` does in a file with no import. */
function withGlobalsLoaded({ scope }: Callable, type: ts.Type | undefined): ts.Type | undefined {
  const { checker } = scope;
  const isUnresolved = (member: ts.Type): boolean =>
    member.flags & ts.TypeFlags.Any
      ? member !== checker.getAnyType()
      : hasUnreadBase(checker, member) || checker.getIndexInfosOfType(member).length > 0;
  // Asking for an interface's bases is what makes the checker miss their names.
  if (type?.isClassOrInterface()) type.getBaseTypes();
  if (scope.lacksName && unionMembersOf(type).some(isUnresolved)) scope.widen();
  return type;
}

function takesClassAsOptions(callable: Callable, index: number): boolean {
  const { parameters, implementation } = callable;
  const names = [parameters[index]?.node?.name, implementation && parametersOf(implementation)[index]?.name];
  return names.some((name) => name && ts.isObjectBindingPattern(name)) || (index === 0 && isComponent(callable));
}

function typeOf(callable: Callable, actual: ts.Type | undefined, index: number, name: string): ts.Type | undefined {
  const { scope, parameters, declaration } = callable;
  const { checker } = scope;
  const props = index === 0 ? propsOfInstance(callable) : undefined;
  if (props) return checker.getTypeOfSymbol(props);
  const parameter = parameters[index];
  if (isTypedByKey(parameter?.node)) return undefined;
  if (!parameter && (!actual || actual.flags & ts.TypeFlags.Any)) {
    const tagged = typeOfTag(callable, name);
    if (tagged) return tagged;
  }
  // In `f<T extends Options>({ a: 1 })`, `T` is inferred as `{ a: number }`. The constraint has the other keys.
  const declared = parameter?.node && checker.getTypeAtLocation(parameter.node);
  if (!declared) return actual;
  if (hasPartOfKind(declared, ts.TypeFlags.TypeParameter))
    return actual && hasDeclaredKeys(checker, actual) ? actual : declared;
  // What an earlier call inferred, as for the function that `cva` returns, is settled.
  const isInferredHere =
    ts.isClassLike(declaration) ||
    ts.isConstructorDeclaration(declaration) ||
    ts.getEffectiveTypeParameterDeclarations(declaration as ts.SignatureDeclaration).length > 0;
  const isConditional = hasPartOfKind(declared, ts.TypeFlags.Conditional);
  return actual && isInferredHere && isConditional && isInferredFromLiteral(checker, actual) ? declared : actual;
}

function isInferredFromLiteral(checker: ts.TypeChecker, type: ts.Type): boolean {
  const isLiteral = (node: ts.Node | undefined): boolean => keyedLiteralIn(node as ts.Expression) !== undefined;
  return optionTypesIn(checker, type).some(
    (member) =>
      isLiteral(member.getSymbol()?.valueDeclaration) ||
      member.getProperties().some(({ declarations }) => isLiteral(declarations?.[0]?.parent)),
  );
}

function hasDeclaredKeys(checker: ts.TypeChecker, type: ts.Type): boolean {
  const keys = optionTypesIn(checker, type).flatMap((member) => member.getProperties());
  return (
    keys.length > 0 &&
    !keys.some(({ declarations }) => declarations?.some(({ parent }) => keyedLiteralIn(parent as ts.Expression)))
  );
}

function hasPartOfKind(type: ts.Type, kind: ts.TypeFlags): boolean {
  if (type.isUnionOrIntersection()) return type.types.some((part) => hasPartOfKind(part, kind));
  return (type.flags & kind) !== 0;
}
