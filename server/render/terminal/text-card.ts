import type { Argument } from "../../../runtime/model";
import { PLAIN_LAYOUT, type TextLayout, formatText } from "../../../runtime/layout/text";
import type { Card } from "../../features/cards/card";
import { plainDefault } from "../default-text";
import { markdownLines } from "./markdown-lines";
import { withPlainNames } from "../plain-names";

const LAYOUT: TextLayout = {
  // With its bullet. The text beside the names keeps at least 50 columns.
  widestAligned: 25,
  linesOf: (lead, text, columns) =>
    text.markdown ? markdownLines(lead, text.description, columns) : PLAIN_LAYOUT.linesOf(lead, text, columns),
};

/** A card as plain text. One with describe calls is laid out as `String(documentationOf(...))` is. */
export function textCard(card: Card): string {
  const documentation = withPlainNames(card);
  const plain = { ...documentation, arguments: documentation.arguments.map(withPlainDefaults) };
  return formatText(plain, card.isDescribed ? PLAIN_LAYOUT : LAYOUT);
}

function withPlainDefaults(argument: Argument): Argument {
  return { ...argument, defaultValue: plainDefault(argument), keywords: argument.keywords?.map(withPlainDefaults) };
}
