// Finds the source of each declaration in files that a bundler wrote. A match needs both a name and a shape, and no rival.
import { groupedBy } from "../../engine/collections/maps";
import { baseNameOf, parentOf } from "../../engine/files/paths";
import type { Exports, ModuleExports, TopLevel } from "./module-exports";
import { couldComeFrom, hasCallables, haveSameMembers } from "./same-shape";

export interface Match {
  bundled: TopLevel;
  /** The name that it is exported under, if it is. */
  exportedAs?: string;
  hasCallables: boolean;
  /** What it could come from. It is matched if there is just one. */
  sources: TopLevel[];
  /** What has its name but another shape. */
  unlike: TopLevel[];
}

export function matchBundles(modules: ModuleExports, bundles: readonly string[], sources: readonly string[]): Match[] {
  const claims = new Map<TopLevel, { exportedAs: string; origins: TopLevel[] }>();
  for (const bundle of bundles) {
    const entries = entriesOf(modules, bundle, sources);
    for (const [name, bundled] of modules.exportsOf(bundle)) {
      if (!bundled || claims.get(bundled)?.origins.length) continue;
      const origins = entries.flatMap((exports) => exports.get(name) ?? []);
      // A shared chunk exports under short names, which a source may have by chance.
      const isNamed = (origin: TopLevel): boolean =>
        name === "default" || [name, origin.name].some((each) => namesOf(bundled).includes(each));
      const exportedAs = entries.length > 0 ? name : bundled.name;
      claims.set(bundled, { exportedAs, origins: [...new Set(origins)].filter(isNamed) });
    }
  }

  const inSources = sources.flatMap((path) => modules.declaredIn(path));
  const declared = groupedBy(inSources, ({ name }) => name);
  const all = new Set([...bundles.flatMap((path) => modules.declaredIn(path)), ...claims.keys()]);
  return [...all].map((bundled) => {
    const { exportedAs, origins = [] } = claims.get(bundled) ?? {};
    const named =
      origins.length > 0 ? origins : [...new Set(namesOf(bundled))].flatMap((name) => declared.get(name) ?? []);
    const alike = named.filter(({ nodes }) => couldComeFrom(bundled.nodes, nodes));
    return {
      bundled,
      exportedAs,
      hasCallables: bundled.nodes.some(hasCallables),
      sources: preferring(alike, ({ nodes }) => haveSameMembers(bundled.nodes, nodes)),
      unlike: named.filter((each) => !alike.includes(each)),
    };
  });
}

/** The exports of each source that the bundle could have been built from. */
function entriesOf(modules: ModuleExports, bundle: string, sources: readonly string[]): Exports[] {
  const names = [...modules.exportsOf(bundle).keys()];
  const having = sources.filter((path) => names.every((name) => modules.exportsOf(path).has(name)));
  const exact = preferring(having, (path) => modules.exportsOf(path).size === names.length);
  const stemOf = (path: string): string => baseNameOf(path).replace(/(\.d)?\.\w+$/, "");
  const namesakes = preferring(exact, (path) => stemOf(path) === stemOf(bundle));
  const isInNamesake = (path: string): boolean =>
    stemOf(path) === stemOf(bundle) && baseNameOf(parentOf(path)) === baseNameOf(parentOf(bundle));
  return preferring(namesakes, isInNamesake).map((path) => modules.exportsOf(path));
}

/** Bundlers tell two declarations of one name apart by a suffix: `Oven$1`, or `Oven_2`. */
function namesOf({ name }: TopLevel): string[] {
  return [name, name.replace(/[$_]\d+$/, "")];
}

function preferring<Item>(items: Item[], test: (item: Item) => boolean): Item[] {
  const preferred = items.filter(test);
  return preferred.length > 0 ? preferred : items;
}
