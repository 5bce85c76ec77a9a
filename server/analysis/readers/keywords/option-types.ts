// Which types are options objects, and which members of a union a literal can still become.
import { ts } from "../../../engine/syntax/compiler";
import { lastNameOf, unwrap } from "../../../engine/syntax/nodes";
import { literalText } from "../../expressions/constants";
import { type Literal, keysWrittenIn } from "./written-keys";
import { unionMembersOf } from "../../callables/tuples";
import { isLib } from "../../../engine/checker/standard-library";

/** The members of a type that a plain object can be. Arrays, functions, promises, class instances and nodes are not. */
export function optionTypesIn(checker: ts.TypeChecker, type: ts.Type | undefined): ts.Type[] {
  return knownMembersOf(checker, type).filter((member) => isPlainObject(checker, member));
}

/** The classes among them. One stands for options where the parameter is destructured or is a component's props. */
export function classTypesIn(checker: ts.TypeChecker, type: ts.Type | undefined): ts.Type[] {
  return knownMembersOf(checker, type).filter(
    (member) => (member.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Class && !hasSignatures(member),
  );
}

/** The members of a union, with its constraint in place of each that is generic. */
function knownMembersOf(checker: ts.TypeChecker, type: ts.Type | undefined): ts.Type[] {
  return unionMembersOf(type).flatMap((member) => {
    const parts = member.isIntersection() ? member.types : [member];
    const isGeneric = parts.some(({ flags }) => flags & ts.TypeFlags.Instantiable);
    return unionMembersOf((isGeneric && checker.getBaseConstraintOfType(member)) || member);
  });
}

/** Whether a value of this type could be an options object, as one of `any` or `Object` could. */
export function mayBeOptions(checker: ts.TypeChecker, type: ts.Type | undefined): boolean {
  if (!type) return true;
  const { Any, Unknown, NonPrimitive, TypeParameter } = ts.TypeFlags;
  const isOpen = (member: ts.Type): boolean =>
    (member.flags & (Any | Unknown | NonPrimitive)) !== 0 ||
    member.getSymbol()?.name === "Object" ||
    ((member.flags & TypeParameter) !== 0 && !member.getConstraint());
  return unionMembersOf(type).some(isOpen) || optionTypesIn(checker, type).length > 0;
}

function isPlainObject(checker: ts.TypeChecker, type: ts.Type): boolean {
  if (type.isIntersection())
    return type.types.every((part) => part.flags & ts.TypeFlags.NonPrimitive || isPlainObject(checker, part));
  if (!(type.flags & ts.TypeFlags.Object) || checker.isArrayType(type) || checker.isTupleType(type)) return false;
  if (!((type as ts.ObjectType).objectFlags & ts.ObjectFlags.Mapped))
    return !isInstance(checker, type) && !hasSignatures(type) && !isPromise(type) && !isFrameworkNode(type);
  // A mapped type has no signatures, and asking would list its members. But `Partial<DateConstructor>` is no options.
  const [original] = type.aliasSymbol?.declarations?.some((node) => isLib(node.getSourceFile()))
    ? (type.aliasTypeArguments ?? [])
    : [];
  if (
    !original ||
    !(original.flags & ts.TypeFlags.Object) ||
    !((original as ts.ObjectType).objectFlags & (ts.ObjectFlags.ClassOrInterface | ts.ObjectFlags.Reference))
  )
    return true;
  return !hasSignatures(original) && !isPromise(original) && !checker.isArrayType(original);
}

export function hasSignatures(type: ts.Type): boolean {
  return type.getCallSignatures().length > 0 || type.getConstructSignatures().length > 0;
}

/** By the standard library's own `then`, since options may have a key of that name. */
function isPromise(type: ts.Type): boolean {
  return type.getProperty("then")?.declarations?.some((node) => isLib(node.getSourceFile())) ?? false;
}

/** What a tag evaluates to has these three keys in every library for JSX. */
function isFrameworkNode(type: ts.Type): boolean {
  return ["type", "props", "key"].every((name) => {
    const key = type.getProperty(name);
    return key && !(key.flags & ts.SymbolFlags.Optional);
  });
}

/**
 * The standard library declares a class as an interface and a variable of one name. A decorator and the interface of
 * its options may share a name too, but that variable has no `prototype` and that interface has no methods.
 */
function isInstance(checker: ts.TypeChecker, type: ts.Type, seen = new Set<ts.Symbol>()): boolean {
  const symbol = type.getSymbol();
  if (!symbol || seen.has(symbol)) return false;
  seen.add(symbol);
  if (symbol.flags & ts.SymbolFlags.Class || checker.isArrayType(type)) return true;
  if (!(symbol.flags & ts.SymbolFlags.Interface)) return false;
  const variable = symbol.flags & ts.SymbolFlags.Variable ? checker.getTypeOfSymbol(symbol) : undefined;
  const isMethod = ({ flags }: ts.Symbol): boolean =>
    (flags & ts.SymbolFlags.Method) !== 0 && !(flags & ts.SymbolFlags.Optional);
  const isConstructed =
    variable?.getProperties().some(({ name }) => name === "prototype") ||
    (variable && hasSignatures(variable) && type.getProperties().some(isMethod));
  const bases = checker.getDeclaredTypeOfSymbol(symbol).getBaseTypes() ?? [];
  return Boolean(isConstructed) || bases.some((base) => isInstance(checker, base, seen));
}

export function hasOptionalKey(type: ts.Type): boolean {
  return type.getProperties().some(({ flags }) => flags & ts.SymbolFlags.Optional);
}

export function hasOnlyOptionalKeys(type: ts.Type): boolean {
  return type.getProperties().every(({ flags }) => flags & ts.SymbolFlags.Optional);
}

/** Drops the members that a written key rules out. A key that would rule out all of them is taken to be half-typed. */
export function narrowedBy(
  checker: ts.TypeChecker,
  members: readonly ts.Type[],
  literal: Literal | undefined,
): readonly ts.Type[] {
  return (members.length > 1 ? keysWrittenIn(literal) : []).reduce((left, { name, value: written }) => {
    const value = written && constantTypeOf(checker, unwrap(written));
    const having = left.filter((member) => name !== undefined && typeOfKey(checker, member.getProperty(name)));
    const taking = having.filter((member) => {
      const type = typeOfKey(checker, member.getProperty(name ?? ""));
      return !value || !type || checker.isTypeAssignableTo(value, type);
    });
    return [taking, having].find(({ length }) => length > 0) ?? left;
  }, members);
}

/** `undefined` for a key that is there only to be forbidden, as `a?: never` is. */
export function typeOfKey(checker: ts.TypeChecker, key: ts.Symbol | undefined): ts.Type | undefined {
  const type = key && checker.getTypeOfSymbol(key);
  return type && !(type.flags & (ts.TypeFlags.Never | ts.TypeFlags.Undefined)) ? type : undefined;
}

/** The type of a value that could tell a union's members apart. */
function constantTypeOf(checker: ts.TypeChecker, value: ts.Expression): ts.Type | undefined {
  // The checker gives no type to the text of an attribute.
  if (ts.isStringLiteral(value)) return checker.getStringLiteralType(value.text);
  const isSimple = literalText(value) !== undefined || (lastNameOf(value)?.text ?? "") !== "";
  const type = isSimple ? checker.getTypeAtLocation(value) : undefined;
  return type && type.flags & ts.TypeFlags.Unit ? type : undefined;
}
