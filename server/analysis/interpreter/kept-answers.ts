// The interpreter's answers last until a file that they were read from changes, so typing in a caller costs nothing.
import type { Scope } from "../../engine/checker/scope";
import type { SourceFile, ts } from "../../engine/syntax/compiler";
import { wordPattern } from "../../engine/syntax/occurrences";
import type { Modules } from "../implementations/modules/modules";
import type { CallContext, Origin } from "../implementations/resolution";
import type { Answer } from "./evidence";

interface Kept {
  answers: ReadonlyMap<string, Answer>;
  /** How often each file had been edited in place. Any other change retires the checker. */
  files: ReadonlyMap<SourceFile, number | undefined>;
}

const MOST_NODES = 100;
/** Not in the memory of the scope, which any edit clears. */
const keptByChecker = new WeakMap<ts.TypeChecker, Map<string, Kept>>();
const treeNumbers = new WeakMap<SourceFile, number>();
let treeCount = 0;

/** `compute` opens its files through `modules`. */
export function keptAnswers(
  scope: Scope,
  origins: readonly Origin[],
  query: object,
  modules: Modules,
  compute: () => Kept["answers"],
): Kept["answers"] {
  const memory = keptByChecker.get(scope.checker) ?? new Map<string, Kept>();
  keptByChecker.set(scope.checker, memory);
  const key = JSON.stringify([query, origins.map(identityOf)]);
  const kept = memory.get(key);
  if (kept && [...kept.files].every(([file, edits]) => file.edits === edits)) return kept.answers;
  const answers = compute();
  if (!modules.lacksExport) memory.set(key, { answers, files: new Map(modules.opened) });
  return answers;
}

/** Leaves out the calling file's variables, unless it sets a member of one, so that its edits do not count. */
export function withoutIdleHolders(origin: Origin, caller: ts.SourceFile): Origin {
  const setsMember = (name: string): boolean =>
    new RegExp(String.raw`${wordPattern(name)}(\.[\w$]+)+\s*=[^=]`).test(caller.text);
  const holders = origin.holders?.filter(({ declaration }) => {
    const { name } = declaration as ts.NamedDeclaration;
    return (
      declaration.getSourceFile() !== caller ||
      origin.node.getSourceFile() === caller ||
      setsMember(name?.getText() ?? "")
    );
  });
  // Only the object that it was read out of last is its receiver.
  const slots = origin.slots
    ?.slice(-1)
    .map((slot) => ({ ...slot, owner: withoutIdleHolders({ ...slot.owner, slots: undefined }, caller) }));
  return { ...origin, holders, slots };
}

/** One function is many, if the calls that made it or the objects that it is read out of differ. */
function identityOf(origin: Origin): string {
  const all = [origin, ...(origin.slots ?? []).map(({ owner }) => owner)];
  const nodes = all.flatMap(({ node, wrapper, holders = [] }) => [
    node,
    ...(wrapper ? [wrapper.call] : []),
    ...holders.map(({ declaration }) => declaration),
  ]);
  const contexts = new Set<CallContext | undefined>(all.map(({ context }) => context));
  for (const each of contexts) {
    if (!each || nodes.length > MOST_NODES) continue;
    nodes.push(each.fn, each.call);
    contexts.add(each.outer).add(each.caller);
  }
  return nodes.map((each) => `${versionOf(each.getSourceFile() as SourceFile)}:${each.pos}-${each.end}`).join();
}

function versionOf(file: SourceFile): string {
  if (!treeNumbers.has(file)) treeNumbers.set(file, ++treeCount);
  return `${treeNumbers.get(file)}.${file.edits}`;
}
