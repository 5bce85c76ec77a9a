// eslint-disable-next-line no-restricted-imports -- Only to wrap standard input and output, which are open already.
import { Socket } from "node:net";
import { Writable } from "node:stream";
import { workerData } from "node:worker_threads";
import { type Storage, startServer } from "../lsp/server";
import type { Launch } from "./terminal";

/** Given to the bundle by thread.ts. */
declare const storage: Storage;

export function runServer(): void {
  if (!(workerData as Launch).ownsPipes) return startServer(process.stdin, process.stdout, storage);
  const input = new Socket({ fd: 0, readable: true, writable: false });
  const output = new Socket({ fd: 1, readable: false, writable: true });
  // The client has gone.
  output.on("error", () => process.exit(0));
  startServer(input, inWholeMessages(output), storage);
}

/** The protocol's library writes a header and its body apart, which would wake the client twice. */
function inWholeMessages(output: Socket): Writable {
  let header = "";
  return new Writable({
    decodeStrings: false,
    write(part: string | Buffer, _encoding, done) {
      if (typeof part !== "string") output.write(Buffer.concat([Buffer.from(header), part]));
      header = typeof part === "string" ? part : "";
      done();
    },
  });
}
