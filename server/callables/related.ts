// The callables that one may take its documentation from: the one whose list is forwarded, and the method that is overridden.
import { ts } from "../syntax/compiler";
import { isStatic, nameOfDeclaration, parametersOf } from "../syntax/nodes";
import { unalias } from "../values/trail";
import { type Callable, callableOf, namedDeclarationOf } from "./callable";
import { docHostsOfValue } from "./doc-hosts";
import type { Tuple } from "./tuples";

const FORWARDERS = new Map([
  ["Parameters", ts.SignatureKind.Call],
  ["ConstructorParameters", ts.SignatureKind.Construct],
]);

/** The callable whose whole parameter list this rest parameter takes. */
export function forwardedBy(callable: Callable, tuple: Tuple | undefined): Callable | undefined {
  const named = forwardedByName(callable);
  const [label] = tuple?.target.labeledElementDeclarations ?? [];
  // The labels are those of the list as this call has it, so where they disagree with the annotation they are right.
  const isOther = label !== undefined && ts.isParameter(label) && label.parent !== named?.declaration;
  return named && !isOther ? named : tuple && forwardedByLabels(callable, tuple);
}

function forwardedByName({ scope, rest }: Callable): Callable | undefined {
  const kindOf = (node: ts.Node): ts.SignatureKind | undefined =>
    ts.isTypeReferenceNode(node) ? FORWARDERS.get(node.typeName.getText()) : undefined;
  const node = rest?.node?.type && unalias(scope, rest.node.type, (each) => kindOf(each) !== undefined);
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

export function overriddenBy(callable: Callable): Callable | undefined {
  const { scope } = callable;
  const member = namedDeclarationOf(callable);
  const owner = member.parent;
  const name = nameOfDeclaration(member);
  if (!ts.isClassElement(member) || !ts.isClassLike(owner) || !name) return undefined;
  const base = owner.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0];
  const property = base && scope.checker.getTypeAtLocation(isStatic(member) ? base.expression : base).getProperty(name);
  const signatures = property ? scope.checker.getTypeOfSymbol(property).getCallSignatures() : [];
  const signature =
    signatures.find(({ parameters }) => parameters.length === callable.signature.parameters.length) ??
    signatures.at(-1);
  return signature && callableOf(scope, signature, property?.declarations);
}
