// The text under a signature and under its active parameter.
import { NO_DESCRIPTION, hasItems } from "../../runtime/model";
import type { Row } from "../../runtime/rows";
import type { Overload } from "../features/signature-help";
import type { Tag } from "../syntax/jsdoc";
import { LONGEST_DEFAULT, helpLabel, keyListOf } from "./help-label";
import { cut, keyLines, keyText } from "./key-lines";
import type { Writer } from "./writer";

export function signatureText(overload: Overload, write: Writer): string {
  const { documentation, extra } = overload;
  const { whole } = helpLabel(overload);
  const { summary = "", markdown, arglist } = documentation;
  const isListUnseen = arglist && hasItems(arglist) && arglist.description && arglist.description !== NO_DESCRIPTION;
  return paragraphs([
    write.prose({ description: summary, markdown }),
    jsDoc(extra.summary, write),
    isListUnseen ? write.after(write.bold(`...${arglist.name}`), write.prose(arglist)) : "",
    whole ? write.codeBlock(whole) : "",
    ...extra.tags.map((tag) => tagText(tag, write)),
  ]);
}

/** The box is small, so the key at the cursor goes first. */
export function parameterText(row: Row, overload: Overload, write: Writer): string {
  const also = row.position === undefined ? overload.extra.parameters.get(row.name) : undefined;
  const keyList = keyListOf(row, overload);
  return paragraphs([
    keyList?.lead ? keyText(keyList.lead, write) : "",
    write.prose(row),
    jsDoc(also, write),
    defaultText(row, write),
    keyList ? keyLines(keyList, write) : "",
  ]);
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
