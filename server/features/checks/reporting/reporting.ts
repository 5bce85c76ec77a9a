import type { Files } from "../../../files/files";
import type { ts } from "../../../syntax/compiler";
import { type Finding, isCode, isOnByDefault, unknownCode } from "../finding";
import { ignoreCommentsIn, isIgnored } from "./ignore-comments";
import { levelsFor } from "./levels";

/** The findings of a file that its package and its comments let through, each at the level that was chosen for it. */
export function reported(files: Files, file: ts.SourceFile, findings: readonly Finding[]): Finding[] {
  if (findings.length === 0) return [];
  const { given } = levelsFor(files, file.fileName);
  const comments = ignoreCommentsIn(file);
  for (const { line, words } of comments) {
    if (words.some(isCode)) continue;
    const fault = words[0] ? unknownCode(words[0]) : "This comment ignores nothing. Name a check after it.";
    files.warnOnce(`${file.fileName}:${line + 1}: ${fault}`);
  }
  return findings.flatMap((finding) => {
    const severity = given.get(finding.code) ?? (isOnByDefault(finding.code) ? finding.severity : "off");
    return severity === "off" || isIgnored(finding, comments) ? [] : [{ ...finding, severity }];
  });
}
