import {
  type Application,
  type Call,
  describeCallOf,
  endOfTrail,
  fileMayDescribe,
  isCall,
  isMemberName,
  mayBeDescriber,
  memberCalledBy,
  targetOf,
} from "../../analysis/api";
import type { Scope } from "../../engine/checker/scope";
import { isDependency } from "../../engine/files/paths";
import { descendants, localsOf, ts } from "../../engine/syntax/compiler";
import { bodyOf, lastNameOf, unwrap } from "../../engine/syntax/nodes";
import type { Workspace } from "../../engine/workspace/workspace";
import { describeTargetOf, writtenCallOf } from "../described/describe-target";
import type { KnownDefaults } from "../upgrades/left-out";
import { checkValues } from "./call-values";
import { changedDefaultsIn } from "./changed-defaults";
import { checkDrift } from "./drift";
import type { Code, Finding } from "./finding";
import { levelsFor } from "./reporting/levels";
import { reported } from "./reporting/reporting";
import { staleDefaultsIn } from "./stale-defaults/stale-defaults";
import { checkMistakenDescription } from "./string-types";
import { checkStructure } from "./structure";
import type { Suspects } from "./suspects";
import { checkArguments, checkTarget } from "./throwing-calls";

type Part = ts.Decorator | Call;

/** What a run over many files has worked out beforehand, and which codes it has turned on. */
export interface CheckRun {
  suspects?: Suspects;
  staleDefaults?: ReadonlyMap<string, Finding[]>;
  knownDefaults?: KnownDefaults;
  turnedOn?: readonly Code[];
}

/** Every finding that is reported in a file, in source order. `undefined` if it was cancelled. */
export async function check(
  workspace: Workspace,
  path: string,
  isCancelled?: () => boolean,
  { suspects = () => () => true, staleDefaults, knownDefaults, turnedOn }: CheckRun = {},
): Promise<Finding[] | undefined> {
  const { files, index, questions } = workspace;
  await workspace.indexed();
  for (const fault of levelsFor(files, path).faults) files.warnOnce(fault);
  const isSuspect = index.hasDescribeCalls && suspects(path);
  const asking = { canWait: true, isCancelled };
  const inCalls = isSuspect
    ? await questions.askEach(path, checkedNodesIn, (scope, part) => checkPart(scope, part, isSuspect), asking)
    : [];
  const stale = staleDefaults ?? (await staleDefaultsIn(workspace, [path], { isCancelled, turnedOn }));
  const isTurnedOn = turnedOn?.includes("changed-default");
  const changed = await changedDefaultsIn(workspace, path, { ...asking, known: knownDefaults, isTurnedOn });
  const found = inCalls && stale && changed && [...inCalls, ...(stale.get(path) ?? []), ...changed];
  const findings = found?.length
    ? await questions.ask(path, ({ file }) => reported(files, file, found, turnedOn), asking)
    : found;
  return findings?.sort(
    ({ range: { start: a } }, { range: { start: b } }) => a.line - b.line || a.character - b.character,
  );
}

export function checkedNodesIn(file: ts.SourceFile): Part[] {
  const isPart = (node: ts.Node): node is Part =>
    ts.isDecorator(node) || (isCall(node) && (Boolean(node.arguments?.length) || fileMayDescribe(file)));
  return descendants(file, isPart);
}

export function checkPart(scope: Scope, part: Part, isSuspect: (call: Call) => boolean = () => true): Finding[] {
  if (ts.isDecorator(part)) return checkSite(scope, part);
  const member = ts.isCallExpression(part) ? describeMemberCalledBy(scope, part) : undefined;
  if (member && ts.isCallExpression(part)) return checkArguments(scope, part, member);
  const mayApply = ts.isCallExpression(part) && fileMayDescribe(scope.file) && mayBeDescriber(part.expression);
  const hasValues = part.arguments?.length && !ts.isDecorator(part.parent) && isSuspect(part);
  return [...(mayApply ? checkSite(scope, part) : []), ...(hasValues ? checkValues(scope, part) : [])];
}

/** A describe call throws where it is made, whether or not it is ever applied. */
function describeMemberCalledBy(scope: Scope, call: ts.CallExpression): ReturnType<typeof memberCalledBy> {
  const { parent, expression } = call;
  const isApplied = (ts.isDecorator(parent) || ts.isCallExpression(parent)) && parent.expression === call;
  if (isApplied && (ts.isDecorator(parent) || fileMayDescribe(scope.file))) return memberCalledBy(scope, call);
  const member = mayNameMember(expression) ? memberCalledBy(scope, call) : undefined;
  // With no sign but its name, this may be the user's own `describe`.
  const origin = member && endOfTrail(scope, expression);
  return origin && bodyOf(origin) && !isDependency(origin.getSourceFile().fileName) ? undefined : member;
}

/** A test of syntax alone: a member's name, or a variable at the top of the file that may hold a member. */
function mayNameMember(callee: ts.Expression): boolean {
  const [file, inner] = [callee.getSourceFile(), unwrap(callee)];
  const name = lastNameOf(inner)?.text;
  if (isMemberName(name) || name === "type") return fileMayDescribe(file) || /\bdescribe\b/.test(inner.getText());
  const local = ts.isIdentifier(inner) ? localsOf(file)?.get(inner.escapedText) : undefined;
  return local !== undefined && (local.flags & ts.SymbolFlags.Variable) !== 0 && fileMayDescribe(file);
}

function checkSite(scope: Scope, site: Application["site"]): Finding[] {
  const call = describeCallOf(scope, site.expression);
  if (!call) return [];
  const thrown = checkTarget(scope, site);
  // A describer that is kept in a constant is written once and applied to many, so no range would be the right one.
  if (call.call.getSourceFile() !== site.getSourceFile() || call.call.pos < site.pos) return thrown;
  const written = writtenCallOf(scope, { ...call, site });
  const mistaken = checkMistakenDescription(scope, written);
  const own = mistaken ? [...thrown, mistaken] : thrown;
  const target = thrown.length === 0 ? targetOf(scope, site) : undefined;
  const described = target && describeTargetOf(scope, target);
  if (!described?.written.some((each) => each.site === site)) return own;
  // Where a value is out of place, the others do not mean what they seem to.
  const isMisread =
    mistaken ?? checkArguments(scope, call.call, call.member).some(({ code }) => /type|bad-text/.test(code));
  return [
    ...own,
    ...checkStructure(scope, written, described),
    ...(isMisread ? [] : checkDrift(scope, written, described)),
  ];
}
