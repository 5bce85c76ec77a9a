// Follows each of a module's exports to its declaration. Sources and bundled declaration files are read alike.
import { WHOLE_MODULE, exportsWithTypesIn, keyOf, membersOf, starsIn } from "../../analysis/api";
import { getOrCreate } from "../../engine/collections/maps";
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
  private readonly declared = new Map<string, Map<string, TopLevel>>();
  private readonly exported = new Map<string, Exports>();

  constructor(private readonly projectOf: (path: string) => Project) {}

  declaredIn(path: string): TopLevel[] {
    return [...this.named(path).values()];
  }

  /** By the name that each has in its own file. */
  private named(path: string): Map<string, TopLevel> {
    const known = this.declared.get(path);
    if (known) return known;
    const file = this.projectOf(path).parse(path);
    const byName = new Map<string, TopLevel>();
    for (const node of file ? membersOf(file) : []) {
      const isAlias = ts.isExportAssignment(node) && ts.isIdentifier(unwrap(node.expression));
      const key = isAlias || ts.isImportEqualsDeclaration(node) ? undefined : keyOf(node);
      if (key === undefined) continue;
      const name = nameOfDeclaration(node) ?? key;
      getOrCreate(byName, name, () => ({ path, key, name, nodes: [] })).nodes.push(node);
    }
    this.declared.set(path, byName);
    return byName;
  }

  exportsOf(path: string | undefined): Exports {
    const known = path === undefined ? undefined : this.exported.get(path);
    const exports: Exports = known ?? new Map();
    if (known || path === undefined) return exports;
    // It is entered before it is filled, which ends a circle.
    this.exported.set(path, exports);
    const file = this.projectOf(path).parse(path);
    if (!file) return exports;
    for (const { name, localName, from } of exportsWithTypesIn(file)) {
      const own = name === WHOLE_MODULE ? "default" : name;
      if (from) exports.set(own, localName === undefined ? undefined : this.imported(path, from).get(localName));
      else exports.set(own, this.local(path, file.statements, localName ?? "default"));
    }
    for (const [name, origin] of starsIn(file).flatMap((star) => [...this.imported(path, star)]))
      if (name !== "default" && !exports.has(name)) exports.set(name, origin);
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
    return this.named(path).get(name);
  }

  private imported(from: string, specifier: ts.Expression): Exports {
    const project = this.projectOf(from);
    const text = ts.isStringLiteral(specifier) ? specifier.text : "";
    const path = project.resolve(text, from, project.resolver.formatOf(from))?.resolvedFileName;
    return this.exportsOf(path && !isDependency(path) ? path : undefined);
  }
}
