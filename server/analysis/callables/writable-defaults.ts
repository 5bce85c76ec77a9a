// A default is something that the caller could write, so its type has a say in how it is shown.
import { ts } from "../../engine/syntax/compiler";
import { type Primitive, isPrimitive } from "../expressions/constant-folding";
import { constantSpelled } from "../expressions/stated-defaults";
import { unionMembersOf } from "./tuples";

const { Any, Unknown, Instantiable, EnumLiteral, Enum } = ts.TypeFlags;

/** A comment's default as the caller would write it: `false` for `"false"` on a boolean. Absent if the type takes no such value. */
export function asWritable(
  checker: ts.TypeChecker,
  claimed: string,
  typeOf: () => ts.Type | undefined,
): string | undefined {
  const value = constantSpelled(claimed);
  const isWord = !isPrimitive(value) && /^[\w-]+$/.test(claimed);
  const type = isWord || (isPrimitive(value) && value !== undefined) ? typeOf() : undefined;
  if (!type) return claimed;
  const lists = (text: string): boolean =>
    membersOf(checker, type).some((member) => member.isStringLiteral() && member.value === text);
  if (!isPrimitive(value)) return lists(claimed) ? (enumMemberFor(checker, type, claimed) ?? `"${claimed}"`) : claimed;
  if (value === "undefined" && !lists(value)) return undefined;
  const member = enumMemberFor(checker, type, value);
  if (member || typeTakes(checker, type, value)) return member ?? claimed;
  if (typeof value !== "string") return lists(claimed) ? `"${claimed}"` : undefined;
  const unquoted = constantSpelled(value);
  return isPrimitive(unquoted) && typeof unquoted !== "string" ? asWritable(checker, value, () => type) : undefined;
}

/** `Target.Vector` for 0, where the type is that enum. */
export function enumMemberFor(
  checker: ts.TypeChecker,
  type: ts.Type | undefined,
  value: Primitive,
): string | undefined {
  const members = membersOf(checker, type).filter(
    (member) => member.flags & EnumLiteral && (member as ts.LiteralType).value === value,
  );
  // An enum with one member is that member's type.
  const declaration = members[0]?.getSymbol()?.valueDeclaration;
  const node = declaration && ts.isEnumDeclaration(declaration) ? declaration.members[0] : declaration;
  if (!node || !ts.isEnumMember(node)) return undefined;
  return node.parent.name.text + (ts.isIdentifier(node.name) ? `.${node.name.text}` : `[${node.name.getText()}]`);
}

export function typeTakes(checker: ts.TypeChecker, type: ts.Type, value: Primitive): boolean {
  const own = typeOfConstant(checker, value);
  return membersOf(checker, type).some((member) => {
    // A brand such as `number & { unit: "ms" }` is not there at run time.
    const parts = member.isIntersection()
      ? member.types.filter(({ flags }) => !(flags & ts.TypeFlags.Object))
      : [member];
    return parts.some(
      (part) =>
        (part.flags & (Any | Unknown | Instantiable | Enum) && !(part.flags & EnumLiteral)) ||
        checker.isTypeAssignableTo(own, part),
    );
  });
}

/** A type parameter or a conditional type counts as all that it may become. */
function membersOf(checker: ts.TypeChecker, type: ts.Type | undefined): ts.Type[] {
  return unionMembersOf(type).flatMap((member) =>
    unionMembersOf((member.flags & Instantiable && checker.getBaseConstraintOfType(member)) || member),
  );
}

function typeOfConstant(checker: ts.TypeChecker, value: Primitive): ts.Type {
  if (typeof value === "string") return checker.getStringLiteralType(value);
  if (typeof value === "number") return checker.getNumberLiteralType(value);
  if (typeof value === "boolean") return value ? checker.getTrueType() : checker.getFalseType();
  return value === null ? checker.getNullType() : checker.getBigIntType();
}

/** The type that a parameter or a member takes in any call. What one call infers for a `T` may be narrower than its default. */
export function acceptedTypeOf(checker: ts.TypeChecker, symbol: ts.Symbol): ts.Type {
  const declared = (symbol.declarations ?? []).flatMap((node) => {
    const { type } = node as { type?: ts.TypeNode };
    return type && !ts.isFunctionLike(node) ? checker.getTypeFromTypeNode(type) : [];
  });
  const isGeneric = (type: ts.Type): boolean =>
    unionMembersOf(type).some(({ flags }) => flags & ts.TypeFlags.TypeParameter);
  return declared.find(isGeneric) ?? checker.getTypeOfSymbol(symbol);
}
