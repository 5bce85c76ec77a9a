import type { Connection, WorkDoneProgressServerReporter } from "vscode-languageserver/node";

/** Shows the first scan of the index, and any later one that reads many files. */
export class IndexProgress {
  private reporter?: Promise<WorkDoneProgressServerReporter | undefined>;
  private isFirstScan = true;
  private isReady = (): void => undefined;
  /** The server may ask nothing of the client until that has said `initialized`. */
  private readonly ready = new Promise<void>((resolve) => (this.isReady = resolve));

  constructor(private readonly connection: Connection) {}

  start(): void {
    this.isReady();
  }

  /** `files` is how many have been read, or `undefined` once the scan ends. */
  report(files: number | undefined): void {
    if (files === undefined) {
      void this.reporter?.then((reporter) => reporter?.done());
      this.reporter = undefined;
      this.isFirstScan = false;
    } else if (this.isFirstScan || files > 1) {
      this.reporter ??= this.begin().catch(() => undefined);
      void this.reporter.then((reporter) => reporter?.report(files === 1 ? "1 file" : `${files} files`));
    }
  }

  private async begin(): Promise<WorkDoneProgressServerReporter> {
    await this.ready;
    const reporter = await this.connection.window.createWorkDoneProgress();
    reporter.begin("Describe: indexing");
    return reporter;
  }
}
