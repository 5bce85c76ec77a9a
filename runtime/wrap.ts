import stringWidth from "string-width";
import { escapeTerminal } from "./layout/escape";

let graphemes: Intl.Segmenter | undefined;

/** Breaks text into lines of at most `columns` display columns. A blank line in the text starts a new line. */
export function wrap(text: string, columns: number): string[] {
  return text.split(/\n[^\S\n]*\n/).flatMap((paragraph) => wrapParagraph(paragraph, columns));
}

function wrapParagraph(paragraph: string, columns: number): string[] {
  const lines: string[] = [];
  let line = "";
  let used = 0;
  const place = (piece: string, width: number, gap: string): void => {
    if (line && used + gap.length + width > columns) {
      lines.push(line);
      line = "";
    }
    used = line ? used + gap.length + width : width;
    line = line ? line + gap + piece : piece;
  };
  for (const word of paragraph.split(/\s+/).filter(Boolean).map(escapeTerminal)) {
    const width = stringWidth(word);
    if (width <= columns) {
      place(word, width, " ");
      continue;
    }
    graphemes ??= new Intl.Segmenter();
    for (const { segment, index } of graphemes.segment(word)) place(segment, stringWidth(segment), index ? "" : " ");
  }
  return line ? [...lines, line] : lines;
}
