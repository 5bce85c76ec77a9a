import { distance } from "fastest-levenshtein";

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

/** The one name that is near enough to be written in place of this one. A message can afford a wilder guess than a fix. */
export function misspellingOf(name: string, names: Iterable<string>): string | undefined {
  const wanted = name.toLowerCase();
  const lettersOf = (text: string): string => [...text].sort().join("");
  const editsTo = (other: string): number => distance(wanted, other.toLowerCase());
  const [best, next] = namesNear(name, names).filter((other) => {
    const edits = editsTo(other);
    const isWordOfIt = other.split(/[_-]|(?=\p{Lu})/u).some((word) => word.toLowerCase() === wanted);
    return (
      edits <= wanted.length / 3 || (edits === 2 && lettersOf(other.toLowerCase()) === lettersOf(wanted)) || isWordOfIt
    );
  });
  return best !== undefined && (next === undefined || editsTo(next) > editsTo(best)) ? best : undefined;
}
