// eslint-disable-next-line no-restricted-imports -- Only to wrap standard input and output, which are open already.
import { Socket } from "node:net";
import { Writable } from "node:stream";
import { type MessagePort, receiveMessageOnPort, workerData } from "node:worker_threads";
import { readWaiting } from "../engine/files/descriptors";
import { Inbox } from "../lsp/inbox";
import { type Storage, startServer } from "../lsp/server";
import type { Launch } from "./terminal";

/** Given to the bundle by thread.ts. */
declare const storage: Storage;

export function runServer(): void {
  const { relay } = workerData as Launch;
  if (relay) return startServer(inboxOf(relay), process.stdout, storage);
  const inbox = new Inbox(() => readWaiting(0));
  new Socket({ fd: 0, readable: true, writable: false })
    .on("data", (bytes) => inbox.stream.write(bytes))
    // It closes after an error too, which ends the server.
    .on("error", () => undefined)
    .on("close", () => inbox.stream.end());
  const output = new Socket({ fd: 1, readable: false, writable: true });
  // The client has gone.
  output.on("error", () => process.exit(0));
  startServer(inbox, inWholeMessages(output), storage);
}

function inboxOf(relay: MessagePort): Inbox {
  const inbox = new Inbox(() => receiveMessageOnPort(relay)?.message as Uint8Array | undefined);
  relay.on("message", (bytes) => inbox.stream.write(bytes)).on("close", () => inbox.stream.end());
  return inbox;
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
