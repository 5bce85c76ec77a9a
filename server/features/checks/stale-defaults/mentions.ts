// A key may get its default where no parameter leads: in a loop over a list of options, or from a table that a library
// merges in. Such a place cannot show a comment to be stale, but it can agree with one.
import { constantOf, differsFrom, isPrimitive, literalOf, unionMembersOf } from "../../../analysis/api";
import type { Scope } from "../../../engine/checker/scope";
import { descendants, ts } from "../../../engine/syntax/compiler";
import { keyNameOf, unwrap, wrapped } from "../../../engine/syntax/nodes";
import { type PlacedClaim, type Use, claimsOn } from "./uses";

const { QuestionQuestionToken, BarBarToken, QuestionQuestionEqualsToken, BarBarEqualsToken, EqualsToken } =
  ts.SyntaxKind;
const SETTERS = [QuestionQuestionToken, BarBarToken, QuestionQuestionEqualsToken, BarBarEqualsToken, EqualsToken];

/** The places that pair one of these keys with a value. */
export function mentionsIn(root: ts.Node, keys: ReadonlySet<string>): ts.Node[] {
  return descendants(root, (node): node is ts.Node => keys.has(pairAt(node)?.key ?? ""));
}

export function agreementsAt(scope: Scope, mention: ts.Node, claimsOnKey: (key: string) => PlacedClaim[]): Use[] {
  const { checker } = scope;
  const pair = pairAt(mention);
  const literal = pair && literalOf(unwrap(pair.value));
  const value = pair && (isPrimitive(literal) ? literal : constantOf(scope, pair.value));
  if (!pair || value === undefined) return [];
  const claims = isInTableOfDefaults(mention)
    ? claimsOnKey(pair.key)
    : ownersOf(checker, mention)
        .flatMap(unionMembersOf)
        .flatMap((type) => checker.getApparentType(type).getProperty(pair.key)?.declarations ?? [])
        .flatMap(claimsOn);
  return claims.filter((claim) => !differsFrom(claim.text, value)).map(({ path, start }) => ({ path, start }));
}

/** A table such as `defaultOptions: { gap: 3 }` is there for other code to apply, whatever its type. */
function isInTableOfDefaults({ parent }: ts.Node): boolean {
  const holder = wrapped(parent).parent;
  const isMember = ts.isPropertyAssignment(holder) || ts.isPropertyDeclaration(holder);
  return ts.isObjectLiteralExpression(parent) && isMember && /^default(?!Props$)\w/.test(keyNameOf(holder.name) ?? "");
}

function pairAt(node: ts.Node): { key: string; value: ts.Expression } | undefined {
  if (ts.isPropertyAccessExpression(node)) {
    const { parent } = wrapped(node);
    const isSet =
      ts.isBinaryExpression(parent) && parent.left === wrapped(node) && SETTERS.includes(parent.operatorToken.kind);
    return isSet ? { key: node.name.text, value: parent.right } : undefined;
  }
  if (!ts.isPropertyAssignment(node) && !ts.isBindingElement(node)) return undefined;
  const key = keyNameOf((ts.isBindingElement(node) && node.propertyName) || node.name);
  return key !== undefined && node.initializer ? { key, value: node.initializer } : undefined;
}

/** The types whose key this may be. */
function ownersOf(checker: ts.TypeChecker, mention: ts.Node): ts.Type[] {
  if (ts.isPropertyAccessExpression(mention)) return [checker.getTypeAtLocation(mention.expression)];
  const holder = mention.parent;
  if (!ts.isObjectLiteralExpression(holder)) return [checker.getTypeAtLocation(holder)];
  const { parent } = wrapped(holder);
  // A literal that is passed is a caller's choice, unless options are passed beside it, as in `merge(options, { gap: 3 })`.
  return ts.isCallExpression(parent) || ts.isNewExpression(parent)
    ? (parent.arguments ?? []).filter(ts.isIdentifier).map((value) => checker.getTypeAtLocation(value))
    : [checker.getContextualType(holder) ?? []].flat();
}
