// What a function that is not walked may do to the variables around it. Its text tells, which spares parsing its body.
import { ts } from "../../../engine/syntax/compiler";
import { ASSIGNS } from "../../../engine/syntax/occurrences";
import type { Cell } from "../memory/cells";
import type { Run } from "../state";
import { ANYTHING, type Closure, type Frame, type Value } from "../memory/values";
import { expose } from "../memory/escapes";

/** The second is `a.b = 1` or `f(a)`, and the third `a = 1`. */
type Use = "read" | "changed" | "assigned";

const WORD = /[\w$\u0080-\uffff]+/g;
const IS_ASSIGNED = new RegExp(String.raw`${ASSIGNS}|(?<=(?:\+\+|--)[\w$]+)`, "y");
const IS_CHANGED = new RegExp(String.raw`(?:\.[\w$]+|\[[^\]]{0,80}\])+${ASSIGNS}|(?<=\([\w$]+)\s*[,)]`, "y");

const known = new WeakMap<ts.Node, { text: string; uses: Map<string, Set<Use>> }>();

function usesIn(fn: ts.Node): Map<string, Set<Use>> {
  const { text: whole } = fn.getSourceFile();
  const kept = known.get(fn);
  if (kept?.text === whole) return kept.uses;
  const text = fn.getText();
  const uses = new Map<string, Set<Use>>();
  for (const { 0: word, index } of text.matchAll(WORD)) {
    if (text[index - 1] === "." && text[index - 2] !== ".") continue;
    IS_ASSIGNED.lastIndex = IS_CHANGED.lastIndex = index + word.length;
    const use = IS_ASSIGNED.test(text) ? "assigned" : IS_CHANGED.test(text) ? "changed" : "read";
    uses.set(word, (uses.get(word) ?? new Set<Use>()).add(use));
  }
  known.set(fn, { text: whole, uses });
  return uses;
}

function variablesNamedIn({ node, frame: inner }: Closure): [cell: Cell<Value>, uses: ReadonlySet<Use>][] {
  const words = usesIn(node);
  const named: [Cell<Value>, Set<Use>][] = [];
  const add = (name: string, cell: Cell<Value>): void => {
    const uses = words.get(name);
    if (uses) named.push([cell, uses]);
  };
  for (let frame: Frame | undefined = inner; frame; frame = frame.outer)
    for (const [declaration, cell] of frame.variables)
      add((declaration as ts.Node & { name: ts.Identifier }).name.text, cell);
  if (ts.isArrowFunction(node)) {
    add("this", { content: inner.self, born: 0 });
    add("arguments", { content: inner.list, born: 0 });
  }
  return named;
}

/** Whether a function can reach any of the caller's values. */
export function seesLiveValues(run: Run, closure: Closure, passed = new Set<Closure>()): boolean {
  passed.add(closure);
  return variablesNamedIn(closure).some(([{ content }]) =>
    content.kind === "closure" ? !passed.has(content) && seesLiveValues(run, content, passed) : run.isLive(content),
  );
}

/** For a function that may run and is not followed: it may use what it names, and change what it assigns. */
export function passOver(run: Run, closure: Closure): void {
  for (const [cell, uses] of variablesNamedIn(closure)) {
    expose(run, cell.content, uses.has("changed"));
    if (uses.has("assigned")) run.cells.set(cell, ANYTHING);
  }
}
