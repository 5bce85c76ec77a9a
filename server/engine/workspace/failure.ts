import { TookTooLong } from "../scheduling/time-limit";
import { ts } from "../syntax/compiler";
import { nameOfDeclaration } from "../syntax/nodes";
import { rangeOf } from "../syntax/ranges";

/** What was being worked on when something failed. */
export interface Subject {
  path: string;
  /** From 1. */
  line?: number;
  name?: string;
  /** Tells it from other things on its line. It is not shown. */
  key?: string;
}

/** A fault of ours, or a question that was stopped at its time limit. */
export interface Failure {
  error: unknown;
  subject?: Subject;
  /** A second try gave the answer, so nothing was lost. */
  succeededOnRetry?: boolean;
}

/** Names a node by the declaration that it is, or is in. */
export function subjectAround(node: ts.Node): Subject {
  const named = ts.findAncestor(node, (each) => nameOfDeclaration(each) !== undefined);
  const [path, line] = [node.getSourceFile().fileName, rangeOf(node).start.line + 1];
  return { path, line, name: named && nameOfDeclaration(named), key: `${node.pos}-${node.end}` };
}

/** As in `bake (src/oven.ts:7)`. */
export function subjectText({ path, line, name }: Subject): string {
  const place = line === undefined ? path : `${path}:${line}`;
  return name === undefined ? place : `${name} (${place})`;
}

/** For a log, where a stack is of use. */
export function failureInFull({ error, subject }: Failure): string {
  if (error instanceof TookTooLong && subject)
    return `Stopped work on ${subjectText(subject)}: ${error.message}. It is left alone until its file changes.`;
  const stack = error instanceof Error ? error.stack : String(error);
  return `Failed: ${stack}${subject ? `\n    while reading ${subjectText(subject)}` : ""}`;
}
