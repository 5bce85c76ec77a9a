#!/usr/bin/env node
// The command's entry point. It runs the command in a thread, because only a thread's stack can be given a size.
// The checker needs a large one to follow a chain of thousands of imports.
import { join } from "node:path";
import { MessageChannel, Worker } from "node:worker_threads";
import { isPipe } from "../engine/files/disk";
import type { Launch } from "./terminal";

const argv = process.argv.slice(2);
const isServer = argv[0] === "lsp";
const resourceLimits = {
  // The checker follows a chain of imports by recursion, and the default stack ends at a few hundred modules.
  stackSizeMb: 64,
  // With more, less garbage outlives a collection. But a server keeps its memory all day.
  maxYoungGenerationSizeMb: isServer ? 24 : 96,
};

// The thread serves a pipe by itself, which saves each message two hops between threads.
const isRelayed = isServer && !(process.platform !== "win32" && isPipe(0) && isPipe(1));
const channel = isRelayed ? new MessageChannel() : undefined;
const workerData: Launch = { isTerminal: !isServer && process.stderr.isTTY, relay: channel?.port2 };
const transferList = channel && [channel.port2];
const worker = new Worker(join(__dirname, "thread.js"), { argv, workerData, resourceLimits, transferList });

// The thread takes as long to start as its code takes to read, so the two go side by side.
void import("./saved-code").then(({ readCode }) => {
  const code = readCode();
  const buffers = [code.bundle, code.compiled].flatMap((bytes) => (bytes?.buffer as ArrayBuffer | undefined) ?? []);
  worker.postMessage(code, buffers);
});

if (channel) {
  process.stdin.on("data", (bytes) => channel.port1.postMessage(bytes));
  process.stdin.on("end", () => channel.port1.close());
}
for (const name of ["stdout", "stderr"] as const) {
  process[name].on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") process.exit(2);
    if (isServer && name === "stdout") process.exit(0);
    // A reader such as `head` closed the pipe early. The command runs on unheard, since its exit code still counts.
    worker[name].unpipe().resume();
  });
}
worker.on("error", (error) => {
  process.stderr.write(`describe-docs: ${isServer ? error.stack : error.message}\n`);
  process.exit(2);
});
worker.on("exit", (code) => {
  process.exitCode = code;
  if (isRelayed) process.stdin.destroy();
});
