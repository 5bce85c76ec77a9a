// Generated describe calls as a snippet, so that Tab goes from one missing text to the next.
import { NO_DESCRIPTION } from "../../../runtime/model";
import type { ts } from "../../engine/syntax/compiler";
import { type Edit, offsetOf } from "../../engine/syntax/ranges";
import { indentAt } from "./style";

const TO_FILL_IN = new RegExp(
  String.raw`(?<=["'])${NO_DESCRIPTION}(?=["'])|(?<=arglistitem\(\d+, ["'])arg\d+(?=["'])`,
  "g",
);

/** Absent if there is nothing to fill in, or if the editor would indent the user's own lines again. */
export function snippetOf(file: ts.SourceFile, { range, newText }: Edit): string | undefined {
  if (range.start.line !== range.end.line || !newText.match(TO_FILL_IN)) return undefined;
  // An editor indents each further line of a snippet as far as the line that it starts on.
  const { indent } = indentAt(file.text, offsetOf(file, range.start));
  let stops = 0;
  // Beside another edit, VS Code does not indent the text that a snippet starts with. So it starts with its last stop.
  const lead = newText.slice(0, newText.search(TO_FILL_IN)).includes("\n") && indent ? "$0" : "";
  return (
    lead +
    newText
      .replaceAll(`\n${indent}`, "\n")
      .replace(/[\\$}]/g, "\\$&")
      .replace(TO_FILL_IN, (text) => `\${${++stops}:${text}}`)
  );
}

/** For an editor that has no snippets. */
export function withoutTabStops(snippet: string): string {
  return snippet.replace(/\$\{\d+:([^}]*)\}|\\(.)/g, "$1$2");
}
