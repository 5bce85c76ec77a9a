import { type SourceMapSegment, decode, encode } from "@jridgewell/sourcemap-codec";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Splice } from "./declaration-edits";

/** The same source map for the text after the splices. */
export function shiftMap(json: string, before: string, after: string, splices: readonly Splice[]): string {
  const map = JSON.parse(json) as { mappings: string };
  const [from, to] = [before, after].map((text) => TextDocument.create("", "", 0, text)) as [
    TextDocument,
    TextDocument,
  ];
  const lines = Array.from({ length: to.lineCount }, (): SourceMapSegment[] => []);
  let next = 0;
  let shift = 0;
  for (const [line, segments] of decode(map.mappings).entries()) {
    for (const segment of segments) {
      const offset = from.offsetAt({ line, character: segment[0] });
      for (let splice = splices[next]; splice && splice.end <= offset; splice = splices[++next]) {
        shift += splice.text.length - (splice.end - splice.start);
      }
      const moved = to.positionAt(offset + shift);
      segment[0] = moved.character;
      lines[moved.line]?.push(segment);
    }
  }
  return JSON.stringify({ ...map, mappings: encode(lines).replace(/;+$/, "") });
}
