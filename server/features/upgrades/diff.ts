// The defaults that differ between two copies of a package.
import { compareText } from "../../analysis/api";
import { groupedBy } from "../../engine/collections/maps";
import type { Probe } from "../catalog/exports/probe";
import { type DefaultChange, type DefaultTable, compare, placedDefaultsOf, tableOf } from "./default-table";

/** By the name of each export, as `show --from` takes it. */
export type PackageDefaults = ReadonlyMap<string, DefaultTable>;

export interface ExportChange extends DefaultChange {
  export: string;
}

export interface Difference {
  changes: ExportChange[];
  /** How many defaults both sides have, the changed ones included. */
  compared: number;
  oneSideOnly: number;
}

/** `undefined` if the module cannot be read. */
export async function defaultsOfPackage(
  probe: Probe,
  progress: (done: number, total: number) => void,
): Promise<PackageDefaults | undefined> {
  const routes = await probe.everyRoute();
  if (!routes) return undefined;
  const read = await probe.read(
    routes,
    (variants, { name }) => ({ name, defaults: variants.flatMap((variant) => placedDefaultsOf(variant)) }),
    progress,
  );
  // A static method and an instance's may have one name.
  const byName = groupedBy(read, ({ name }) => name);
  return new Map([...byName].map(([name, all]) => [name, tableOf(all.flatMap(({ defaults }) => defaults))]));
}

export function differenceOf(old: PackageDefaults, now: PackageDefaults): Difference {
  const difference: Difference = { changes: [], compared: 0, oneSideOnly: 0 };
  for (const exported of namesIn(old, now)) {
    const [before, after] = [old.get(exported), now.get(exported)];
    for (const name of namesIn(before, after)) {
      const outcome = compare(name, before?.get(name), after?.get(name));
      difference[outcome === "one side only" ? "oneSideOnly" : "compared"]++;
      if (typeof outcome === "object") difference.changes.push({ export: exported, ...outcome });
    }
  }
  return difference;
}

function namesIn(...maps: (ReadonlyMap<string, unknown> | undefined)[]): string[] {
  return [...new Set(maps.flatMap((map) => [...(map?.keys() ?? [])]))].sort(compareText);
}
