// Inferring a call's type arguments is most of what the checker does. Which members its result has can often be told
// without that: whatever `T` is, a `Promise<T>` has the same `catch`. Nor does one key of a literal need the others.
import type { Scope } from "../../engine/checker/scope";
import { symbolOf, ts } from "../../engine/syntax/compiler";
import { isAssignment } from "../../engine/syntax/nodes";

const MOST_STEPS = 30;
/** Each link of a chain may multiply the types by its overloads. Past this many, the checker is quicker. */
const MOST_TYPES = 16;
const UNTOLD = ts.TypeFlags.Instantiable | ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.Never;

/**
 * The types that a value which comes from a call or a literal's key may have, with their type parameters left in them.
 * `undefined` if it comes from neither, or is itself of such a parameter's type.
 */
export function uninferredTypesOf(scope: Scope, value: ts.Expression, steps = 0): ts.Type[] | undefined {
  const types = steps < MOST_STEPS ? stepFrom(scope, value, (inner) => uninferredTypesOf(scope, inner, steps + 1)) : [];
  const members = new Set(types?.flatMap((type) => (type?.isUnion() ? type.types : [type])));
  const present = [...members].filter((type) => !type || !(type.flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined)));
  return present.length > 0 && present.length <= MOST_TYPES && present.every(isTold) ? present : undefined;
}

function stepFrom(
  { checker }: Scope,
  value: ts.Expression,
  follow: (inner: ts.Expression) => ts.Type[] | undefined,
): (ts.Type | undefined)[] | undefined {
  if (ts.isParenthesizedExpression(value) && !ts.getJSDocType(value)) return follow(value.expression);
  if (ts.isNonNullExpression(value)) return follow(value.expression);
  if (ts.isAwaitExpression(value)) return follow(value.expression)?.map((type) => checker.getAwaitedType(type));
  if (ts.isPropertyAccessExpression(value)) {
    const { expression: owner, name } = value;
    const members = follow(owner)?.map((type) => checker.getApparentType(type).getProperty(name.text)) ?? [
      literalNamedBy(checker, owner)?.members?.get(name.escapedText),
    ];
    return members.map((member) => member && checker.getTypeOfSymbol(member));
  }
  if (ts.isCallExpression(value)) {
    const callees = follow(value.expression) ?? [checker.getTypeAtLocation(value.expression).getNonNullableType()];
    return callees.flatMap((type) => type.getCallSignatures().map((signature) => signature.getReturnType()));
  }
  const declaration = ts.isIdentifier(value) ? checker.getSymbolAtLocation(value)?.valueDeclaration : undefined;
  const isInferred =
    declaration &&
    ts.isVariableDeclaration(declaration) &&
    ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const &&
    !(declaration.type ?? ts.getJSDocType(declaration));
  return isInferred && declaration.initializer ? follow(declaration.initializer) : undefined;
}

/** The object literal that a member is declared with, as in `this.hooks = Object.freeze({ ... })`. */
function literalNamedBy(checker: ts.TypeChecker, holder: ts.Expression): ts.Symbol | undefined {
  // Asking for the member itself would work out its type.
  const member = ts.isPropertyAccessExpression(holder)
    ? checker.getTypeAtLocation(holder.expression).getProperty(holder.name.text)
    : undefined;
  // The member of a mapped type has the declarations of another, but no value.
  const node = member?.declarations?.length === 1 ? member.valueDeclaration : undefined;
  if (!node || (node as ts.HasType).type || ts.getJSDocType(node)) return undefined;
  const written = isAssignment(node) ? node.right : (node as { initializer?: ts.Expression }).initializer;
  const isFrozen = written && ts.isCallExpression(written) && written.expression.getText() === "Object.freeze";
  const value = isFrozen ? written.arguments[0] : written;
  const isWhole = value && ts.isObjectLiteralExpression(value) && !value.properties.some(ts.isSpreadAssignment);
  return isWhole ? symbolOf(value) : undefined;
}

function isTold(type: ts.Type | undefined): type is ts.Type {
  return type !== undefined && !(type.flags & UNTOLD) && (!type.isIntersection() || type.types.every(isTold));
}
