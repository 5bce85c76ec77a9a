import { type MessagePort, workerData } from "node:worker_threads";
import { escapeTerminal } from "../../runtime/layout/escape";

/** Wrong use, or a path that does not exist. The command says why and exits with 2. */
export class UsageError extends Error {}

/** What the launcher knows and its thread cannot see. */
export interface Launch {
  isTerminal: boolean;
  /** Where the launcher sends standard input, unless the server is to use the pipes itself. */
  relay?: MessagePort;
}

const PROGRESS_AFTER_MS = 500;
const PROGRESS_EVERY_MS = 100;
const MOST_SUGGESTIONS = 5;
const CLEAR_LINE = "\r\x1b[K";

let lastShown = performance.now() + PROGRESS_AFTER_MS;
let isShowing = false;

/** Shown only on a terminal, and only once the work has turned out to be long. */
export function showProgress(text: string): void {
  if (!(workerData as Launch | null)?.isTerminal || performance.now() - lastShown < PROGRESS_EVERY_MS) return;
  lastShown = performance.now();
  isShowing = true;
  process.stderr.write(CLEAR_LINE + text);
}

export function clearProgress(): void {
  if (isShowing) process.stderr.write(CLEAR_LINE);
  isShowing = false;
}

export function print(text: string): void {
  clearProgress();
  process.stdout.write(text);
}

export function warn(message: string): void {
  clearProgress();
  process.stderr.write(`${message.split("\n").map(escapeTerminal).join("\n")}\n`);
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}

/** For a fault of ours. The stack of a minified bundle would tell nobody anything. */
export function ourFault(error: unknown): string {
  const [cause = ""] = (error instanceof Error ? error.message : String(error)).split("\n");
  return `${cause.replace(/\.$/, "")}. This is a fault in describe-docs.`;
}

/** A sentence to put after another, or nothing if there are no names. */
export function didYouMean(names: readonly string[]): string {
  return names.length > 0 ? ` Did you mean ${[...new Set(names)].slice(0, MOST_SUGGESTIONS).join(", ")}?` : "";
}
