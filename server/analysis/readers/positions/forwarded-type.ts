// Source: the callable whose parameters the list is declared to take, as in `...args: Parameters<typeof ship>`.
import { type Callable, callableOf } from "../../callables/callable";
import { docHostsOfValue } from "../../callables/doc-hosts";
import type { Tuple } from "../../callables/tuples";
import { ts } from "../../../engine/syntax/compiler";
import { parametersOf } from "../../../engine/syntax/nodes";
import { unalias } from "../../expressions/trail";
import { borrowPositions } from "../borrow";
import type { Reading, Source } from "../reader";

const FORWARDERS = new Map([
  ["Parameters", ts.SignatureKind.Call],
  ["ConstructorParameters", ts.SignatureKind.Construct],
]);

export function readForwardedType(reading: Reading): Source[] {
  const { callable, tuple } = reading;
  const lender = callable.hasList ? forwardedBy(callable, tuple) : undefined;
  return lender ? borrowPositions(reading, { lender, how: "declared" }) : [];
}

/** The callable whose whole parameter list this rest parameter takes. */
function forwardedBy(callable: Callable, tuple: Tuple | undefined): Callable | undefined {
  const named = forwardedByName(callable);
  const [label] = tuple?.target.labeledElementDeclarations ?? [];
  // The labels are those of the list as this call has it, so where they disagree with the annotation they are right.
  const isOther = label !== undefined && ts.isParameter(label) && label.parent !== named?.declaration;
  return named && !isOther ? named : tuple && forwardedByLabels(callable, tuple);
}

function forwardedByName({ scope, rest }: Callable): Callable | undefined {
  const kindOf = (node: ts.Node): ts.SignatureKind | undefined =>
    ts.isTypeReferenceNode(node) ? FORWARDERS.get(node.typeName.getText()) : undefined;
  const annotation = rest?.node && (rest.node.type ?? ts.getJSDocType(rest.node));
  const node = annotation && unalias(scope, annotation, (each) => kindOf(each) !== undefined);
  const kind = node && kindOf(node);
  const original = node && ts.isTypeReferenceNode(node) ? node.typeArguments?.[0] : undefined;
  if (kind === undefined || !original) return undefined;
  const type = scope.checker.getTypeFromTypeNode(original);
  // Which function `Table[K]` is depends on the call.
  if (type.flags & (ts.TypeFlags.Instantiable | ts.TypeFlags.Union)) return undefined;
  // `Parameters` sees the last overload.
  const signature = scope.checker.getSignaturesOfType(type, kind).at(-1);
  const isPlainName = ts.isTypeQueryNode(original) && ts.isIdentifier(original.exprName);
  return signature && callableOf(scope, signature, isPlainName ? docHostsOfValue(scope, original.exprName) : []);
}

/** A generic wrapper's list is inferred, and then only its labels tell where it came from. */
function forwardedByLabels({ scope }: Callable, tuple: Tuple): Callable | undefined {
  const labels = tuple.target.labeledElementDeclarations ?? [];
  const [first] = labels;
  if (!first || !ts.isParameter(first) || ts.isJSDocFunctionType(first.parent)) return undefined;
  const parameters = parametersOf(first.parent);
  if (parameters.length !== labels.length || parameters.some((parameter, index) => parameter !== labels[index]))
    return undefined;
  const signature = scope.checker.getSignatureFromDeclaration(first.parent);
  return signature && callableOf(scope, signature);
}
