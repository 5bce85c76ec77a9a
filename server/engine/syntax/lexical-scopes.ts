// Names in files that the checker does not know, looked up in the tables that binding a file leaves.
import { getOrCreate } from "../collections/maps";
import { descendants, localsOf, ts } from "./compiler";
import { bodyOf } from "./nodes";
import { identifiersNamed, wordPattern } from "./occurrences";
import { TreeMap } from "./tree-map";

/** The declarations that give a name its value, as seen from `from`. */
export function declarationsOfName(name: string, from: ts.Node): readonly ts.Node[] {
  const escaped = ts.escapeLeadingUnderscores(name);
  for (let scope: ts.Node | undefined = from; scope; scope = scope.parent) {
    const declared = localsOf(scope)?.get(escaped)?.declarations;
    const declarations = declared?.filter((each) => declaresValue(each) && isSeenFrom(from, each, scope));
    if (declarations?.length) return declarations;
    if ((ts.isFunctionExpression(scope) || ts.isClassExpression(scope)) && scope.name?.text === name) return [scope];
  }
  return [];
}

/** The same for a name where it is written. An edit in place replaces a whole body, so it cannot change that. */
export function declarationsOf(name: ts.Identifier & { declaredBy?: readonly ts.Node[] }): readonly ts.Node[] {
  return (name.declaredBy ??= declarationsOfName(name.text, name));
}

/** A function's parameters and its body's names share one table. But in `function f(a = b) { var b; }` the first `b` is not that `var`. */
function isSeenFrom(from: ts.Node, declaration: ts.Node, scope: ts.Node): boolean {
  const { name, body } = scope as { name?: ts.Node; body?: ts.Node };
  if (!body || from === scope || from.pos >= body.pos) return true;
  return from.end > (name?.end ?? -1) && declaration.pos < body.pos;
}

function declaresValue(node: ts.Node): boolean {
  return (
    ts.isVariableDeclaration(node) ||
    ts.isParameter(node) ||
    ts.isFunctionDeclaration(node) ||
    ts.isClassDeclaration(node) ||
    ts.isBindingElement(node) ||
    ts.isModuleDeclaration(node) ||
    ts.isEnumDeclaration(node) ||
    ts.isImportSpecifier(node) ||
    ts.isImportClause(node) ||
    ts.isNamespaceImport(node) ||
    ts.isImportEqualsDeclaration(node)
  );
}

/** A table with hundreds of entries may have thousands of uses, and each entry is judged by them all. */
const knownReferences = new TreeMap<Map<string | undefined, ts.Identifier[]>>();

/** Where the variable is named, other than in its declarations. `pattern` narrows the search of the text. */
export function referencesTo(declaration: ts.Node, pattern?: (word: string) => string): readonly ts.Identifier[] {
  const { name } = declaration as ts.NamedDeclaration;
  if (!name || !ts.isIdentifier(name)) return [];
  const narrowed = pattern?.(wordPattern(name.text));
  const known = knownReferences.getOrCreate(declaration, () => new Map());
  return getOrCreate(known, narrowed, () => {
    const scope = ts.findAncestor(declaration.parent, ts.isFunctionLike) ?? declaration.getSourceFile();
    return identifiersNamed(name.text, scope, narrowed).filter(
      (use) => !isLabel(use) && declarationsOf(use).includes(declaration),
    );
  });
}

/** What each of a function's own `return`s gives. */
export function resultsOf(fn: ts.Node): ts.Expression[] {
  const body = bodyOf(fn);
  if (!body || !ts.isBlock(body)) return body ? [body as ts.Expression] : [];
  const holdsStatements = (node: ts.Node): boolean =>
    !ts.isFunctionLike(node) && !ts.isExpression(node) && !ts.isClassLike(node);
  return descendants(body, ts.isReturnStatement, holdsStatements).flatMap(({ expression }) => expression ?? []);
}

/** The function, field or static block whose `this` a node sees. */
export function thisHolderOf(node: ts.Node): ts.Node | undefined {
  return ts.findAncestor(
    node.parent,
    (each) => (ts.isFunctionLike(each) && !ts.isArrowFunction(each)) || ts.isClassElement(each),
  );
}

/** Whether a name declares or labels something, as `a` does in `{ a: 1 }` and `b.a`, and so reads no variable. */
export function isLabel(name: ts.Identifier): boolean {
  const { parent } = name;
  if (ts.isBindingElement(parent) && parent.propertyName === name) return true;
  return (parent as ts.NamedDeclaration).name === name && !ts.isShorthandPropertyAssignment(parent);
}
