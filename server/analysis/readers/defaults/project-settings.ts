// Whether the project may set a key for a package somewhere other than in the call at hand, as a client's own options or
// a theme do. Then what the package would use by itself says nothing of this call.
import { baseNameOf, isDependency } from "../../../engine/files/paths";
import type { KeyWrite } from "../../../engine/files/indexing/written-keys";
import { lastNameOf } from "../../../engine/syntax/nodes";
import type { Callable } from "../../callables/callable";
import { isComponent } from "../../callables/components";

/** `paths` are the files that the default comes from. */
export function isSetByProject(callable: Callable, key: string, paths: readonly string[]): boolean {
  const { scope, callee } = callable;
  // A package's own card is about no application.
  if (!callee || isDependency(scope.file.fileName)) return false;
  const name = lastNameOf(callee)?.text;
  // Tags are many and share their props, so there only what looks like a theme counts.
  const configures = ({ owner, isInTag, isUnderDefaults }: KeyWrite): boolean =>
    owner !== name && (!isComponent(callable) || isUnderDefaults || (isInTag && /Provider$/.test(owner)));
  // The project's own table is changed by an assignment or a merge, and the calling file's uses of it have been judged.
  const changesTable = (path: string, { owner }: KeyWrite): boolean =>
    path !== scope.file.fileName && (owner === "" || owner === "assign");
  return paths.some((home) => {
    for (const [path, writes] of scope.unchecked.writesOf(importedNameOf(home), key))
      if (writes.some((each) => (isDependency(home) ? configures(each) : changesTable(path, each)))) return true;
    return false;
  });
}

/** The packages of one scope split one library between them. */
function importedNameOf(path: string): string {
  const [, installed] = /^.*\/node_modules\/(?:@types\/)?([^/]+)/.exec(path) ?? [];
  return installed?.replace(/^(.+)__.+/, "@$1") ?? baseNameOf(path).replace(/\.\w+$/, "");
}
