// Source: the callable whose parameters the list is declared to take, as in `...args: Parameters<typeof ship>`.
import { type Callable, callableOf } from "../../callables/callable";
import { docHostsOfValue } from "../../callables/doc-hosts";
import { LISTS_OF_FUNCTIONS } from "../../callables/lists/given-function";
import type { Tuple } from "../../callables/tuples";
import { ts } from "../../../engine/syntax/compiler";
import { parametersOf } from "../../../engine/syntax/nodes";
import { unalias } from "../../expressions/trail";
import { borrowPositions } from "../borrow";
import { type Loan, type Reading, type Source } from "../reader";

const MOST_BASE_CLASSES = 20;

export function readForwardedType(reading: Reading): Source[] {
  const { callable, tuple, givenFunction } = reading;
  const loan = callable.hasList && !givenFunction ? forwardedBy(callable, tuple) : undefined;
  return loan ? borrowPositions(reading, loan) : [];
}

function forwardedBy(callable: Callable, tuple: Tuple | undefined): Loan | undefined {
  const lender = forwardedByName(callable);
  const [label] = tuple?.target.labeledElementDeclarations ?? [];
  // The checker labels a tuple with the parameters that it was made from. At this call they may be another function's.
  const isOther = label !== undefined && ts.isParameter(label) && label.parent !== lender?.declaration;
  return lender && !isOther ? { lender, how: "declared" } : tuple && forwardedByLabels(callable, tuple);
}

function forwardedByName(callable: Callable): Callable | undefined {
  const { scope, rest } = callable;
  const kindOf = (node: ts.Node): ts.SignatureKind | undefined =>
    ts.isTypeReferenceNode(node) ? LISTS_OF_FUNCTIONS.get(node.typeName.getText()) : undefined;
  const annotation = rest?.node && (rest.node.type ?? ts.getJSDocType(rest.node));
  const node = annotation && unalias(scope, annotation, (each) => kindOf(each) !== undefined);
  const kind = node && kindOf(node);
  const original = node && ts.isTypeReferenceNode(node) ? node.typeArguments?.[0] : undefined;
  if (kind === undefined || !original) return undefined;
  const type = typeAtCall(original, callable);
  if (type.flags & (ts.TypeFlags.Instantiable | ts.TypeFlags.Union)) return undefined;
  // `Parameters` sees the last overload.
  const signature = scope.checker.getSignaturesOfType(type, kind).at(-1);
  const isPlainName = ts.isTypeQueryNode(original) && ts.isIdentifier(original.exprName);
  return signature && callableOf(scope, signature, isPlainName ? docHostsOfValue(scope, original.exprName) : []);
}

/** `L` or `Events[K]` as this call has it. A `@callback` gives a tuple no labels, so only this leads to its tags. */
function typeAtCall(node: ts.TypeNode, callable: Callable): ts.Type {
  const { checker } = callable.scope;
  const written = checker.getTypeFromTypeNode(node);
  if (written.isTypeParameter()) return typeArgumentFor(written, callable) ?? written;
  if (!ts.isIndexedAccessTypeNode(node)) return written;
  const key = typeAtCall(node.indexType, callable);
  const member = key.isStringLiteral() ? typeAtCall(node.objectType, callable).getProperty(key.value) : undefined;
  return member ? checker.getTypeOfSymbol(member).getNonNullableType() : written;
}

/** What a type parameter stands for at this call: `OnTick` for the `L` of a `Bell<OnTick>`, or the inferred `F` of a function. */
function typeArgumentFor(parameter: ts.Type, { scope: { checker }, callee, signature }: Callable): ts.Type | undefined {
  const declared =
    signature.declaration && checker.getSignatureFromDeclaration(signature.declaration as ts.SignatureDeclaration);
  const own = declared?.typeParameters?.indexOf(parameter) ?? -1;
  if (own >= 0) return checker.getTypeArgumentsForResolvedSignature(signature)?.[own];
  if (!callee || !ts.isPropertyAccessExpression(callee)) return undefined;
  let owner: ts.Type | undefined = checker.getTypeAtLocation(callee.expression).getNonNullableType();
  for (let depth = 0; owner && depth < MOST_BASE_CLASSES; depth++) {
    const target: ts.Type = (owner as Partial<ts.TypeReference>).target ?? owner;
    const index = (target as ts.InterfaceType).typeParameters?.indexOf(parameter) ?? -1;
    if (index >= 0) return checker.getTypeArguments(owner as ts.TypeReference)[index];
    owner = target.getBaseTypes()?.[0];
  }
  return undefined;
}

/**
 * A generic wrapper's list is inferred, and then only its labels tell where it came from. After partial application
 * they are the last of the original's parameters.
 */
function forwardedByLabels({ scope }: Callable, tuple: Tuple): Loan | undefined {
  const labels = tuple.target.labeledElementDeclarations ?? [];
  const [first] = labels;
  if (!first || !ts.isParameter(first) || ts.isJSDocFunctionType(first.parent)) return undefined;
  const parameters = parametersOf(first.parent);
  const skipped = parameters.length - labels.length;
  if (labels.some((label, index) => label !== parameters[skipped + index])) return undefined;
  const signature = scope.checker.getSignatureFromDeclaration(first.parent);
  const lender = signature && callableOf(scope, signature);
  return lender && { lender, how: "declared", skipped };
}
