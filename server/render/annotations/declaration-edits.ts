// Writes annotations into the comments of a declaration file, and moves its map to match.
import { type SourceMapSegment, decode, encode } from "@jridgewell/sourcemap-codec";
import { TextDocument } from "vscode-languageserver-textdocument";
import { indentAt } from "../../features/authoring/style";
import { anchorsOf } from "../../features/publishing/anchors";
import type { Annotation } from "../../features/publishing/annotations-to-write";
import { docCommentRangeBefore } from "../../engine/syntax/comments/comments";
import { ts } from "../../engine/syntax/compiler";
import { ANNOTATION_MARKER } from "../../engine/syntax/comments/jsdoc";
import { parse } from "../../engine/syntax/parse";
import { tsdocSectionOf } from "../../engine/syntax/comments/tsdoc-section";
import { annotationLines } from "./described-tags";
import { withTsdoc } from "./tsdoc-lists";

export type AnnotationStyle = "described" | "tsdoc";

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
  style: AnnotationStyle,
): { annotated: string; splices: Splice[] } {
  if (annotations.length === 0) return { annotated: text, splices: [] };
  const file = parse(path, text);
  const placed = annotations.flatMap((annotation) => {
    const anchors = anchorsOf(file, annotation);
    return anchors ? [[anchors.named, { ...anchors, annotation }] as const] : [];
  });
  const splices = [...new Map(placed).values()].flatMap(({ named, shown, annotation }) => {
    const onNamed = spliceFor(named, text, annotation, style);
    if (shown === named) return [onNamed];
    // TypeDoc reads the one and TypeScript the other.
    return [onNamed, ...(style === "tsdoc" ? [spliceFor(shown, text, annotation, style)] : clearingOf(shown, text))];
  });
  splices.sort((a, b) => a.start - b.start);
  const pieces = splices.map(
    ({ start, text: inserted }, index) => text.slice(splices[index - 1]?.end ?? 0, start) + inserted,
  );
  return { annotated: pieces.join("") + text.slice(splices.at(-1)?.end ?? 0), splices };
}

/** Keeps what the comment says, and replaces only what an earlier run added to it. */
function spliceFor(anchor: ts.Node, text: string, annotation: Annotation, style: AnnotationStyle): Splice {
  const comment = docCommentRangeBefore(anchor);
  const start = comment?.pos ?? anchor.getStart();
  const { indent, isFirstOnLine } = indentAt(text, start);
  const line = text.slice(text.lastIndexOf("\n", start) + 1, start);
  const followsComment = line.endsWith(" ") && line.startsWith(`${indent}*/`);
  const margin = (text.includes("\r\n") ? "\r\n" : "\n") + indent.slice(0, followsComment ? -1 : undefined);
  const own = comment ? ownPartOf(text.slice(comment.pos, comment.end)) : "/**";
  const body =
    style === "tsdoc"
      ? withTsdoc(own, annotation, margin)
      : own +
        annotationLines(annotation)
          .map((line) => `${margin} * ${line}`)
          .join("");
  // TypeScript misses a comment that starts on the line of the code before it, unless it is a variable's.
  const before = style === "tsdoc" && !isFirstOnLine && !ts.isVariableDeclaration(anchor) ? margin : "";
  const after = comment ? "" : isFirstOnLine ? margin : " ";
  const from = before ? start - (line.length - line.trimEnd().length) : start;
  return { start: from, end: comment?.end ?? start, text: `${before}${body}${margin} */${after}` };
}

/** Takes the comment that an earlier run in the other style put on a function type off again. */
function clearingOf(type: ts.Node, text: string): Splice[] {
  const comment = docCommentRangeBefore(type);
  const section = comment && tsdocSectionOf(text.slice(comment.pos, comment.end));
  if (!comment || !section) return [];
  if (section.own !== "/**") return [{ start: comment.pos, end: comment.end, text: `${section.own} */` }];
  return [{ start: type.pos, end: type.getStart(), text: " " }];
}

/** Without its closing mark. */
function ownPartOf(comment: string): string {
  const body = comment.slice(0, -"*/".length);
  return (tsdocSectionOf(comment)?.own ?? body.slice(0, EARLIER_ANNOTATION.exec(body)?.index)).trimEnd();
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
