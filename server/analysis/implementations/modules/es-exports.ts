// The `export` statements of a file or of a `declare module` block.
import { getOrCreate } from "../../../engine/collections/maps";
import { ts } from "../../../engine/syntax/compiler";
import { isOnlyAType } from "../../../engine/syntax/nodes";

/** The name under which a module that is one value, as after `export =`, is looked up. */
export const WHOLE_MODULE = "export=";

/** One exported name. It stands for a declaration or an expression here, or for a name in another module. */
export interface Export {
  name: string;
  /** What it is called in this module or in the other. Absent for the other module as a whole. */
  localName?: string;
  node: ts.Node;
  from?: ts.Expression;
}

const known = new WeakMap<object, Export[]>();
const knownByName = new WeakMap<object, Map<string, Export>>();
const knownStars = new WeakMap<object, ts.Expression[]>();

/** Those that are there at run time. */
export function exportsIn(container: ts.SourceFile | ts.ModuleBlock): Export[] {
  return getOrCreate(known, container, () =>
    container.statements.filter((each) => !isOnlyAType(each)).flatMap(exportsOfStatement),
  );
}

export function exportsByNameIn(file: ts.SourceFile): ReadonlyMap<string, Export> {
  // Of a function's overloads, any will do.
  return getOrCreate(knownByName, file, () => new Map(exportsIn(file).map((each) => [each.name, each])));
}

export function isEsModule(file: ts.SourceFile): boolean {
  return exportsIn(file).length > 0 || starsIn(file).length > 0;
}

export function exportsWithTypesIn(file: ts.SourceFile): Export[] {
  return file.statements.flatMap(exportsOfStatement);
}

/** The specifiers of its `export *` statements. */
export function starsIn(file: ts.SourceFile): ts.Expression[] {
  return getOrCreate(knownStars, file, () =>
    file.statements.flatMap(
      (each) => (ts.isExportDeclaration(each) && !each.exportClause && each.moduleSpecifier) || [],
    ),
  );
}

function namesDeclaredBy(variable: ts.VariableDeclaration): readonly ts.Node[] {
  return ts.isObjectBindingPattern(variable.name) ? variable.name.elements : [variable];
}

function exportsOfStatement(statement: ts.Statement): Export[] {
  if (ts.isExportAssignment(statement)) {
    const { expression: node } = statement;
    const localName = ts.isIdentifier(node) ? node.text : undefined;
    return [{ name: statement.isExportEquals ? WHOLE_MODULE : "default", localName, node }];
  }
  if (ts.isExportDeclaration(statement)) {
    const { exportClause: clause, moduleSpecifier: from } = statement;
    if (!clause) return [];
    if (ts.isNamespaceExport(clause)) return [{ name: clause.name.text, node: clause, from }];
    return clause.elements.map(({ name, propertyName: node = name }) => ({
      name: name.text,
      localName: node.text,
      node,
      from,
    }));
  }
  const nodes = ts.isVariableStatement(statement)
    ? statement.declarationList.declarations.flatMap(namesDeclaredBy)
    : [statement];
  return nodes.flatMap((node) => {
    const flags = ts.getCombinedModifierFlags(node as ts.Declaration);
    if (!(flags & ts.ModifierFlags.Export)) return [];
    const { name: identifier } = node as ts.NamedDeclaration;
    const localName = identifier && ts.isIdentifier(identifier) ? identifier : undefined;
    const name = flags & ts.ModifierFlags.Default ? "default" : localName?.text;
    return name === undefined ? [] : [{ name, localName: localName?.text, node: localName ?? node }];
  });
}
