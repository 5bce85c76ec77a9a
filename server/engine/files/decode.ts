const ENCODING_BY_MARK: Record<string, string> = { fffe: "utf-16le", feff: "utf-16be" };

/** As TypeScript reads a file: UTF-8, unless a byte-order mark says UTF-16. The text is without the mark. */
export function decode(bytes: Buffer): string {
  return new TextDecoder(ENCODING_BY_MARK[bytes.toString("hex", 0, 2)]).decode(bytes);
}
