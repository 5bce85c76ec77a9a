import { isAscii, isUtf8 } from "node:buffer";
import { legacyEncodingOf } from "./legacy-encoding";

const SNIFFED = 512;

/** The text of a source file, without its byte-order mark, or `undefined` if it is not text. */
export function decode(bytes: Buffer): string | undefined {
  const utf16 = utf16OrderOf(bytes);
  const text = utf16 ? new TextDecoder(utf16).decode(bytes) : decodeBytes(bytes);
  // A NUL may sit in a string literal, but not at the very start, or beside bytes that are not UTF-8.
  const nul = text.indexOf("\0");
  return nul >= 0 && (nul < 16 || !isUtf8(bytes)) ? undefined : text;
}

function decodeBytes(bytes: Buffer): string {
  if (isAscii(bytes)) return bytes.toString("latin1");
  const text = bytes.toString("utf8");
  if (isUtf8(bytes) || hasOnlyStrayBytes(text) || bytes.includes(0)) return text.replace(/^\ufeff/, "");
  // Without `stream`, some Node versions read Windows-1252 as Latin-1, which has no euro sign or curly quotes.
  return new TextDecoder(legacyEncodingOf(bytes)).decode(bytes, { stream: true });
}

/** Two-byte encodings form UTF-8 sequences by chance, but those have broken ones right beside them. */
function hasOnlyStrayBytes(text: string): boolean {
  const isMixed = /\ufffd[^\p{ASCII}]|[^\p{ASCII}]\ufffd/u.test(text);
  return count(text, /[^\p{ASCII}\ufffd]/gu) >= count(text, /\ufffd/g) * (isMixed ? 5 : 1);
}

function count(text: string, pattern: RegExp): number {
  return text.length - text.replace(pattern, "").length;
}

function utf16OrderOf(bytes: Buffer): "utf-16le" | "utf-16be" | undefined {
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || isMostlyZero(bytes, 1)) return "utf-16le";
  return (bytes[0] === 0xfe && bytes[1] === 0xff) || isMostlyZero(bytes, 0) ? "utf-16be" : undefined;
}

/** Source code in UTF-16 is mostly ASCII, so every other byte is zero even with no byte-order mark. */
function isMostlyZero(bytes: Buffer, start: number): boolean {
  if (bytes[start] !== 0) return false;
  const end = Math.min(bytes.length, SNIFFED);
  let zeros = 0;
  for (let index = start; index < end; index += 2) if (bytes[index] === 0) zeros++;
  return zeros > end / 4;
}
