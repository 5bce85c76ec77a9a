// A client for any language server on standard input and output. The tests and the benchmark share it.
import { spawn } from "node:child_process";
import { join } from "node:path";
import { PassThrough } from "node:stream";
import { pathToFileURL } from "node:url";
import { TextDocument } from "vscode-languageserver-textdocument";
import { createMessageConnection } from "vscode-languageserver/node";
import { ROOT } from "../../scripts/setup.mjs";
import { IS_WINDOWS } from "./platform.mjs";

export const CLI = join(ROOT, "dist/cli.js");
export const OUR_SERVER = [process.execPath, CLI, "lsp", "--stdio"];
export const CAPABILITIES = {
  textDocument: {
    hover: { contentFormat: ["markdown"] },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix", "refactor"] } } },
    signatureHelp: {
      contextSupport: true,
      signatureInformation: {
        documentationFormat: ["markdown"],
        parameterInformation: { labelOffsetSupport: true },
        activeParameterSupport: true,
      },
    },
  },
  workspace: { workspaceFolders: true, didChangeWatchedFiles: { dynamicRegistration: true } },
};

export const uriOf = (path) => (/^\w{2,}:/.test(path) ? path : pathToFileURL(path).href);
export const positionAt = (text, offset) => TextDocument.create("", "", 0, text).positionAt(offset);

export async function startClient(
  roots,
  { command = OUR_SERVER, capabilities = CAPABILITIES, initializationOptions, clientInfo, settings = {}, env } = {},
) {
  const folders = [roots].flat();
  const child = spawn(command[0], command.slice(1), { stdio: ["pipe", "pipe", "ignore"], detached: !IS_WINDOWS, env });
  // A reply may still be on its way when the server is stopped, and must have somewhere to go.
  const input = new PassThrough();
  input.pipe(child.stdin);
  const connection = createMessageConnection(child.stdout, input);
  const received = [];
  const versions = new Map();
  child.stdin.on("error", () => connection.dispose());
  child.on("exit", () => connection.dispose());
  connection.onNotification((method, params) => received.push({ method, params }));
  connection.onUnhandledProgress((params) => received.push({ method: "$/progress", params }));
  connection.onRequest((method, params) => {
    received.push({ method, params });
    return params?.items?.map(({ section }) => settings[section] ?? {}) ?? null;
  });
  connection.listen();

  const workspaceFolders = folders.map((folder) => ({ uri: uriOf(folder), name: folder }));
  const rootUri = workspaceFolders[0]?.uri ?? null;
  await connection.sendRequest("initialize", {
    processId: process.pid,
    rootUri,
    workspaceFolders,
    capabilities,
    clientInfo,
    initializationOptions,
  });
  const notify = (method, params) => void connection.sendNotification(method, params);
  notify("initialized", {});

  return {
    pid: child.pid,
    notify,
    exitStatus: () => child.exitCode,
    hangUp: () => input.end(),
    request: (...args) => connection.sendRequest(...args),
    paramsOf: (method) => received.filter((each) => each.method === method).map(({ params }) => params),
    /** Opens the document, or replaces its text. */
    put(path, text, languageId = /\.[cm]?js$/.test(path) ? "javascript" : "typescript") {
      const textDocument = { uri: uriOf(path), version: (versions.get(path) ?? 0) + 1 };
      versions.set(path, textDocument.version);
      if (textDocument.version > 1) notify("textDocument/didChange", { textDocument, contentChanges: [{ text }] });
      else notify("textDocument/didOpen", { textDocument: { ...textDocument, languageId, text } });
    },
    close(path) {
      versions.delete(path);
      notify("textDocument/didClose", { textDocument: { uri: uriOf(path) } });
    },
    changedOnDisk(...paths) {
      notify("workspace/didChangeWatchedFiles", { changes: paths.map((path) => ({ uri: uriOf(path), type: 2 })) });
    },
    at(method, path, text, offset = text.length, rest = {}) {
      return connection.sendRequest(`textDocument/${method}`, {
        textDocument: { uri: uriOf(path) },
        position: positionAt(text, offset),
        ...rest,
      });
    },
    stop() {
      if (child.exitCode === null && child.signalCode === null) {
        // Windows has no groups of processes.
        process.kill(IS_WINDOWS ? child.pid : -child.pid, "SIGKILL");
      }
    },
  };
}

/** The label of the highlighted parameter in a signature help result. */
export function highlighted(help) {
  if (!help) return "silent";
  const signature = help.signatures[help.activeSignature ?? 0];
  const { label = "none" } = signature.parameters[signature.activeParameter ?? help.activeParameter] ?? {};
  return Array.isArray(label) ? signature.label.slice(...label) : label;
}
