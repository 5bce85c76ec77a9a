// `changed-default`: a call still leaves out a value whose default is not what the lock has.
import { fillableRows } from "../../../runtime/layout/rows";
import {
  ANY_CALLABLE,
  type CallOrTag,
  componentOfTagMaker,
  documentedCallee,
  isCallOrTag,
  withAllKeys,
} from "../../analysis/api";
import type { Scope } from "../../engine/checker/scope";
import { UncheckedFiles } from "../../engine/checker/unchecked-files";
import { descendants, type ts } from "../../engine/syntax/compiler";
import { isCompiledMarkup } from "../../engine/syntax/components";
import { lastNameOf } from "../../engine/syntax/nodes";
import { type Range, rangeOf } from "../../engine/syntax/ranges";
import type { Asking } from "../../engine/workspace/questions";
import type { Workspace } from "../../engine/workspace/workspace";
import { type DefaultChange, type PlacedDefault, bareName, compare, placedDefaultsOf } from "../upgrades/default-table";
import { type DependencyCall, dependencyCallOf, installedVersionOf } from "../upgrades/dependency-calls";
import { editsGiving } from "../upgrades/keep-old-value";
import { type KnownDefaults, type LeftOut, isProjects, leftOutBy } from "../upgrades/left-out";
import { type LockFile, earlierOf, lockAbove, userOf, versionsFor } from "../upgrades/lock";
import { editOfEntry } from "../upgrades/lock-format";
import { type Finding, type Fix, finding } from "./finding";
import { chosenLevelOf, levelsFor } from "./reporting/levels";

interface Options extends Asking {
  /** Only the calls that touch these lines. */
  range?: Range;
  /** For a run over many files, none of which changes meanwhile. */
  known?: KnownDefaults;
  isTurnedOn?: boolean;
}

/** `undefined` if it was cancelled. */
export async function changedDefaultsIn(
  workspace: Workspace,
  path: string,
  { range, known = new Map(), isTurnedOn, ...asking }: Options = {},
): Promise<Finding[] | undefined> {
  const { files, questions } = workspace;
  const lockFile = lockAbove(files, path);
  if (typeof lockFile === "string") files.warnOnce(lockFile);
  if (typeof lockFile !== "object") return [];
  if (!isTurnedOn && chosenLevelOf(levelsFor(files, path), "changed-default") === "off") return [];
  const user = userOf(files, lockFile.path, path);
  const manifests = new UncheckedFiles(workspace.projectOf(path), () => undefined);
  const upgraded = upgradedPackages(manifests, lockFile, user, path);
  if (upgraded.size === 0) return [];
  const isWanted = (call: CallOrTag): boolean => {
    const own = range && rangeOf(call);
    return !own || (own.start.line <= range.end.line && range.start.line <= own.end.line);
  };
  const callsIn = (file: ts.SourceFile): CallOrTag[] => descendants(file, isCallOrTag).filter(isWanted);
  const findingsAt = (scope: Scope, call: CallOrTag): Finding[] => {
    const found = dependencyCallOf(scope, call);
    if (!found || !upgraded.has(found.package)) return [];
    const isLocked = versionsFor(lockFile.lock, found.package, user).some(({ exports }) => exports.has(found.export));
    const leftOut = isLocked ? leftOutBy(scope, found, known) : [];
    return leftOut.flatMap((left) => findingOf(scope, found, left, lockFile, user) ?? []);
  };
  return questions.askEach(path, callsIn, findingsAt, asking);
}

/** It reads only manifests, so a project that is as it was locked costs no more. */
function upgradedPackages(files: UncheckedFiles, { lock }: LockFile, user: string, path: string): Set<string> {
  const isUpgraded = (name: string): boolean => {
    const installed = installedVersionOf(files, name, path);
    return installed !== undefined && versionsFor(lock, name, user).some(({ version }) => version !== installed);
  };
  return new Set([...new Set(lock.map((each) => each.package))].filter(isUpgraded));
}

function findingOf(
  scope: Scope,
  found: DependencyCall,
  left: LeftOut,
  { path, text, lock }: LockFile,
  user: string,
): Finding | undefined {
  const earlier = earlierOf(lock, { ...found, user, name: left.name });
  const change = earlier && compare(left.name, earlier.stated, left.stated);
  const place = typeof change === "object" ? placeAtCall(scope, found, left, change) : undefined;
  if (!earlier || typeof change !== "object" || !place) return undefined;
  const name = bareName(left.name);
  const edits = editsGiving(found, place, change.old);
  const keep: Fix | undefined = edits && { title: `Keep the old default: ${name} = ${change.old}`, edits };
  const edit = editOfEntry(text, earlier.locked, [found.export, left.name], left.stated);
  const accept = edit && { title: `Accept the new default in the lock: ${name} = ${change.new}`, edits: [edit], path };
  const message = `${found.package} ${found.version} changed the default of \`${name}\` from ${change.old} to ${change.new}.`;
  const at = isCompiledMarkup(found.callee) ? found.callee : (lastNameOf(found.callee) ?? found.callee);
  return { ...finding("changed-default", at, message, keep), otherFix: accept };
}

/** The lock merges overloads and receivers. This asks again about the very call, and gives where it takes the value. */
function placeAtCall(
  scope: Scope,
  { call, values }: DependencyCall,
  { places }: LeftOut,
  change: DefaultChange,
): PlacedDefault | undefined {
  const variant = componentOfTagMaker(scope, call) ?? documentedCallee(scope, call, undefined, ANY_CALLABLE);
  if (!variant) return undefined;
  const leadsThere = (index: number, path: readonly string[]): boolean =>
    places.some((place) => place.index === index && path.every((step, at) => place.path[at] === step));
  const own = placedDefaultsOf(withAllKeys(variant, isCompiledMarkup(call) ? [] : values), leadsThere).find(
    ({ name }) => name === change.name,
  );
  if (own) return own[change.seenIn] === change.new && !isProjects(own) ? own : undefined;
  // An overload that ends before the options has their defaults too.
  const { length } = fillableRows(variant.documentation);
  return places.find(({ index }) => index >= length && index === values.length);
}
