// Whether the project may set a key for a package somewhere other than in the call at hand, as a client's own options or
// a theme do. Then what the package would use by itself says nothing of this call.
import { installedNameOf, isDependency } from "../../../engine/files/paths";
import type { KeyWrite } from "../../../engine/files/indexing/written-keys";
import { lastNameOf } from "../../../engine/syntax/nodes";
import type { Callable } from "../../callables/callable";
import { isComponent } from "../../callables/components";

/** `paths` are the package's files that the default comes from. */
export function isSetByProject(callable: Callable, key: string, paths: readonly string[]): boolean {
  const { scope, callee } = callable;
  // A package's own card is about no application.
  if (!callee || isDependency(scope.file.fileName)) return false;
  const name = lastNameOf(callee)?.text;
  // Tags are many and share their props, so there only what looks like a theme counts.
  const configures = ({ owner, isInTag, isUnderDefaults }: KeyWrite): boolean =>
    owner !== name && (!isComponent(callable) || isUnderDefaults || (isInTag && /Provider$/.test(owner)));
  const isWritten = (used: string, test: (write: KeyWrite) => boolean): boolean =>
    [...scope.unchecked.writesOf(used, key).values()].some((writes) => writes.some(test));
  // A theme, or a client that another file made, is configured with no import of its package.
  return (
    paths.some((path) => isWritten(importedNameOf(path), configures)) ||
    isWritten("defaults", (each) => each.isUnderDefaults)
  );
}

/** The packages of one scope split one library between them. */
function importedNameOf(path: string): string {
  return (installedNameOf(path) ?? "").replace(/^(.+)__.+/, "@$1");
}
