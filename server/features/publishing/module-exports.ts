// What each module exports, by syntax alone. Sources and bundled declaration files are read alike.
import { keyOf, membersOf } from "../../analysis/callables/name-paths";
import { isDependency } from "../../engine/files/paths";
import type { Project } from "../../engine/projects/project";
import { ts } from "../../engine/syntax/compiler";
import { nameOfDeclaration, unwrap } from "../../engine/syntax/nodes";

/** One name at the top of a file, with its overloads and whatever merges with it. */
export interface TopLevel {
  path: string;
  /** As a name path starts. */
  key: string;
  name: string;
  nodes: ts.Node[];
}

/** A name that leads to no declaration of the project's has no value. */
export type Exports = Map<string, TopLevel | undefined>;

export class ModuleExports {
  private readonly declared = new Map<string, TopLevel[]>();
  private readonly exported = new Map<string, Exports>();

  constructor(private readonly projectOf: (path: string) => Project) {}

  declaredIn(path: string): TopLevel[] {
    const known = this.declared.get(path);
    if (known) return known;
    const file = this.projectOf(path).parse(path);
    const byKey = new Map<string, TopLevel>();
    for (const node of file ? membersOf(file) : []) {
      const isAlias = ts.isExportAssignment(node) && ts.isIdentifier(unwrap(node.expression));
      const key = isAlias || ts.isImportEqualsDeclaration(node) ? undefined : keyOf(node);
      if (key === undefined) continue;
      const found = byKey.get(key) ?? { path, key, name: nameOfDeclaration(node) ?? key, nodes: [] };
      byKey.set(key, found).get(key)?.nodes.push(node);
    }
    this.declared.set(path, [...byKey.values()]);
    return [...byKey.values()];
  }

  exportsOf(path: string | undefined): Exports {
    const known = path === undefined ? undefined : this.exported.get(path);
    const exports: Exports = known ?? new Map();
    if (known || path === undefined) return exports;
    // It is entered before it is filled, which ends a circle.
    this.exported.set(path, exports);
    for (const declared of this.declaredIn(path)) {
      for (const node of declared.nodes) {
        const flags = ts.getCombinedModifierFlags(node as ts.Declaration);
        if (ts.isExportAssignment(node) || flags & ts.ModifierFlags.Default) exports.set("default", declared);
        else if (flags & ts.ModifierFlags.Export) exports.set(declared.name, declared);
      }
    }
    const statements = this.projectOf(path).parse(path)?.statements ?? ([] as readonly ts.Statement[]);
    for (const statement of statements) {
      const value = ts.isExportAssignment(statement) ? unwrap(statement.expression) : undefined;
      if (value && ts.isIdentifier(value)) exports.set("default", this.local(path, statements, value.text));
      if (!ts.isExportDeclaration(statement)) continue;
      const { exportClause, moduleSpecifier } = statement;
      const from = moduleSpecifier && this.imported(path, moduleSpecifier);
      if (!exportClause) {
        for (const [name, origin] of from ?? [])
          if (name !== "default" && !exports.has(name)) exports.set(name, origin);
      } else if (ts.isNamespaceExport(exportClause)) {
        exports.set(exportClause.name.text, undefined);
      } else {
        for (const { name, propertyName = name } of exportClause.elements)
          exports.set(name.text, from ? from.get(propertyName.text) : this.local(path, statements, propertyName.text));
      }
    }
    return exports;
  }

  private local(path: string, statements: readonly ts.Statement[], name: string): TopLevel | undefined {
    for (const { importClause, moduleSpecifier } of statements.filter(ts.isImportDeclaration)) {
      const bindings = importClause?.namedBindings;
      const element =
        bindings && ts.isNamedImports(bindings) && bindings.elements.find((each) => each.name.text === name);
      const theirs = element
        ? (element.propertyName ?? element.name).text
        : importClause?.name?.text === name && "default";
      if (theirs) return this.imported(path, moduleSpecifier).get(theirs);
    }
    return this.declaredIn(path).find((each) => each.name === name);
  }

  private imported(from: string, specifier: ts.Expression): Exports {
    const project = this.projectOf(from);
    const text = ts.isStringLiteral(specifier) ? specifier.text : "";
    const path = project.resolve(text, from, project.resolver.formatOf(from))?.resolvedFileName;
    return this.exportsOf(path && !isDependency(path) ? path : undefined);
  }
}
