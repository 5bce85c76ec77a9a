import { after, bold, code, codeBlock, listItem, prose } from "./markdown";
import { type Prose, withoutLinkTags } from "../engine/syntax/comments/prose";
import { writtenTextOf } from "./placeholder";

/** The pieces that hovers and signature help are made of, in one of the formats that a client may ask for. */
export interface Writer {
  bold(text: string): string;
  code(text: string): string;
  codeBlock(text: string): string;
  prose(prose: Prose): string;
  after(lead: string, text: string): string;
  listItem(marker: string, text: string): string;
}

export const MARKDOWN: Writer = {
  bold,
  code,
  codeBlock: (text) => codeBlock(text, "ts"),
  prose: (text) => prose({ ...text, description: writtenTextOf(text) }),
  after,
  listItem,
};

export const PLAIN_TEXT: Writer = {
  bold: String,
  code: String,
  codeBlock: (text) => text,
  prose: (text) => (text.markdown ? withoutLinkTags(writtenTextOf(text)) : writtenTextOf(text)),
  after: (lead, text) => (text ? `${lead} — ${text}` : lead),
  listItem,
};
