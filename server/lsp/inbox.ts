import { PassThrough } from "node:stream";

/** Inside a JSON string the quotes would be escaped, so a document's text cannot match. */
const LINE_OF_A_REQUEST = /"position"\s*:\s*\{[^{}]*"line"\s*:\s*(\d+)/g;

/** The client's messages. Work that does not return to the event loop can look at those that have come meanwhile. */
export class Inbox {
  /** For the protocol's library. */
  readonly stream = new PassThrough();
  private unread: Uint8Array[] = [];

  /** `takeWaiting` gives bytes that have arrived and not yet been passed to `stream`, without waiting for any. */
  constructor(private readonly takeWaiting: () => Uint8Array | undefined = () => undefined) {}

  /** The lines that waiting requests are about, such as a hover's. */
  linesAskedAbout(): number[] {
    for (let bytes = this.takeWaiting(); bytes; bytes = this.takeWaiting()) {
      // They are passed on as soon as the work at hand is over, and so before any that come later.
      if (this.unread.push(bytes) === 1) queueMicrotask(() => this.stream.write(Buffer.concat(this.unread.splice(0))));
    }
    const text = Buffer.concat(this.unread).toString("latin1");
    return Array.from(text.matchAll(LINE_OF_A_REQUEST), ([, line]) => Number(line));
  }
}
