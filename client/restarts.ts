import { setTimeout as sleep } from "node:timers/promises";
import { CloseAction, ErrorAction, type ErrorHandler, type LanguageClient, State } from "vscode-languageclient/node";
import { LATE, within } from "./deadline";

const MOST_RESTARTS = 5;
const WITHIN_MS = 3 * 60_000;
/** A server that takes longer than this to start is stuck. */
const START_MS = 5000;

/** Starts a new server when the old one has ended, and in no other way, so that there are never two. */
export class Restarts {
  private deaths: number[] = [];
  private isEndExpected = false;
  private asked?: Promise<void>;

  readonly errorHandler: ErrorHandler = {
    // Writes to a server that has just died fail before its exit is seen. By default that stops the client for good.
    error: () => ({ action: ErrorAction.Continue, handled: true }),
    closed: async () => {
      // If it died while starting, that start must finish failing before the next begins.
      await sleep(0);
      if (this.isEndExpected) {
        this.isEndExpected = false;
        return { action: CloseAction.Restart, handled: true, message: "Restarting the server, as asked." };
      }
      this.deaths = [...this.deaths.filter((time) => Date.now() - time < WITHIN_MS), Date.now()];
      if (this.deaths.length <= MOST_RESTARTS) return { action: CloseAction.Restart, handled: true };
      const message = 'The Describe Docs server keeps stopping. Run "Describe: Restart Server" to try again.';
      return { action: CloseAction.DoNotRestart, message };
    },
  };

  /** Settles once the new server runs. Asking again meanwhile adds nothing. */
  restart(client: LanguageClient): Promise<void> {
    return (this.asked ??= this.replace(client).finally(() => (this.asked = undefined)));
  }

  private async replace(client: LanguageClient): Promise<void> {
    this.deaths = [];
    if (client.state === State.Starting && (await within(START_MS, client.start())) !== LATE) return;
    const server = client.serverProcess;
    if (!server || server.exitCode !== null || server.signalCode !== null) return client.start();
    const started = nextStart(client);
    this.isEndExpected = true;
    // The client would log this end as an error.
    server.removeAllListeners("exit");
    // A stuck server would not answer a request to stop, and none has anything to lose.
    server.kill("SIGKILL");
    await within(START_MS, started);
  }
}

function nextStart(client: LanguageClient): Promise<void> {
  return new Promise((resolve) => {
    const subscription = client.onDidChangeState(({ newState }) => {
      if (newState !== State.Running) return;
      subscription.dispose();
      resolve();
    });
  });
}
