export const MOST_FILE_BYTES = 32 * 1024 * 1024;
const MINIFIED = { characters: 256 * 1024, meanLine: 500, perBracket: 100 };

export const TOO_LARGE = `it is over the file size limit of ${MOST_FILE_BYTES / 1024 / 1024} MB`;
const TOO_DENSE =
  `it is over the limit for minified code: ${MINIFIED.characters / 1024} KB ` +
  `with lines that average ${MINIFIED.meanLine} characters`;

/** Why this text is too big to read, if it is. */
export function sizeFault(text: string): string | undefined {
  if (text.length > MOST_FILE_BYTES) return TOO_LARGE;
  if (text.length <= MINIFIED.characters) return undefined;
  const hasLongLines = !occurs(/[\r\n]/g, text, text.length / MINIFIED.meanLine);
  // Counting brackets spares a source file that is long only because it embeds data.
  return hasLongLines && occurs(/[{(]/g, text, text.length / MINIFIED.perBracket) ? TOO_DENSE : undefined;
}

function occurs(pattern: RegExp, text: string, times: number): boolean {
  let count = 0;
  while (count < times && pattern.test(text)) count++;
  return count >= times;
}
