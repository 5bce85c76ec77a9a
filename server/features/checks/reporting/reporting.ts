import type { Files } from "../../../engine/files/files";
import type { ts } from "../../../engine/syntax/compiler";
import { type Code, type Finding, isCode, unknownCode } from "../finding";
import { ignoreCommentsIn, isIgnored } from "./ignore-comments";
import { chosenLevelOf, levelsFor } from "./levels";

/** The findings of a file that its package and its comments let through, each at the level that was chosen for it. */
export function reported(
  files: Files,
  file: ts.SourceFile,
  findings: readonly Finding[],
  turnedOn?: readonly Code[],
): Finding[] {
  if (findings.length === 0) return [];
  const levels = levelsFor(files, file.fileName);
  const comments = ignoreCommentsIn(file);
  for (const { line, words } of comments) {
    if (words.some(isCode)) continue;
    const fault = words[0] ? unknownCode(words[0]) : "This comment ignores nothing. Name a check after it.";
    files.warnOnce(`${file.fileName}:${line + 1}: ${fault}`);
  }
  return findings.flatMap((finding) => {
    const severity = chosenLevelOf(levels, finding.code, turnedOn) ?? finding.severity;
    return severity === "off" || isIgnored(file, finding, comments) ? [] : [{ ...finding, severity }];
  });
}
