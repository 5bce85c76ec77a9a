import { after, bold, code, codeBlock, listItem, prose } from "./markdown";
import { type Prose, withoutLinkTags } from "./prose";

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
  prose,
  after,
  listItem,
};

export const PLAIN_TEXT: Writer = {
  bold: String,
  code: String,
  codeBlock: (text) => text,
  prose: ({ description, markdown }) => (markdown ? withoutLinkTags(description) : description),
  after: (lead, text) => (text ? `${lead} — ${text}` : lead),
  listItem,
};
