// The text under a signature and under its active parameter.
import { NO_DESCRIPTION, hasItems } from "../../runtime/model";
import { type Row, fillableRows, isSameRow } from "../../runtime/rows";
import type { Overload } from "../features/signature-help";
import type { Tag } from "../syntax/jsdoc";
import { cut, keyLines, keyText } from "./key-lines";
import { type SignatureLabel, signatureLabel } from "./signature";
import type { Writer } from "./writer";

const LONGEST_DEFAULT = 40;

export function signatureText({ documentation, extra }: Overload, write: Writer): string {
  const { summary = "", markdown, arglist } = documentation;
  const isListUnseen = arglist && hasItems(arglist) && arglist.description && arglist.description !== NO_DESCRIPTION;
  return paragraphs([
    write.prose({ description: summary, markdown }),
    jsDoc(extra.summary, write),
    isListUnseen ? write.after(write.bold(`...${arglist.name}`), write.prose(arglist)) : "",
    ...extra.tags.map((tag) => tagText(tag, write)),
  ]);
}

/** The box is small, so the key at the cursor goes first. */
export function parameterText(row: Row, { extra, documentation, keyLists }: Overload, write: Writer): string {
  const also = row.position === undefined ? extra.parameters.get(row.name) : undefined;
  const keyList = keyLists[fillableRows(documentation).findIndex((each) => isSameRow(each, row))];
  return paragraphs([
    keyList?.lead ? keyText(keyList.lead, write) : "",
    write.prose(row),
    jsDoc(also, write),
    defaultText(row, write),
    keyList ? keyLines(keyList, write) : "",
  ]);
}

/** The signature as help shows it. */
export function helpLabel({ documentation, frame, patterns }: Overload, name: string | undefined): SignatureLabel {
  return signatureLabel(documentation, frame, name, (row) => ({
    ...row,
    label: (row.role === "parameter" && patterns.get(row.name)) || row.label,
    defaultValue: row.defaultValue && cut(row.defaultValue, LONGEST_DEFAULT),
  }));
}

/** What the label has no room for. */
function defaultText({ defaultValue = "", resolvedDefault }: Row, write: Writer): string {
  if (resolvedDefault !== undefined) return `Default: ${write.code(defaultValue)} = ${write.code(resolvedDefault)}`;
  return cut(defaultValue, LONGEST_DEFAULT) === defaultValue ? "" : `Default: ${write.code(defaultValue)}`;
}

function tagText({ name, text }: Tag, write: Writer): string {
  const lead = write.bold(`@${name}`);
  if (name === "example" && text && !text.includes("```")) return `${lead}\n\n${write.codeBlock(text)}`;
  return write.after(lead, jsDoc(text.replace(/^- /, ""), write));
}

function jsDoc(text: string | undefined, write: Writer): string {
  return text ? write.prose({ description: text, markdown: true }) : "";
}

function paragraphs(parts: readonly string[]): string {
  return parts.filter(Boolean).join("\n\n");
}
