import type { Entry } from "../../protocol";

export type Line = { kind: "file" | "owner"; text: string } | { kind: "entry"; entry: Entry; ordinal: number };

/** The entries that hold every word of the query, under headings for their files and classes. */
export function outline(entries: readonly Entry[], query: string): Line[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const matches = entries.filter(({ keywords }) => words.every((word) => keywords.includes(word)));
  return matches.flatMap((entry, index) => {
    const previous = matches[index - 1];
    const startsFile = entry.file !== previous?.file;
    const lines: Line[] = startsFile ? [{ kind: "file", text: entry.file }] : [];
    if (entry.owner && (startsFile || entry.owner !== previous?.owner))
      lines.push({ kind: "owner", text: entry.owner });
    return [...lines, { kind: "entry", entry, ordinal: index + 1 }];
  });
}
