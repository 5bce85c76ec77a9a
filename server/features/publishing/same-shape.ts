// Whether a bundled declaration could have been emitted for one in a source. Types are not compared, since a bundler
// renames them.
import { heldBy, keyOf, membersOf } from "../../analysis/api";
import { descendants, ts } from "../../engine/syntax/compiler";
import { isOnlyAType, parametersOf, unwrap } from "../../engine/syntax/nodes";

/** The bundle may lack members and overloads, which tools trim, but has no method or signature that the source lacks. */
export function couldComeFrom(bundled: readonly ts.Node[], source: readonly ts.Node[]): boolean {
  const isKindOf = (test: (node: ts.Node) => boolean): boolean => bundled.some(test) === source.some(test);
  if (!isKindOf(ts.isClassDeclaration) || bundled.every(isOnlyAType) !== source.every(isOnlyAType)) return false;
  if (bundled.every(isOnlyAType)) return [...typeKeysOf(bundled)].every(Set.prototype.has, typeKeysOf(source));
  const signatures = signaturesIn(bundled);
  const written = signaturesIn(source);
  if (written.length > 0 && !signatures.every((each) => written.some((other) => haveSameParameters(each, other))))
    return false;
  if (bundled.some(ts.isFunctionDeclaration) && written.length === 0) return false;
  // Only a class's declaration has just the members that are written in it.
  const classes = bundled.filter(ts.isClassDeclaration);
  const sourceMembers = source.flatMap(membersOf);
  return classes
    .flatMap(({ members }) =>
      members.filter((member) => ts.isMethodDeclaration(member) || ts.isConstructorDeclaration(member)),
    )
    .every((member) =>
      couldComeFrom(
        [member],
        sourceMembers.filter((each) => keyOf(each) === keyOf(member)),
      ),
    );
}

export function haveSameMembers(bundled: readonly ts.Node[], source: readonly ts.Node[]): boolean {
  const keysOf = (nodes: readonly ts.Node[]): string => {
    const keys = nodes.every(isOnlyAType)
      ? typeKeysOf(nodes)
      : nodes.flatMap(membersOf).filter(ts.isFunctionLike).map(keyOf);
    return [...new Set(keys)]
      .filter((key) => !key?.includes("#"))
      .sort()
      .join();
  };
  return keysOf(bundled) === keysOf(source);
}

/** Whether it is, or has, something that could be described. */
export function hasCallables(node: ts.Node): boolean {
  if (isOnlyAType(node)) return false;
  return signaturesIn([node]).length > 0 || heldBy(node).some(ts.isClassLike) || membersOf(node).some(hasCallables);
}

function typeKeysOf(types: readonly ts.Node[]): Set<string | undefined> {
  return new Set(types.flatMap((type) => descendants(type, ts.isPropertySignature)).map(keyOf));
}

function signaturesIn(nodes: readonly ts.Node[]): ts.SignatureDeclaration[] {
  return nodes.flatMap((node) => {
    if (ts.isFunctionLike(node)) return [node];
    const { initializer, type } = isOnlyAType(node)
      ? {}
      : (node as { initializer?: ts.Expression; type?: ts.TypeNode });
    const held = type ?? (initializer && unwrap(initializer));
    return held && ts.isFunctionLike(held) ? [held] : [];
  });
}

/** The compiler may spell a rest parameter out, add one for `arguments`, and empty a private constructor. */
function haveSameParameters(bundled: ts.SignatureDeclaration, source: ts.SignatureDeclaration): boolean {
  if (ts.getCombinedModifierFlags(bundled) & ts.ModifierFlags.Private) return true;
  const [theirs, ours] = [parametersOf(bundled), parametersOf(source)];
  const label = ({ name, dotDotDotToken }: ts.ParameterDeclaration): string =>
    (dotDotDotToken ? "..." : "") + (ts.isIdentifier(name) ? name.text : "");
  const rest = ours.at(-1)?.dotDotDotToken ? ours.at(-1) : undefined;
  const isLoose = rest
    ? ts.isFunctionTypeNode(bundled) && rest.type !== undefined && !ts.isArrayTypeNode(rest.type)
    : theirs.length === ours.length + 1 && (source.flags & ts.NodeFlags.JavaScriptFile) !== 0;
  const compared = isLoose ? ours.length - (rest ? 1 : 0) : undefined;
  return theirs.slice(0, compared).map(label).join() === ours.slice(0, compared).map(label).join();
}
