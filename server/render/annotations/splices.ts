export interface Splice {
  start: number;
  end: number;
  text: string;
}

/** A text, and the splices in order that made it of another. */
export interface Spliced {
  before: string;
  after: string;
  splices: readonly Splice[];
}

export function spliced(before: string, unsorted: readonly Splice[]): Spliced {
  const splices = unsorted.toSorted((a, b) => a.start - b.start);
  const pieces = splices.map(({ start, text }, index) => before.slice(splices[index - 1]?.end ?? 0, start) + text);
  return { before, after: pieces.join("") + before.slice(splices.at(-1)?.end ?? 0), splices };
}

export function reversed({ before, after, splices }: Spliced): Spliced {
  let shift = 0;
  const back = splices.map(({ start, end, text }) => {
    const from = start + shift;
    shift += text.length - (end - start);
    return { start: from, end: from + text.length, text: before.slice(start, end) };
  });
  return { before: after, after: before, splices: back };
}
