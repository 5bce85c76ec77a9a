// Whether a file changes a table that another file exposes, as `client.defaults.timeout = 5` does.
import type { UncheckedFiles } from "../../../engine/checker/unchecked-files";
import { baseNameOf, isDependency, parentOf } from "../../../engine/files/paths";
import { ts } from "../../../engine/syntax/compiler";
import { memberWritesNamed } from "../../../engine/syntax/member-writes";
import { keyNameOf, lastNameOf } from "../../../engine/syntax/nodes";
import { specifierRequiredBy } from "../../expressions/require-calls";
import { exportsIn } from "../../implementations/modules/es-exports";
import type { Exposure } from "../memory/values";
import type { Heap } from "../state";
import { objectsOf } from "./references";
import { TableJudge } from "./tables";

/** A table that more files than this use is not worth parsing them for, so its values are not known. */
const MOST_USERS = 100;

/** Whether any file of the project may change one of its own tables. If `value` is an entry of that, only it counts. */
export function isChangedByProject(heap: Heap, files: UncheckedFiles, whole: Exposure, value?: ts.Node): boolean {
  if ([...whole.files].every(({ fileName }) => isDependency(fileName))) return false;
  const exposure = narrowedTo(whole, value);
  const users = new Set<string>();
  const addUsers = (names: string[], exporters: Iterable<ts.SourceFile>): void => {
    const named = names.filter((name) => !isUnnamed(name));
    const fileNames = named.length < names.length ? [...exporters].flatMap(importedNamesOf) : [];
    for (const path of names.length > 0 ? files.filesUsing(named, fileNames) : []) users.add(path);
  };
  const names = new Set(exposure.names.map(({ name }) => name));
  addUsers([...names], exposure.files);
  for (const path of users) {
    const file = users.size > MOST_USERS ? undefined : files.parse(path);
    if (!file || isChangedBy(heap, file, exposure)) return true;
    // A barrel may pass it on under another name.
    const renamed = exportsIn(file).filter(({ name, localName }) => localName !== name && names.has(localName ?? ""));
    addUsers(
      renamed.map(({ name }) => name),
      [file],
    );
    for (const { name } of renamed) names.add(name);
  }
  return false;
}

/** An importer gives such an export any name that it likes. */
function isUnnamed(name: string): boolean {
  return name === "default" || name === "exports" || name === "";
}

function importedNamesOf({ fileName }: ts.SourceFile): string[] {
  const name = baseNameOf(fileName).replace(/\.\w+$/, "");
  return name === "index" ? [name, baseNameOf(parentOf(fileName))] : [name];
}

function narrowedTo(exposure: Exposure, value: ts.Node | undefined): Exposure {
  const { watch, containers, names } = exposure;
  const entry = value?.parent;
  const isInTable = containers.some(({ node, path }) => node === entry?.parent && path.length === 0);
  const key = entry && isInTable && ts.isPropertyAssignment(entry) ? keyNameOf(entry.name) : undefined;
  if (key === undefined || watch.isEntry) return exposure;
  const deeper = <Way extends { path: readonly string[] }>(way: Way): Way => ({ ...way, path: [...way.path, key] });
  return {
    ...exposure,
    watch: { path: [key], isEntry: true },
    containers: containers.map(deeper),
    names: names.map(deeper),
  };
}

export function isChangedBy(heap: Heap, caller: ts.SourceFile, exposure: Exposure): boolean {
  const { files, watch, containers, names } = exposure;
  if (files.has(caller)) return false;
  const judge = (): TableJudge => {
    const fresh = new TableJudge(heap, watch);
    fresh.containers.push(...containers);
    return fresh;
  };
  const isReplaced = (name: string): boolean =>
    memberWritesNamed(name, caller).some(({ owner }) => lastNameOf(owner)?.text !== "exports");
  const isChangedByName = names.some(
    ({ name, path }) => name !== "exports" && (isReplaced(name) || !judge().membersRead(caller, name, path, 0)),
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
