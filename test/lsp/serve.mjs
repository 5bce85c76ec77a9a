// The built server on a small project, over standard input and output.
import { expect, onTestFinished } from "vitest";
import { withOven, writeProject } from "../support/files.mjs";
import { highlighted, positionAt, startClient, uriOf } from "../support/lsp.mjs";

export const CALL = withOven(`oven.‸bake("😀 pie", 180, ‸`);
export const FOUND = "minutes: number = 20";
export const eventually = (read) => expect.poll(read, { timeout: 60_000 });

export async function serve(files = CALL, { roots, ...options } = {}) {
  const project = writeProject(files);
  const client = await startClient(roots?.(project.root) ?? project.root, options);
  onTestFinished(client.stop);
  client.put(project.path, project.text);
  const at = (method, cursor = project.offsets.length - 1, rest) =>
    client.at(method, project.path, project.text, project.offsets[cursor], rest);
  const whole = {
    textDocument: { uri: uriOf(project.path) },
    range: { start: positionAt("", 0), end: positionAt(project.text, Infinity) },
  };
  return { ...project, client, at, whole, active: async () => highlighted(await at("signatureHelp")) };
}
