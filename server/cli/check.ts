import { escapeTerminal } from "../../runtime/layout/escape";
import { check } from "../features/checks/check";
import { type Finding, isCode, unknownCode } from "../features/checks/finding";
import { levelsFor } from "../features/checks/reporting/levels";
import { staleDefaultsIn } from "../features/checks/stale-defaults/stale-defaults";
import { findSuspects } from "../features/checks/suspects";
import { lockAbove } from "../features/upgrades/lock";
import { parentOf } from "../engine/files/paths";
import { toJson } from "../render/reference";
import { select, shown } from "./selection";
import { UsageError, count, print, showProgress, warn } from "./terminal";

const JSON_FORMAT_VERSION = 1;
const MANY_FILES = 100;

/** A finding as it is printed. Lines and columns count from 1. */
interface Report extends Pick<Finding, "severity" | "code" | "message"> {
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

interface Options {
  format: "text" | "json" | "github";
  warn?: string[];
}

export async function runCheck(paths: string[], { format, warn: words = [] }: Options): Promise<number> {
  const unknown = words.find((word) => !isCode(word));
  if (unknown !== undefined) throw new UsageError(unknownCode(unknown));
  const turnedOn = words.filter(isCode);
  const { workspace, files } = await select(paths);
  const findings: Report[] = [];
  // Finding them reads the whole project, which a few files do not repay.
  const suspects =
    files.length >= MANY_FILES && workspace.index.hasDescribeCalls ? await findSuspects(workspace) : undefined;
  const onProgress = (done: number, total: number): void =>
    showProgress(`Reading defaults: ${done + 1} of ${total} files`);
  const staleDefaults = await staleDefaultsIn(workspace, files, { turnedOn, onProgress });
  const knownDefaults = new Map();
  for (const [index, path] of files.entries()) {
    showProgress(`Checking: ${index + 1} of ${files.length} files`);
    const checkFile = (): Promise<Finding[] | undefined> =>
      check(workspace, path, undefined, { suspects, staleDefaults, knownDefaults, turnedOn });
    for (const finding of (await workspace.passingOverFailure({ path }, checkFile)) ?? [])
      if (finding.severity !== "hint") findings.push(reportOf(shown(workspace, path), finding));
  }

  if (format === "json") {
    print(toJson({ formatVersion: JSON_FORMAT_VERSION, findings }));
  } else {
    for (const finding of findings)
      print(`${escapeTerminal((format === "github" ? asAnnotation : asText)(finding))}\n`, format);
    warn(`${count(findings.length, "finding")} in ${count(files.length, "file")}.`);
  }
  const oneInEachFolder = [...new Map(files.map((path) => [parentOf(path), path])).values()];
  const hasBadLevels = oneInEachFolder.some((path) => levelsFor(workspace.files, path).faults.length > 0);
  const hasBadLock = oneInEachFolder.some((path) => typeof lockAbove(workspace.files, path) === "string");
  // A run that could not check everything as it was asked to must not pass for clean.
  if (workspace.hasFailed || workspace.files.unreadable.size > 0 || hasBadLevels || hasBadLock) return 2;
  return findings.length > 0 ? 1 : 0;
}

function reportOf(file: string, { range: { start, end }, severity, code, message }: Finding): Report {
  const [line, column, endLine, endColumn] = [start.line + 1, start.character + 1, end.line + 1, end.character + 1];
  return { file, line, column, endLine, endColumn, severity, code, message };
}

function asText({ file, line, column, severity, message, code }: Report): string {
  return `${file}:${line}:${column}: ${severity}: ${message} [${code}]`;
}

/** A workflow command of GitHub Actions. */
function asAnnotation({ file, line, column, endLine, endColumn, severity, message, code }: Report): string {
  const properties = Object.entries({ file, line, col: column, endLine, endColumn, title: code }).map(
    ([name, value]) => `${name}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`,
  );
  return `::${severity} ${properties.join(",")}::${message.replace(/[%\r\n]/g, encodeURIComponent)}`;
}
