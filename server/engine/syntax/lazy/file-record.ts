// What the parser notes on a file as it goes, and so must be added when a part is parsed later.
import type { SourceFile, ts } from "../compiler";

export type FileRecord = Pick<
  SourceFile,
  "flags" | "nodeCount" | "identifierCount" | "commentDirectives" | "parseDiagnostics" | "jsDocDiagnostics"
>;

export const FAULT_LISTS = ["parseDiagnostics", "jsDocDiagnostics", "bindDiagnostics"] as const;

export function addRecord(file: SourceFile, record: FileRecord): void {
  (file as { flags: ts.NodeFlags }).flags |= record.flags;
  file.nodeCount += record.nodeCount;
  file.identifierCount += record.identifierCount;
  if (record.commentDirectives) (file.commentDirectives ??= []).push(...record.commentDirectives);
  for (const list of ["parseDiagnostics", "jsDocDiagnostics"] as const) {
    for (const fault of record[list] ?? []) (file[list] ??= []).push({ ...fault, file });
  }
}

/** For a stretch that is about to be parsed again. */
export function dropRecordsIn(file: SourceFile, pos: number, end: number): void {
  const isOutside = (offset = 0): boolean => offset < pos || offset > end;
  file.commentDirectives &&= file.commentDirectives.filter(({ range }) => isOutside(range.pos));
  for (const list of FAULT_LISTS) file[list] &&= file[list].filter(({ start }) => isOutside(start));
}
