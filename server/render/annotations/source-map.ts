import { type SourceMapSegment, decode, encode } from "@jridgewell/sourcemap-codec";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Spliced } from "./splices";

const COMMENT_OR_TOKEN = /\/\*[^]*?\*\/|\/\/.*|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|[\p{ID_Continue}$]+|\S/gu;

/** The same source map for the text after the splices. */
export function shiftMap(json: string, { before, after, splices }: Spliced): string {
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

/** How many of a map's places are not at the edge of a token or a comment of `text`. In its own text, next to none is. */
export function misplacedIn(json: string, text: string): number {
  const document = TextDocument.create("", "", 0, text);
  const edges = new Set<string>();
  for (const { 0: token, index } of text.matchAll(COMMENT_OR_TOKEN))
    for (const { line, character } of [document.positionAt(index), document.positionAt(index + token.length)])
      edges.add(`${line}:${character}`);
  const lines = decode((JSON.parse(json) as { mappings: string }).mappings);
  return lines.flatMap((segments, line) => segments.filter(([column]) => !edges.has(`${line}:${column}`))).length;
}
