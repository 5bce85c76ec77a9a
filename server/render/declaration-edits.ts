// Writes annotations into the comments of a declaration file, and moves its map to match.
import { type SourceMapSegment, decode, encode } from "@jridgewell/sourcemap-codec";
import { TextDocument } from "vscode-languageserver-textdocument";
import { indentAt } from "../features/authoring/style";
import { type Annotation, anchorOf } from "../features/publishing/annotations-to-write";
import { docCommentRangeBefore } from "../syntax/comments";
import type { ts } from "../syntax/compiler";
import { ANNOTATION_MARKER } from "../syntax/jsdoc";
import { parse } from "../syntax/parse";
import { annotationLines } from "./jsdoc";

export interface Splice {
  start: number;
  end: number;
  text: string;
}

const EARLIER_ANNOTATION = new RegExp(String.raw`[\r\n][ \t]*\* @${ANNOTATION_MARKER}(?!\S)`);

export function annotateDeclarations(
  path: string,
  text: string,
  annotations: readonly Annotation[],
): { annotated: string; splices: Splice[] } {
  if (annotations.length === 0) return { annotated: text, splices: [] };
  const file = parse(path, text);
  const byAnchor = new Map(annotations.map((annotation) => [anchorOf(file, annotation), annotation]));
  const splices = [...byAnchor].flatMap(([anchor, annotation]) => (anchor ? spliceFor(anchor, text, annotation) : []));
  splices.sort((a, b) => a.start - b.start);
  const pieces = splices.map(
    ({ start, text: inserted }, index) => text.slice(splices[index - 1]?.end ?? 0, start) + inserted,
  );
  return { annotated: pieces.join("") + text.slice(splices.at(-1)?.end ?? 0), splices };
}

/** Keeps what the comment says, and replaces only what an earlier run added to it. */
function spliceFor(anchor: ts.Node, text: string, annotation: Annotation): Splice {
  const start = anchor.getStart();
  const { indent, isFirstOnLine } = indentAt(text, start);
  const newLine = (text.includes("\r\n") ? "\r\n" : "\n") + indent;
  const comment = docCommentRangeBefore(anchor);
  const block = (margin: string): string =>
    `${annotationLines(annotation)
      .map((line) => `${margin} * ${line}`)
      .join("")}${margin} */`;
  if (!comment) return { start, end: start, text: `/**${block(newLine)}${isFirstOnLine ? newLine : " "}` };

  const body = text.slice(comment.pos, comment.end - "*/".length);
  const kept = body.slice(0, EARLIER_ANNOTATION.exec(body)?.index).trimEnd();
  const margin = newLine.slice(0, newLine.length - indent.length) + indentAt(text, comment.pos).indent;
  return { start: comment.pos + kept.length, end: comment.end, text: block(margin) };
}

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
