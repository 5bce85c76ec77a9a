// Code that runs at a time which is not known: a function that unread code may call, or the rest of an async function.
// It is interpreted where it is handed over, as code that may or may not run. If anything that it read changes after
// that, it is interpreted once more at the end, from any state in between. What it writes is unknown from then on.
import { ts } from "../../../engine/syntax/compiler";
import { referencesTo } from "../../../engine/syntax/lexical-scopes";
import { bodyOf } from "../../../engine/syntax/nodes";
import { wordsOf } from "../../../engine/syntax/occurrences";
import { onlyReads, writesTo } from "../../expressions/mutation";
import type { Cell } from "../memory/cells";
import { markEscaped, markSeen } from "../memory/escapes";
import { ANYTHING, type Closure, EVERY_KEY, type Frame, type Value, objectIn, partsChanged } from "../memory/values";
import { type InterpreterState, NORMALLY, type Reads } from "../state";
import { perhaps } from "./branches";
import { widenTo } from "./join";

/** A variable that some code names. `this` and `arguments` have no declaration. */
interface Capture {
  cell: Cell<Value>;
  declaration?: ts.Node;
}

/** `run` calls the function with arguments that are not known. */
export function handOver(state: InterpreterState, closure: Closure, run: () => Value): void {
  state.uncalled.delete(closure);
  if (state.callbacks.has(closure)) return;
  const callback = { since: state.cells.now(), path: state.path };
  state.callbacks.set(closure, callback);
  if (state.mayFollow && bodyOf(closure.node) && reachesLiveValues(state, closure))
    state.callbacks.set(closure, { ...callback, reads: runAtSomeTime(state, run) });
  else skipCode(state, closure.node, closure.frame);
}

/** Returns what the code read. */
export function runAtSomeTime(state: InterpreterState, run: () => Value): Reads {
  const [outer, reads] = [state.reads, new Map() as Reads];
  const start = state.cells.now();
  const { effects, path } = state;
  state.reads = reads;
  state.path = { ...path, isCaught: false };
  perhaps(state, () => {
    markEscaped(state, run());
    return NORMALLY;
  });
  Object.assign(state, { reads: outer, effects, path });
  for (const [cell, keys] of reads) for (const key of keys) state.noteRead(cell, key);
  for (const [cell, [before]] of state.cells.historySince(start))
    for (const part of partsChanged(before, cell.content)) state.noteLateWrite(cell, part);
  return reads;
}

/** Once all else has been interpreted: the callbacks that may see something that they have not seen yet. */
export function revisitCallbacks(state: InterpreterState, run: (closure: Closure) => Value): void {
  for (const [closure, { since, path, reads }] of state.callbacks) {
    const history = state.cells.historySince(
      since,
      reads ?? new Set(capturesOf(state, closure.node, closure.frame).map(({ cell }) => cell)),
    );
    const isStale = reads
      ? [...history].some(([cell, contents]) => hasChangedAt(reads.get(cell), contents))
      : reachesLiveValues(state, closure);
    if (!isStale) continue;
    state.path = path;
    state.cells.tried(() => {
      widenTo(state, history);
      if (state.mayFollow && bodyOf(closure.node)) runAtSomeTime(state, () => run(closure));
      else skipCode(state, closure.node, closure.frame);
    });
  }
}

/** For code that may run and is not interpreted: it may use all that it names, and change what it is not seen only to read. */
export function skipCode(state: InterpreterState, node: ts.Node, frame = state.frame): void {
  const isInside = ({ pos, end }: ts.Node): boolean => pos >= node.pos && end <= node.end;
  for (const { cell, declaration } of capturesOf(state, node, frame)) {
    const { content } = cell;
    const isArray = objectIn(content)?.isList;
    const isFlat = [...(objectIn(content)?.cell.content.fields.values() ?? [])].every((field) => !objectIn(field));
    const isOnlyRead =
      objectIn(content) &&
      isFlat &&
      declaration &&
      referencesTo(declaration)
        .filter(isInside)
        .every((use) => onlyReads(use, { isArray }));
    if (isOnlyRead) markSeen(state, content);
    else markEscaped(state, content);
    if (!declaration || !writesTo(declaration).some(isInside)) continue;
    state.cells.set(cell, ANYTHING);
    state.noteLateWrite(cell, "");
  }
}

/** Whether a function can reach any of the caller's values. */
export function reachesLiveValues(state: InterpreterState, closure: Closure): boolean {
  const reached = new Set([closure]);
  for (const { node, frame } of reached)
    for (const { cell } of capturesOf(state, node, frame)) {
      const { forward } = cell.content as Partial<Closure>;
      if (forward?.self && state.isLive(forward.self)) return true;
      if (cell.content.kind === "closure") reached.add(cell.content);
      else if (state.isLive(cell.content)) return true;
    }
  return false;
}

function hasChangedAt(keys: ReadonlySet<string> | undefined, [first, ...later]: readonly unknown[]): boolean {
  return later.some((content) =>
    partsChanged(first, content).some((part) => part === "" || keys?.has(EVERY_KEY) || keys?.has(part)),
  );
}

/** It goes by the words of the text, which spares parsing a body. A word too many only costs precision. */
function capturesOf(state: InterpreterState, node: ts.Node, inner: Frame): Capture[] {
  const captures: Capture[] = [];
  // What code may do to a module's variables is judged when they are read.
  const isOwn = (frame: Frame): boolean => frame.run === state.id && !frame.isTop;
  if (!isOwn(inner) || state.hasGivenUp) return captures;
  const words = wordsOf(node);
  for (let frame: Frame | undefined = inner; frame && isOwn(frame); frame = frame.outer) {
    // A function may hold thousands of others, each of which sees them all.
    state.charge(frame.variables.size / 32);
    frame.variables.forEach((cell, declaration) => {
      if (words.has((declaration as ts.Node & { name: ts.Identifier }).name.text)) captures.push({ cell, declaration });
    });
  }
  if (ts.isFunctionLike(node) && !ts.isArrowFunction(node)) return captures;
  for (const [word, content] of [
    ["this", inner.self],
    ["arguments", inner.list],
  ] as const)
    if (content !== ANYTHING && words.has(word)) captures.push({ cell: { content, born: 0 } });
  return captures;
}
