import { type SourceFile, ts } from "../compiler";
import { FAULT_LISTS } from "./file-record";
import type { Documented } from "./lazy-source";
import { type Holder, withoutParsing } from "./skipped-list";

/** After an edit, adds the change in length to every offset from `from` on, in as much of the tree as has been parsed. */
export function shift(file: SourceFile, from: number, by: number): void {
  const move = (range: { pos: number; end: number }): void => {
    if (range.pos >= from) range.pos += by;
    if (range.end >= from) range.end += by;
  };
  const visitList = (list: NonNullable<Holder["list"]>): void => {
    move(list);
    if (list.skipped) move(list.skipped);
    list.forEach(visit);
  };
  const visit = (node: Documented): void => {
    if (node.end < from) return;
    move(node);
    const docs = node.kind === ts.SyntaxKind.EndOfFileToken ? (node as { jsDoc?: ts.JSDoc[] }).jsDoc : node.docs;
    if (Array.isArray(docs)) docs.forEach(visit);
    ts.forEachChild(node, visit, visitList);
  };
  withoutParsing(() => visit(file));
  for (const { range } of file.commentDirectives ?? []) move(range);
  for (const list of FAULT_LISTS)
    for (const fault of file[list] ?? []) if (fault.start !== undefined && fault.start >= from) fault.start += by;
}
