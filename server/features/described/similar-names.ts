import { closest, distance } from "fastest-levenshtein";

/** The names that could be what a misspelt one meant, nearest first. */
export function namesNear(name: string, names: Iterable<string>): string[] {
  const wanted = name.toLowerCase();
  const scored = [...new Set(names)].map((each) => ({ each, edits: distance(wanted, each.toLowerCase()) }));
  const isNear = ({ each, edits }: (typeof scored)[number]): boolean =>
    edits <= Math.max(2, wanted.length / 3) || (wanted.length > 2 && each.toLowerCase().includes(wanted));
  return scored
    .filter(isNear)
    .sort((a, b) => a.edits - b.edits)
    .map(({ each }) => each);
}

/** The nearest of them however far it is, since a renamed key may have nothing of its old name. */
export function nearestName(name: string, names: readonly string[]): string | undefined {
  return namesNear(name, names)[0] ?? (names.length > 0 ? closest(name, names) : undefined);
}
