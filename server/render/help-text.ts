// The text under a signature and under its active parameter.
import { NO_DESCRIPTION, hasItems } from "../../runtime/model";
import type { Row } from "../../runtime/rows";
import type { Overload } from "../features/signature-help";
import type { Tag } from "../syntax/jsdoc";
import type { Writer } from "./writer";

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

export function parameterText(row: Row, { extra }: Overload, write: Writer): string {
  const also = row.position === undefined ? extra.parameters.get(row.name) : undefined;
  return paragraphs([write.prose(row), jsDoc(also, write)]);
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
