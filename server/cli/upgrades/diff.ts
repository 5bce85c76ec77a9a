// `diff`: the defaults that differ between two copies of a package.
import { kindOf } from "../../engine/files/disk";
import { isDependency, join, normalize } from "../../engine/files/paths";
import type { Workspace } from "../../engine/workspace/workspace";
import { Probe } from "../../features/catalog/exports/probe";
import { type PackageDefaults, defaultsOfPackage, differenceOf } from "../../features/upgrades/diff";
import { DIFFERENCE_FORMATS, type Side } from "../../render/differences";
import { whyNotFound } from "../missing-module";
import { absolute, openWorkspace } from "../selection";
import { UsageError, print, showProgress } from "../terminal";

interface Copy {
  side: Side;
  defaults: PackageDefaults;
  hasFailed: boolean;
}

export async function runDiff(
  oldGiven: string,
  newGiven: string,
  { format }: { format: keyof typeof DIFFERENCE_FORMATS },
): Promise<number> {
  const old = await read(oldGiven);
  const now = await read(newGiven);
  const difference = differenceOf(old.defaults, now.defaults);
  print(DIFFERENCE_FORMATS[format]({ old: old.side, new: now.side, ...difference }), format);
  if (old.hasFailed || now.hasFailed) return 2;
  return difference.changes.length > 0 ? 1 : 0;
}

/** Each copy has a workspace of its own, so that neither sees the other's globals, nor what the project configures. */
async function read(given: string): Promise<Copy> {
  const workspace = openWorkspace();
  const probe = probeOf(workspace, normalize(given));
  if (probe.entry && !isDependency(probe.entry)) workspace.index.update(probe.entry, true);
  const progress = (done: number, total: number): void => showProgress(`Reading ${given}: ${done} of ${total} exports`);
  const defaults = await defaultsOfPackage(probe, progress);
  if (!defaults) throw new UsageError(whyNotFound(workspace, given, probe.entry));
  const { name, version } = await probe.manifest();
  const side = typeof name === "string" && typeof version === "string" ? { name, version } : { name: given };
  return { side, defaults, hasFailed: workspace.hasFailed };
}

/** A package's folder is imported by its name where it can be, since a path would pass over its `exports` and `@types`. */
function probeOf(workspace: Workspace, given: string): Probe {
  const [here, folder] = [absolute("."), absolute(given)];
  const asModule = Probe.of(workspace, here, given);
  // A bare name means an installed package before it means a folder, as it does in an import.
  if (kindOf(folder) !== "directory" || (asModule.entry && /^[^./]/.test(given) && isDependency(asModule.entry)))
    return asModule;
  const [, holder, installedAs] = /^(.*)\/node_modules\/((?:@[^/]+\/)?[^/]+)$/.exec(folder) ?? [];
  if (holder !== undefined && installedAs) return Probe.of(workspace, holder || "/", installedAs);
  const ownName = /"name"\s*:\s*"([^"]+)"/.exec(workspace.files.read(join(folder, "package.json")) ?? "")?.[1];
  const asItself = ownName === undefined ? undefined : Probe.of(workspace, folder, ownName);
  return asItself?.entry?.startsWith(`${folder}/`) && !isDependency(asItself.entry.slice(folder.length))
    ? asItself
    : Probe.of(workspace, folder, "./");
}
