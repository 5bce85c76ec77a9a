// Where no import leads to a value, as for an instance that is known only by its type: the code behind its declaration.
import type { Scope } from "../../../engine/checker/scope";
import { isLib } from "../../../engine/checker/standard-library";
import type { ts } from "../../../engine/syntax/compiler";
import { nameOfDeclaration } from "../../../engine/syntax/nodes";
import { type DeclaredPath, declaredPathOf } from "../../implementations/modules/declared-path";
import { WHOLE_MODULE, exportsIn, isEsModule } from "../../implementations/modules/es-exports";
import { modeOfImportsIn } from "../../implementations/modules/load-paths";
import { type Entry, entriesFor, mirrorOf } from "../../implementations/modules/package-entries";
import { moduleIn, requiredFrom } from "../heap/exports";
import { memberOf, peekAt } from "../heap/members";
import { candidatesOf } from "../heap/references";
import { ANYTHING, MISSING, type Value } from "../memory/values";
import type { Heap } from "../state";
import { type Callee, methodOf } from "./callees";

/** `named` is the function, class, member or variable in the declaration file. Empty if no code has it. */
export function codeBehind(scope: Scope, heap: Heap, named: ts.Node): Callee[] {
  const path = isLib(named.getSourceFile()) ? undefined : declaredPathOf(named);
  if (!path) return [];
  const { file, ambientModule, exportNames, members } = path;
  const { modules } = heap;
  const files = scope.unchecked;
  const exported = (code: readonly string[], names = exportNames): Callee[] => {
    const found = names.map((name) =>
      code.flatMap((each) => followed(heap, exportIn(heap, each, name), members) ?? []),
    );
    return found.find((each) => each.length > 0) ?? [];
  };
  if (ambientModule)
    return exported(modules.pathsOf(ambientModule, scope.file.fileName, modeOfImportsIn(scope.file, files.options)));

  const entries = entriesFor(scope, modules, file.fileName);
  const through = ({ types, code }: Entry): Callee[] => {
    if (types === file.fileName) return exported(code);
    const found = exported(code, namesInEntry(types, path, heap));
    const mirrors = code
      .map((each) => mirrorOf(file.fileName, types, each))
      .filter((each) => !code.includes(each) && files.exists(each));
    return found.length > 0 ? found : exported(mirrors);
  };
  // Several entries may share the declaration, and then it could be the code of any.
  for (const rank of new Set(entries.map((entry) => entry.rank).sort())) {
    const found = entries.filter((entry) => entry.rank === rank).flatMap(through);
    if (found.length > 0) return found;
  }
  const near = [...files.sourcesBehind(file).slice(0, 1), file.fileName.replace(/\.d\.([cm]?)ts$/, ".$1js")];
  return entries.length === 0 ? exported(near.filter((each) => files.exists(each)).slice(0, 1)) : [];
}

export function exportIn(heap: Heap, path: string, name: string): Value {
  const file = heap.modules.at(path);
  if (!file) return ANYTHING;
  const module = moduleIn(heap, file);
  if (name !== WHOLE_MODULE) return peekAt(heap, module, name) === MISSING ? MISSING : memberOf(heap, module, name);
  // Types that say `export =` may also stand for a default export.
  const whole = requiredFrom(heap, file);
  const hasOnlyDefault = isEsModule(file) || !candidatesOf(whole).values.some(({ kind }) => kind === "closure");
  return hasOnlyDefault && peekAt(heap, whole, "default") !== MISSING ? memberOf(heap, whole, "default") : whole;
}

function followed(heap: Heap, top: Value, members: readonly string[]): Callee | undefined {
  const callee = members.reduce<Callee>(
    ({ value }, name) => (name === "prototype" ? { value: heap.anyInstanceOf(value) } : methodOf(heap, value, name)),
    { value: top },
  );
  const { values, gap } = candidatesOf(callee.value);
  return values.length > 0 || gap ? callee : undefined;
}

/** What the package's entry calls the declaration, where it exports that very one. */
function namesInEntry(types: string, { top, localName, exportNames }: DeclaredPath, heap: Heap): string[] {
  const entry = heap.modules.at(types);
  const known = [...exportNames, ...(localName ? [localName] : [])];
  const renamed = (entry ? exportsIn(entry) : []).filter((each) => known.includes(each.localName ?? ""));
  return [...new Set([...known, ...renamed.map(({ name }) => name)])].filter((name) => {
    const node = candidatesOf(exportIn(heap, types, name)).values[0]?.node;
    return (
      node === top || (node?.parent === top.parent && localName !== undefined && nameOfDeclaration(node) === localName)
    );
  });
}
