import { TextDocument } from "vscode-languageserver-textdocument";
import type { SourceFile, ts } from "./compiler";
import { stretchAsWritten } from "./components";
import { TreeMap } from "./tree-map";

/** From zero, in UTF-16 code units. */
export interface Point {
  line: number;
  character: number;
}

export interface Range {
  start: Point;
  end: Point;
}

export interface Place {
  path: string;
  range: Range;
}

export interface Edit {
  range: Range;
  newText: string;
}

const documents = new TreeMap<TextDocument>();

/** The compiler's own line map also breaks lines at U+2028 and U+2029, which editors do not. */
function linesOf(file: ts.SourceFile): TextDocument {
  return documents.getOrCreate(file, () => TextDocument.create("", "", 0, (file as SourceFile).written ?? file.text));
}

export function offsetOf(file: ts.SourceFile, point: Point): number {
  return linesOf(file).offsetAt(point);
}

export function rangeBetween(file: ts.SourceFile, start: number, end: number): Range {
  const lines = linesOf(file);
  const written = stretchAsWritten(file, start, end);
  return { start: lines.positionAt(written.start), end: lines.positionAt(written.end) };
}

export function rangeOf(node: ts.Node): Range {
  return rangeBetween(node.getSourceFile(), node.getStart(), node.end);
}

export function placeOf(node: ts.Node): Place {
  return { path: node.getSourceFile().fileName, range: rangeOf(node) };
}
