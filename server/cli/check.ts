import { escapeTerminal } from "../../runtime/escape";
import { check } from "../features/checks/check";
import { toJson } from "../render/reference";
import { select, shown } from "./selection";
import { count, print, showProgress, warn } from "./terminal";

const JSON_FORMAT_VERSION = 1;

export async function runCheck(paths: string[], { format }: { format: "text" | "json" }): Promise<number> {
  const { workspace, files } = await select(paths);
  const findings = [];
  for (const [index, path] of files.entries()) {
    showProgress(`Checking: ${index + 1} of ${files.length} files`);
    for (const {
      range: { start, end },
      severity,
      code,
      message,
    } of (await check(workspace, path)) ?? []) {
      const place = {
        line: start.line + 1,
        column: start.character + 1,
        endLine: end.line + 1,
        endColumn: end.character + 1,
      };
      findings.push({ file: shown(workspace, path), ...place, severity, code, message });
    }
  }

  if (format === "json") {
    print(toJson({ formatVersion: JSON_FORMAT_VERSION, findings }));
  } else {
    for (const { file, line, column, severity, message, code } of findings) {
      print(`${escapeTerminal(`${file}:${line}:${column}: ${severity}: ${message} [${code}]`)}\n`);
    }
    warn(`${count(findings.length, "finding")} in ${count(files.length, "file")}.`);
  }
  // A run that could not check everything must not pass for clean.
  if (workspace.hasFailed || workspace.files.unreadable.size > 0) return 2;
  return findings.length > 0 ? 1 : 0;
}
