// Whether the calling file changes a table that another file exposes, as `client.defaults.timeout = 5` does.
import { ts } from "../../engine/syntax/compiler";
import { specifierRequiredBy } from "../expressions/require-calls";
import { attachmentsNamed } from "./assignments";
import { wholeOf } from "./modules/module-exports";
import { originsIn } from "./resolution";
import { type Exposure, TableJudge } from "./tables";
import { DefinitionFinder, type ValueFinder } from "./value-finder";

export function isChangedBy(caller: ts.SourceFile, exposure: Exposure, finder: ValueFinder): boolean {
  const { file, watch, containers, names } = exposure;
  if (caller === file) return false;
  const judge = (): TableJudge => {
    const fresh = new TableJudge(finder, watch);
    fresh.containers.push(...containers);
    return fresh;
  };
  const isChangedByName = names.some(
    ({ name, path }) =>
      name !== "exports" && (attachmentsNamed(name, caller).length > 0 || !judge().membersRead(caller, name, path, 0)),
  );
  if (isChangedByName) return true;
  // Resolving an import may open files, so that is left until its uses turn out not to be reads.
  const definitions = new DefinitionFinder(finder);
  return importedVariablesOf(caller).some((variable) =>
    containers.some(
      ({ node, path }) =>
        !judge().variableReads(variable, path, 0) &&
        originsIn(wholeOf(definitions, definitions.valueOf(variable.name))).some((origin) => origin.node === node),
    ),
  );
}

function importedVariablesOf(file: ts.SourceFile): ts.NamedDeclaration[] {
  return file.statements.flatMap((statement): ts.NamedDeclaration[] => {
    if (ts.isImportEqualsDeclaration(statement)) return [statement];
    if (ts.isVariableStatement(statement))
      return statement.declarationList.declarations
        .filter(({ initializer }) => specifierRequiredBy(initializer))
        .flatMap((variable): ts.NamedDeclaration[] =>
          ts.isObjectBindingPattern(variable.name) ? [...variable.name.elements] : [variable],
        );
    const clause = ts.isImportDeclaration(statement) ? statement.importClause : undefined;
    const named = clause?.namedBindings && ts.isNamedImports(clause.namedBindings) ? clause.namedBindings.elements : [];
    return [...(clause?.name ? [clause] : []), ...named];
  });
}
