// Whether the calling file changes a table that another file exposes, as `client.defaults.timeout = 5` does.
import { ts } from "../../../engine/syntax/compiler";
import { memberWritesNamed } from "../../../engine/syntax/member-writes";
import { specifierRequiredBy } from "../../expressions/require-calls";
import type { Exposure } from "../memory/values";
import type { Heap } from "../state";
import { objectsOf } from "./references";
import { TableJudge } from "./tables";

export function isChangedBy(heap: Heap, caller: ts.SourceFile, exposure: Exposure): boolean {
  const { files, watch, containers, names } = exposure;
  if (files.has(caller)) return false;
  const judge = (): TableJudge => {
    const fresh = new TableJudge(heap, watch);
    fresh.containers.push(...containers);
    return fresh;
  };
  const isChangedByName = names.some(
    ({ name, path }) =>
      name !== "exports" && (memberWritesNamed(name, caller).length > 0 || !judge().membersRead(caller, name, path, 0)),
  );
  if (isChangedByName) return true;
  // Resolving an import may open files, so that is left until its uses turn out not to be reads.
  return importedVariablesOf(caller).some((variable) =>
    containers.some(
      ({ node, path }) =>
        !judge().variableReads(variable, path, 0) &&
        objectsOf(heap.valueAt(variable.name as ts.Node)).some(({ cell }) => cell.node === node),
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
