// Which types are options objects, and which members of a union a literal can still become.
import { ts } from "../../../engine/syntax/compiler";
import { lastNameOf, unwrap } from "../../../engine/syntax/nodes";
import { literalText } from "../../expressions/constants";
import { type Literal, keysWrittenIn } from "./written-keys";

/** The members of a type that a plain object can be. Arrays, functions, class instances and DOM nodes are not. */
export function optionTypesIn(checker: ts.TypeChecker, type: ts.Type | undefined): ts.Type[] {
  const members = type?.isUnion() ? type.types : type ? [type] : [];
  return members.flatMap((member) => {
    const isGeneric =
      member.flags & ts.TypeFlags.Instantiable ||
      (member.isIntersection() && member.types.some((part) => part.flags & ts.TypeFlags.Instantiable));
    const known = (isGeneric && checker.getBaseConstraintOfType(member)) || member;
    return (known.isUnion() ? known.types : [known]).filter((each) => isPlainObject(checker, each));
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
  return (type.isUnion() ? type.types : [type]).some(isOpen) || optionTypesIn(checker, type).length > 0;
}

function isPlainObject(checker: ts.TypeChecker, type: ts.Type): boolean {
  if (type.isIntersection())
    return type.types.every((part) => part.flags & ts.TypeFlags.NonPrimitive || isPlainObject(checker, part));
  if (!(type.flags & ts.TypeFlags.Object) || checker.isArrayType(type) || checker.isTupleType(type)) return false;
  // It has no signatures, and asking would list its members.
  if ((type as ts.ObjectType).objectFlags & ts.ObjectFlags.Mapped) return true;
  return (
    !isInstance(checker, type) && type.getCallSignatures().length === 0 && type.getConstructSignatures().length === 0
  );
}

/** The standard library declares a class as an interface and a variable of one name. */
function isInstance(checker: ts.TypeChecker, type: ts.Type, depth = 0): boolean {
  const symbol = type.getSymbol();
  if (!symbol || depth > 20) return false;
  if (symbol.flags & ts.SymbolFlags.Class || checker.isArrayType(type)) return true;
  if (!(symbol.flags & ts.SymbolFlags.Interface)) return false;
  const hasConstructor =
    symbol.flags & ts.SymbolFlags.Variable && checker.getTypeOfSymbol(symbol).getProperty("prototype");
  const bases = checker.getDeclaredTypeOfSymbol(symbol).getBaseTypes() ?? [];
  return Boolean(hasConstructor) || bases.some((base) => isInstance(checker, base, depth + 1));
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
    return taking.length > 0 ? taking : having.length > 0 ? having : left;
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
