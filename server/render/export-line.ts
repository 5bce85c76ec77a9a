import type { Documentation } from "../../runtime/model";
import { fillableRows } from "../../runtime/rows";
import { wrap } from "../../runtime/wrap";

const COLUMNS = 80;
const CUT = " …";

/** One line for a callable: how it is called, and as much of its first sentence as fits. */
export function exportLine(name: string, documentation: Documentation): string {
  const parameters = fillableRows(documentation).map(({ label, optional }) => {
    const shown = label.startsWith("{") ? "options" : label;
    return optional && !label.startsWith("...") ? `${shown}?` : shown;
  });
  const call = `${documentation.kind === "constructor" ? "new " : ""}${name}(${parameters.join(", ")})`;
  const [sentence] = (documentation.summary ?? "").trim().split(/(?<=\.)\s|\n\s*\n/);
  const whole = (sentence ? `${call} — ${sentence}` : call).replace(/\s+/g, " ");
  const [line = "", ...more] = wrap(whole, COLUMNS);
  return more.length === 0 ? line : wrap(whole, COLUMNS - CUT.length)[0] + CUT;
}
