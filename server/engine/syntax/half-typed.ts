// A describe call that is still being typed swallows the decorators and the method below it, and so hides them all.
// The repairs keep every offset, so ranges hold for the text as it was written.
import { ts } from "./compiler";

const DANGLING = /(?<=^[ \t]*)@(?:[\w$.]*\.)?(?=[ \t]*$)/gm;
/** A name whose quote is not closed, in a call that is: `describe.argument("si)(f)`. */
const OPEN_NAME = /(?<=\.(?:argument|keyword)\(\s{0,200})(["'`])[\w$.\u0080-\uffff]*(?=[,)](?:(?!\1).){0,200}$)/gm;
/** A decorator's first line, the lines indented under it, and one that starts by closing it. */
const CALL = /^([ \t]*)((?:[^@\s][^@\r\n]{0,200}\{ *)?)(@[\w$.]+\(.*(?:(?:\r\n?|\n)\1[ \t)\]}].*)*)([\r\n]?)/gm;

/** The text with its half-typed describe calls closed, or blanked where they cannot be. */
export function withCallsClosed(text: string): string {
  return text.replace(DANGLING, blank).replace(OPEN_NAME, blank).replace(CALL, closeDecorator);
}

function closeDecorator(whole: string, indent: string, classHead: string, call: string, lineEnd: string): string {
  // After `class A {`, the lines that are indented further are the class's.
  const [own = "", below = ""] = classHead ? call.split(/(?<=^.*)(?=[\r\n])/) : [call];
  const [following, before] = [below + lineEnd, indent + classHead];
  const { open, unclosedString } = scan(own);
  if (open === 0) return whole;
  // Offsets must not move, so only one bracket can be added: in place of the line break.
  if (open > 1 || !following || own.includes("//")) return before + blank(own) + following;
  return `${before}${own.slice(0, unclosedString)}${blank(own.slice(unclosedString))})${following.slice(1)}`;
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
