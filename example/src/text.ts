// No decorators here either: defaults come from the code, and keys from the options' type.
export interface Layout {
  /** Columns to fill. */
  width?: number;
  /** Put before each line. */
  indent?: string;
  /** Whether a word that is longer than a line may be split. */
  splitsWords?: boolean;
}

/**
 * Breaks text into lines.
 * @param layout How to lay it out.
 */
export function fold(text: string, layout: Layout = {}, lineEnd = "\n"): string {
  const { width = 72, indent = "", splitsWords = false } = layout;
  const line = new RegExp(splitsWords ? `.{1,${width}}` : `\\S.{0,${width - 1}}(?!\\S)|\\S+`, "g");
  return (text.match(line) ?? []).map((each) => indent + each).join(lineEnd);
}
