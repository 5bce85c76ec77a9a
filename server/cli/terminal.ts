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
/** What GitHub Actions and Azure Pipelines obey in a job's output: `::error::` at the start of a line, and `##[error]` anywhere. */
const WORKFLOW_COMMAND = /^[^\S\r\n]*:(?=:)|#(?=#(?:vso)?\[)/gm;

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

/** With one character of each escaped, in the way of the text's format. */
export function withoutWorkflowCommands(text: string, format = "text"): string {
  const isMarkup = format === "markdown" || format === "html";
  return text.replace(WORKFLOW_COMMAND, (start) => {
    const code = start.charCodeAt(start.length - 1);
    return start.slice(0, -1) + (isMarkup ? `&#${code};` : `\\u${code.toString(16).padStart(4, "0")}`);
  });
}

export function print(text: string, format?: string): void {
  clearProgress();
  process.stdout.write(format === "github" ? text : withoutWorkflowCommands(text, format));
}

export function warn(message: string): void {
  clearProgress();
  process.stderr.write(withoutWorkflowCommands(`${message.split("\n").map(escapeTerminal).join("\n")}\n`));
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
