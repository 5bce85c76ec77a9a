import { CloseAction, ErrorAction, type ErrorHandler } from "vscode-languageclient/node";

const MOST_RESTARTS = 5;
const WITHIN_MS = 3 * 60_000;

/** Restarts a server that died, unless it keeps dying. */
export function restartQuietly(): ErrorHandler {
  let deaths: number[] = [];
  return {
    // Writes to a server that has just died fail before its exit is seen. By default that stops the client for good.
    error: () => ({ action: ErrorAction.Continue, handled: true }),
    closed: () => {
      deaths = [...deaths.filter((time) => Date.now() - time < WITHIN_MS), Date.now()];
      if (deaths.length <= MOST_RESTARTS) return { action: CloseAction.Restart, handled: true };
      const message = 'The Describe Docs server keeps stopping. Run "Describe: Restart Server" to try again.';
      return { action: CloseAction.DoNotRestart, message };
    },
  };
}
