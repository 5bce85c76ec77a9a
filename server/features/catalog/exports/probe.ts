// A module's exports are read as its users meet them: through a small module in memory that imports them.
import { isBuiltin } from "node:module";
import {
  ANY_CALLABLE,
  type Variant,
  installedManifestOf,
  packageOf,
  resolveReference,
  withAllKeys,
} from "../../../analysis/api";
import { join } from "../../../engine/files/paths";
import { ts } from "../../../engine/syntax/compiler";
import type { Workspace } from "../../../engine/workspace/workspace";
import { ExportedNames, type Lookup, type Route } from "./routes";

/** No config's pattern takes a name with a dot first, so it gets the nearest options and may read JavaScript. */
const NAME = ".describe-docs";
/** A package may be there only for `import`, or only for `require`. */
const ENDINGS = [".ts", ".mts", ".cts"];

export class Probe {
  private constructor(
    private readonly workspace: Workspace,
    private readonly path: string,
    private readonly specifier: string,
    /** There is none for a module that is only declared, as Node's are. */
    readonly entry: string | undefined,
  ) {}

  static of(workspace: Workspace, directory: string, specifier: string): Probe {
    for (const path of ENDINGS.map((ending) => join(directory, NAME + ending))) {
      const entry = workspace.projectOf(path).locate(specifier, path);
      if (entry) return new Probe(workspace, path, specifier, entry);
    }
    return new Probe(workspace, join(directory, `${NAME}.ts`), specifier, undefined);
  }

  /** With no name, all the callable exports. `undefined` if there is no such module, or it cannot be read. */
  lookUp(name: string | undefined): Promise<Lookup | undefined> {
    return this.askNames((names) => (name === undefined ? names.list() : names.find(name)), name);
  }

  /** The callable exports, and all the callables that any export holds. */
  everyRoute(): Promise<Route[] | undefined> {
    return this.askNames((names) => names.every());
  }

  /** The `package.json` of the package whose code is imported, which is not that of its `@types`. */
  async manifest(): Promise<Record<string, unknown>> {
    const { entry, specifier } = this;
    const found = await this.workspace.questions.ask(this.path, ({ unchecked, file }) => {
      const own = entry && !entry.includes("/node_modules/@types/") ? packageOf(unchecked, entry) : undefined;
      return own?.manifest ?? installedManifestOf(unchecked, specifier, file.fileName);
    });
    return found ?? {};
  }

  private askNames<Answer>(question: (names: ExportedNames) => Answer, name?: string): Promise<Answer | undefined> {
    // Used as a whole, a barrel is loaded as a whole.
    this.write([`import * as all from ${JSON.stringify(this.specifier)};`, "all;"]);
    return this.workspace.questions.ask(
      this.path,
      (scope) => {
        const { moduleSpecifier } = scope.file.statements[0] as ts.ImportDeclaration;
        const module = scope.checker.getSymbolAtLocation(moduleSpecifier);
        if (!module || scope.lacksName) scope.widen();
        const answer = module && question(new ExportedNames(scope.checker, module));
        if (scope.lacksName) scope.widen();
        return answer;
      },
      { subject: { path: this.entry ?? this.specifier, name } },
    );
  }

  /** What `read` makes of the overloads at the end of each route. One that fails is logged, and has no entry. */
  async read<Answer>(
    routes: readonly Route[],
    read: (variants: Variant[], route: Route) => Answer,
    progress: (done: number, total: number) => void,
  ): Promise<Answer[]> {
    const { workspace, path, specifier } = this;
    this.write(routes.flatMap((route, index) => codeFor(route, `imported${index}`, specifier)));
    const answers = await workspace.questions.askEach(
      path,
      (file) => file.statements.filter(ts.isFunctionDeclaration),
      (scope, use, index) => {
        progress(index + 1, routes.length);
        const variants = resolveReference(scope, referenceIn(use), ANY_CALLABLE).map((each) => withAllKeys(each));
        return [read(variants, routes[index] as Route)];
      },
      { subjectOf: (_, index) => ({ path: this.entry ?? specifier, name: routes[index]?.name }) },
    );
    return answers ?? [];
  }

  private write(lines: readonly string[]): void {
    // The config's `types` may leave Node's out.
    const head = isBuiltin(this.specifier) ? ['/// <reference types="node" />'] : [];
    this.workspace.edit(this.path, [...head, ...lines].join("\n"));
  }
}

/** An import, and a function that ends with the reference. It has the type parameters that the instances need. */
function codeFor({ exported, steps }: Route, local: string, specifier: string): string[] {
  const statements: string[] = [];
  const typeParameters = new Set<string>();
  let value = local;
  for (const step of steps) {
    if (typeof step === "string") {
      value += isName(step) ? `.${step}` : `[${JSON.stringify(step)}]`;
      continue;
    }
    for (const name of step.typeParameters ?? []) typeParameters.add(name);
    const type = step.typeParameters && statements.length === 0 ? `: ${value}${inAngles(step.typeParameters)}` : "";
    const instance = `instance${statements.length}`;
    statements.push(`const ${instance}${type} = ${step.canConstruct ? `new ${value}()` : "undefined!"};`);
    value = instance;
  }
  const clause =
    exported === "default" ? local : `{ ${isName(exported) ? exported : JSON.stringify(exported)} as ${local} }`;
  return [
    `import ${clause} from ${JSON.stringify(specifier)};`,
    `function use_${local}${inAngles([...typeParameters])}() { ${statements.join(" ")} ${value}; }`,
  ];
}

function referenceIn({ body }: ts.FunctionDeclaration): ts.Expression {
  return (body?.statements.at(-1) as ts.ExpressionStatement).expression;
}

function inAngles(names: readonly string[]): string {
  return names.length > 0 ? `<${names.join(", ")}>` : "";
}

function isName(text: string): boolean {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(text);
}
