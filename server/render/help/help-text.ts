// The text under a signature and under its active parameter.
import { claimOf, withRemark } from "../../../runtime/claims";
import { hasItems, hasTellingDefault } from "../../../runtime/model";
import type { Row } from "../../../runtime/layout/rows";
import { hasProseDefault } from "../../features/cards/default-kinds";
import type { Overload } from "../../features/signature-help/signature-help";
import type { Tag } from "../../engine/syntax/comments/jsdoc";
import { cut } from "../brief";
import { plainDefault } from "../default-text";
import { LONGEST_DEFAULT, helpLabel, keyListOf } from "./help-label";
import { keyLinesInHelp, keyText } from "../key-lines";
import type { Writer } from "../writer";
import { writtenTextOf } from "../placeholder";

/** About two lines of the box. */
const LONGEST_TEXT_ABOVE_KEYS = 110;

export function signatureText(overload: Overload, write: Writer, calleeName?: string): string {
  const { documentation, extra } = overload;
  const { whole } = helpLabel(overload, calleeName);
  const { summary = "", markdown, arglist } = documentation;
  const isListUnseen = arglist && hasItems(arglist) && writtenTextOf(arglist) !== "";
  return paragraphs([
    write.prose({ description: summary, markdown }),
    jsDoc(extra.summary, write),
    isListUnseen ? write.after(write.bold(`...${arglist.name}`), write.prose(arglist)) : "",
    whole ? write.codeBlock(whole) : "",
    ...extra.tags.map((tag) => tagText(tag, write)),
  ]);
}

/** The box is small, so the key at the cursor goes first, and a long text does not push the others out of sight. */
export function parameterText(row: Row, overload: Overload, write: Writer): string {
  const { lead, keys, text } = partsOf(row, overload, write);
  const isLong = row.markdown && (text.length > LONGEST_TEXT_ABOVE_KEYS || text.includes("\n\n"));
  return paragraphs([lead, ...(isLong ? [keys, text] : [text, keys])]);
}

/** For an editor that draws only the signature's text where it can be seen. `row` is the active parameter. */
export function signatureTextLedByKeys(row: Row, overload: Overload, write: Writer, calleeName?: string): string {
  const { lead, keys, text } = partsOf(row, overload, write);
  return paragraphs([
    lead,
    keys,
    text && write.after(write.bold(row.label), text),
    signatureText(overload, write, calleeName),
  ]);
}

function partsOf(row: Row, overload: Overload, write: Writer): Record<"lead" | "keys" | "text", string> {
  const also = row.position === undefined ? overload.extra.parameters.get(row.name) : undefined;
  const keyList = keyListOf(row, overload);
  const text = paragraphs([write.prose(row), jsDoc(also, write), defaultText(row, write)]);
  const keys = keyList ? keyLinesInHelp(keyList, write, overload.isAmongOthers) : "";
  return { lead: keyList?.lead ? keyText(keyList.lead, write) : "", keys, text };
}

/** What the label has no room for, or cannot say. */
function defaultText(row: Row, write: Writer): string {
  const { defaultValue = "", resolvedDefault } = row;
  const isInLabel = resolvedDefault === undefined && cut(plainDefault(row) ?? "", LONGEST_DEFAULT) === defaultValue;
  if (isInLabel && !(hasTellingDefault(row) && claimOf(row).remark)) return "";
  const value = hasProseDefault(row) ? jsDoc(defaultValue, write) : write.code(defaultValue);
  const resolved = resolvedDefault === undefined ? "" : ` = ${write.code(resolvedDefault)}`;
  return `Default: ${withRemark(value + resolved, row)}`;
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
