import { isAscii, isUtf8 } from "node:buffer";

export type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";

const SNIFFED_BYTES = 512;

/** The text of a source file, without its byte-order mark, or `undefined` if it is not text. */
export function decode(bytes: Buffer): string | undefined {
  const encoding = encodingOf(bytes);
  const text = encoding === "utf-8" ? decodeUtf8(bytes) : decodeOther(bytes, encoding);
  // One NUL may sit in a string literal. Only binary data has them along with bytes that are not UTF-8.
  return encoding !== "utf-8" && text.includes("\0") ? undefined : text;
}

export function encodingOf(bytes: Buffer): Encoding {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  if (bytes[0] === 0 && isMostlyZero(bytes, 0)) return "utf-16be";
  if (bytes[1] === 0 && isMostlyZero(bytes, 1)) return "utf-16le";
  return isUtf8(bytes) ? "utf-8" : "windows-1252";
}

function decodeUtf8(bytes: Buffer): string {
  if (isAscii(bytes)) return bytes.toString("latin1");
  return bytes.toString("utf8").replace(/^\ufeff/, "");
}

function decodeOther(bytes: Buffer, encoding: Encoding): string {
  // Without `stream`, some Node versions read Windows-1252 as Latin-1, which has no euro sign or curly quotes.
  return new TextDecoder(encoding).decode(bytes, { stream: true });
}

/** Source code in UTF-16 is mostly ASCII, so every other byte is zero even with no byte-order mark. */
function isMostlyZero(bytes: Buffer, start: number): boolean {
  const end = Math.min(bytes.length, SNIFFED_BYTES);
  let zeros = 0;
  for (let index = start; index < end; index += 2) if (bytes[index] === 0) zeros++;
  return zeros > end / 4;
}
