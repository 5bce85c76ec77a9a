// The order of a type's keys, and which are folded into a line such as "… and 280 from HTMLAttributes".
import { getOrCreate, groupedBy } from "../../../engine/collections/maps";
import { ts } from "../../../engine/syntax/compiler";
import { WORKSPACE, comparePlaces, compareText, libraryOf, originsOf, typeNameOf } from "./key-origins";

/** Whose options these are. */
export interface Owner {
  /** The package that declares the callable. */
  home: string;
  isComponent: boolean;
}

export interface KeyRanking {
  /** Absent for a key with no declaration, such as one that is inferred from a pattern. */
  rank?: number;
  /** The name on the line that it is folded into. */
  borrowedFrom?: string;
  /** It is a prop that any element has, such as `ref` or `title`. */
  isCommonAttribute?: boolean;
}

interface PlacedKey {
  name: string;
  node: ts.Node;
  /** How far up the inheritance it is declared. */
  distance: number;
  source: string;
  family: string;
  isCommonAttribute: boolean;
}

/** With more keys than this from one other package, they are folded. */
const MOST_LENT = 20;

/** For each of the keys of `members`, which are in their declared order. The map is in the order of the ranks. */
export function rankingsOf(
  checker: ts.TypeChecker,
  members: readonly ts.Type[],
  keys: ReadonlyMap<string, readonly ts.Symbol[]>,
  owner: Owner,
): Map<string, KeyRanking> {
  const placed = placedKeys(checker, members, keys, owner);
  const homes = homesAmong(placed, owner);
  const lent = placed.filter(({ source }) => !homes.has(source));
  const foldedGroupsByPackage = new Map(
    [...groupedBy(lent, ({ source }) => source)].flatMap(([source, group]) =>
      group.length > MOST_LENT ? [[source, mainFamilyOf(group)] as const] : [],
    ),
  );
  const rankings = new Map<string, KeyRanking>();
  for (const { name, source, isCommonAttribute } of [...placed.filter(({ source }) => homes.has(source)), ...lent])
    rankings.set(name, { rank: rankings.size, borrowedFrom: foldedGroupsByPackage.get(source), isCommonAttribute });

  const undeclared = [...keys.keys()].filter((name) => !rankings.has(name));
  if (members.some(hasMappedPart)) undeclared.sort(compareText);
  for (const name of undeclared) rankings.set(name, {});
  return rankings;
}

/** Every library for JSX declares what its elements take in interfaces such as `HTMLAttributes` and `RefAttributes`. */
export function declaresCommonAttributes(node: ts.Node, { home, isComponent }: Owner): boolean {
  return isComponent && ![home, WORKSPACE].includes(libraryOf(node)) && typeNameOf(node).endsWith("Attributes");
}

function placedKeys(
  checker: ts.TypeChecker,
  members: readonly ts.Type[],
  keys: ReadonlyMap<string, readonly ts.Symbol[]>,
  owner: Owner,
): PlacedKey[] {
  const origins = members.flatMap((member) => originsOf(checker, member));
  const known = new Map<ts.Node, Omit<PlacedKey, "name" | "node">>();
  const place = (name: string, node: ts.Node): PlacedKey => {
    const { parent } = node;
    const common = getOrCreate(known, parent, () => {
      const index = origins.findIndex((origin) => origin.node === parent);
      return {
        distance: index < 0 ? origins.length : index,
        source: libraryOf(parent),
        family: origins[index]?.family ?? typeNameOf(parent),
        isCommonAttribute: declaresCommonAttributes(parent, owner),
      };
    });
    return { name, node, ...common };
  };
  const compare = (a: PlacedKey, b: PlacedKey): number =>
    a.distance - b.distance || comparePlaces(a.node, b.node) || compareText(a.name, b.name);
  const nearest = [...keys].flatMap(([name, symbols]) => {
    const declarations = symbols.flatMap((symbol) => symbol.declarations ?? []).filter((node) => node.parent);
    return declarations.map((node) => place(name, node)).sort(compare)[0] ?? [];
  });
  return nearest.sort(compare);
}

/** The packages whose keys are never folded: the callable's and the user's, or else the one that declares the type. */
function homesAmong(placed: readonly PlacedKey[], { home }: Owner): Set<string> {
  const homes = new Set([home, WORKSPACE]);
  if (placed.some(({ source }) => homes.has(source))) return homes;
  const lendsAttributes = new Set(placed.flatMap(({ source, isCommonAttribute }) => (isCommonAttribute ? source : [])));
  return homes.add(placed.find(({ source }) => !lendsAttributes.has(source))?.source ?? home);
}

function mainFamilyOf(keys: readonly PlacedKey[]): string | undefined {
  return [...groupedBy(keys, ({ family }) => family)].sort(([, a], [, b]) => b.length - a.length)[0]?.[0];
}

function hasMappedPart(root: ts.Type): boolean {
  const parts = new Set([root]);
  for (const type of parts) {
    if ((type as ts.ObjectType).objectFlags & ts.ObjectFlags.Mapped) return true;
    const inner = type.isIntersection() ? type.types : ((type as ts.TypeReference).target ?? type).getBaseTypes();
    for (const each of inner ?? []) parts.add(each);
  }
  return false;
}
