import { fillableRows } from "../../../runtime/layout/rows";
import { wrap } from "../../../runtime/wrap";
import type { Card } from "../../features/cards/card";
import { firstSentenceOf, withoutAddresses } from "../brief";
import { withPlainNames } from "../plain-names";

const COLUMNS = 80;
const CUT = " …";

/** One line for a callable: how it is called, and as much of its first sentence as fits. */
export function exportLine(name: string, card: Card): string {
  const documentation = withPlainNames(card);
  const parameters = fillableRows(documentation).map(({ label, optional }) =>
    optional && !label.startsWith("...") ? `${label}?` : label,
  );
  const call = `${documentation.kind === "constructor" ? "new " : ""}${name}(${parameters.join(", ")})`;
  const sentence = withoutAddresses(firstSentenceOf(documentation.summary ?? ""));
  const whole = (sentence ? `${call} — ${sentence}` : call).replace(/\s+/g, " ");
  const [line = "", ...more] = wrap(whole, COLUMNS);
  return more.length === 0 ? line : wrap(whole, COLUMNS - CUT.length)[0] + CUT;
}
