import type { Scope } from "../../checker/scope";
import { type Range, offsetOf } from "../../syntax/ranges";
import type { Workspace } from "../../workspace/workspace";
import { checkPart, partsOf } from "./check";
import type { Finding, Fix } from "./finding";
import { ignoreFix } from "./reporting/ignore-comments";
import { reported } from "./reporting/reporting";

export interface QuickFix extends Fix {
  finding: Finding;
  /** It mends the code, where the others only silence the finding. */
  isPreferred: boolean;
}

/** The fixes for the calls that a range touches, and then a way to ignore each finding on its lines. */
export function quickFixesIn({ files, index }: Workspace, scope: Scope, range: Range): QuickFix[] {
  const { file } = scope;
  if (!index.hasDescribeCalls) return [];
  const [start, end] = [offsetOf(file, range.start), offsetOf(file, range.end)];
  const parts = partsOf(file).filter((part) => part.getStart() <= end && start <= part.end);
  const findings = reported(
    files,
    file,
    parts.flatMap((part) => checkPart(scope, part)),
  );
  const onLines = findings.filter(
    ({ range: own }) => own.start.line <= range.end.line && range.start.line <= own.end.line,
  );
  const oneOfEach = new Map(onLines.map((finding) => [`${finding.code} ${finding.range.start.line}`, finding]));
  return [
    ...findings.flatMap((finding) => (finding.fix ? [{ ...finding.fix, finding, isPreferred: true }] : [])),
    ...[...oneOfEach.values()].flatMap((finding) => {
      const fix = ignoreFix(file, finding);
      return fix ? [{ ...fix, finding, isPreferred: false }] : [];
    }),
  ];
}
