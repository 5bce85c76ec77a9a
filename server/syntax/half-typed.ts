// A decorator that is still being typed swallows the decorators and the method below it, and so hides them all.
// The repairs keep every offset, so ranges hold for the text as it was written.
import { ts } from "./compiler";

const DANGLING = /(?<=^[ \t]*)@(?:[\w$.]*\.)?(?=[ \t]*$)/gm;
/** A decorator's first line, the lines indented under it, and one that starts by closing it. */
const CALL = /^([ \t]*)(@[\w$.]+\(.*(?:(?:\r\n?|\n)\1[ \t)\]}].*)*)([\r\n]?)/gm;

/** The text with its half-typed decorators closed, or blanked where they cannot be. */
export function withDecoratorsClosed(text: string): string {
  return text.replace(DANGLING, blank).replace(CALL, (whole, indent: string, call: string, lineEnd: string) => {
    const { open, unclosedString } = scan(call);
    if (open === 0) return whole;
    // There is room for one bracket, in place of the line's end.
    if (open > 1 || !lineEnd || call.includes("//")) return indent + blank(call) + lineEnd;
    return `${indent}${call.slice(0, unclosedString)}${blank(call.slice(unclosedString))})`;
  });
}

function blank(text: string): string {
  return text.replace(/[^\r\n]/g, " ");
}

function scan(code: string): { open: number; unclosedString: number } {
  const scanner = ts.createScanner(ts.ScriptTarget.Latest, true, ts.LanguageVariant.Standard, code);
  let open = 0;
  while (scanner.scan() !== ts.SyntaxKind.EndOfFileToken) {
    if (scanner.isUnterminated()) return { open, unclosedString: scanner.getTokenStart() };
    if (/^[([{]$/.test(scanner.getTokenText())) open++;
    if (/^[)\]}]$/.test(scanner.getTokenText())) open = Math.max(0, open - 1);
  }
  return { open, unclosedString: code.length };
}
