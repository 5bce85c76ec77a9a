import { TextDocument } from "vscode-languageserver-textdocument";
import { check } from "../../server/features/checks/check";
import { IMPORT } from "./files.mjs";
import { open } from "./workspace.mjs";

/** `found` gives each finding as its code and the text that it marks, and `fixed` is the file after every quick fix. */
export async function findingsIn(files) {
  const { workspace, path, text, log } = open(files);
  const document = TextDocument.create("", "", 0, text);
  const findings = await check(workspace, path);
  return {
    findings,
    log,
    found: findings.map(({ code, range }) => `${code}: ${document.getText(range)}`),
    fixed: TextDocument.applyEdits(
      document,
      findings.flatMap(({ fix }) => fix?.edits ?? []),
    ),
  };
}

/** A class whose one method has these describe calls. */
export const on = (calls, method = "put(...args: unknown[]) {}") =>
  `${IMPORT}const N = 300, EMPTY = "";\ndeclare const unknown: any;\nclass Box {\n${calls.map((call) => `  @describe.${call}\n`).join("")}  ${method}\n}`;
