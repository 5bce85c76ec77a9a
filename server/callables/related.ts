// Sources that are other callables: the one whose list is forwarded, and the method that is overridden.
import type { Note, Notes } from "../../runtime/notes";
import { ts } from "../syntax/compiler";
import { type Callable, type Parameter, callableOf, declaredBy, namerOf } from "./callable";
import { carriersOfValue } from "./doc-hosts";
import { unalias } from "../values/trail";
import { isPatternText, isStatic, nameOfDeclaration, parametersOf } from "../syntax/nodes";
import type { Tuple } from "../sources/positions/tuple-elements";

const FORWARDERS = new Map([
  ["Parameters", ts.SignatureKind.Call],
  ["ConstructorParameters", ts.SignatureKind.Construct],
]);

/** The callable whose whole parameter list this rest parameter takes. */
export function forwardedBy(callable: Callable, tuple: Tuple | undefined): Callable | undefined {
  return forwardedByName(callable) ?? (tuple && forwardedByLabels(callable, tuple));
}

function forwardedByName({ scope, rest }: Callable): Callable | undefined {
  const kindOf = (node: ts.Node): ts.SignatureKind | undefined =>
    ts.isTypeReferenceNode(node) ? FORWARDERS.get(node.typeName.getText()) : undefined;
  const node = rest?.node?.type && unalias(scope, rest.node.type, (each) => kindOf(each) !== undefined);
  const kind = node && kindOf(node);
  const original = node && ts.isTypeReferenceNode(node) ? node.typeArguments?.[0] : undefined;
  if (kind === undefined || !original) return undefined;
  // `Parameters` sees the last overload.
  const signature = scope.checker.getSignaturesOfType(scope.checker.getTypeFromTypeNode(original), kind).at(-1);
  const isPlainName = ts.isTypeQueryNode(original) && ts.isIdentifier(original.exprName);
  return signature && callableOf(scope, signature, isPlainName ? carriersOfValue(scope, original.exprName) : []);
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
  const member = namerOf(callable);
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

/** Moves the notes on `lender` to a callable that has these ordinary parameters and takes the same values. */
export function borrow(lender: Callable, sources: readonly Notes[], parameters: readonly Parameter[]): Notes[] {
  const [from, to] = [lender.parameters, parameters].map((list) => list.map(({ name }) => name)) as [
    string[],
    string[],
  ];
  // Ordinary parameters that become positions bring their names, text and defaults. The borrower has the types.
  const moved = declaredBy(lender)
    .parameters.slice(to.length)
    .map(({ name, description, markdown, defaultValue }) => {
      return [name, { name: isPatternText(name) ? undefined : name, description, markdown, defaultValue }] as const;
    });
  const isOpen = lender.hasList && !sources.some(({ items, final }) => final ?? items?.size);
  const remainder: Notes = isOpen && moved.length > 0 ? { final: {}, finalFrom: 0 } : {};
  return [...sources, { parameters: new Map(moved), ...remainder }].map((notes) => realign(notes, from, to));
}

function realign(notes: Notes, from: readonly string[], to: readonly string[]): Notes {
  const parameters = new Map<string, Note>();
  const items = new Map<number, Note>();
  const place = (index: number, note: Note | undefined): void => {
    const parameter = to[index];
    if (note && parameter !== undefined) parameters.set(parameter, { ...note, name: undefined, optional: undefined });
    else if (note) items.set(index - to.length, note);
  };
  from.forEach((name, index) => place(index, notes.parameters?.get(name)));
  notes.items?.forEach((note, position) => place(from.length + position, note));
  const finalFrom = notes.finalFrom === undefined ? undefined : Math.max(0, notes.finalFrom + from.length - to.length);
  return { ...notes, parameters, items, finalFrom };
}
