// A stretch of editing as a person would do it, with the requests that VS Code sends beside the timed ones.
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import ts from "typescript";
import { positionAt, startClient, uriOf } from "../support/lsp.mjs";
import { cpuSeconds, residentMb } from "./usage.mjs";

const SEED = 20261220;
const FILES = 15;
const FILES_LEFT_OPEN = 5;
const CALLS_PER_FILE = 3;
const FEWEST_CALLS = 8;
const KEYS_PER_CALL = 6;
const LONGEST_ARGUMENTS = 200;
const LINES_AROUND_CURSOR = 55;
const PAUSE_MS = { afterMoving: 400, afterKey: 70 };

export const pickFrom = (list, count) =>
  fc.sample(fc.shuffledSubarray(list, { minLength: count, maxLength: count }), { seed: SEED, numRuns: 1 })[0];

/** The files to visit, each with the calls that are typed again and a name to hover over. */
export function planVisits(folder) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => /(?<!\.d)\.[jt]sx?$/.test(name));
  const visits = [];
  for (const name of pickFrom(names.sort(), names.length)) {
    const path = join(folder, name);
    const text = readFileSync(path, "utf8");
    const calls = callsIn(ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true));
    if (calls.length < FEWEST_CALLS) continue;
    const [hovered, ...retyped] = pickFrom(calls, CALLS_PER_FILE + 1);
    if (visits.push({ path, text, retyped, name: hovered.name }) === FILES) break;
  }
  return visits;
}

function callsIn(file) {
  const calls = [];
  const visit = (node) => {
    const name = ts.isCallExpression(node) && (node.expression.name ?? node.expression);
    if (name && ts.isMemberName(name) && name.text !== "require") {
      const call = offsetsOf(node, name);
      if (call.close - call.open >= KEYS_PER_CALL && call.close - call.open < LONGEST_ARGUMENTS) calls.push(call);
    }
    ts.forEachChild(node, visit);
  };
  visit(file);
  return calls;
}

/** Where typing starts, the last letter of the callee, and the ends of the arguments. */
export function offsetsOf(call, firstTyped) {
  const start = firstTyped.getStart();
  return { start, name: call.expression.end - 1, open: call.arguments.pos, close: call.end - 1 };
}

/** Takes the call away, moves there, and types its callee key by key. The bracket is left to the caller. */
export async function typeCallee(client, path, text, { start, name, close }) {
  const upTo = (end) => text.slice(0, end) + text.slice(close + 1);
  client.put(path, upTo(start));
  moveCursor(client, path, upTo(start), start);
  await sleep(PAUSE_MS.afterMoving);
  for (let end = start + 1; end <= name + 1; end++) {
    client.put(path, upTo(end));
    await sleep(PAUSE_MS.afterKey);
  }
}

/** Starts a server and asks for help in the first file. `then` may go on with it before it is stopped. */
export async function firstAnswer(server, root, [{ path, text, retyped }], then = () => ({})) {
  const start = performance.now();
  const client = await startClient(root, server);
  try {
    client.put(path, text);
    await client.at("signatureHelp", path, text, retyped[0].open);
    return { first: performance.now() - start, ...(await then(client)) };
  } finally {
    client.stop();
  }
}

export function replay(server, root, visits) {
  return firstAnswer(server, root, visits, async (client) => {
    const seen = { bracket: [], keystroke: [], hover: [], memory: 0, answered: 0 };
    const timed = async (samples, ...request) => {
      const start = performance.now();
      const answer = await client.at(...request);
      samples.push(performance.now() - start);
      return answer;
    };
    for (const [index, { path, text, retyped, name }] of visits.entries()) {
      if (index > 0) client.put(path, text);
      for (const call of retyped) {
        const { open, close } = call;
        await typeCallee(client, path, text, call);
        for (let keys = 0; keys <= KEYS_PER_CALL; keys++) {
          const typed = text.slice(0, open + keys) + text.slice(close);
          client.put(path, typed);
          const help = await timed(
            keys === 0 ? seen.bracket : seen.keystroke,
            "signatureHelp",
            path,
            typed,
            open + keys,
          );
          if (help && keys === 0) seen.answered++;
          await sleep(PAUSE_MS.afterKey);
        }
        client.put(path, text);
      }
      await timed(seen.hover, "hover", path, text, name);
      seen.memory = Math.max(seen.memory, residentMb(client.pid));
      if (index >= FILES_LEFT_OPEN) client.close(visits[index - FILES_LEFT_OPEN].path);
    }
    return { ...seen, cpu: cpuSeconds(client.pid) };
  });
}

/** Nobody waits for these answers, but the next request may have to. */
function moveCursor(client, path, text, offset) {
  const textDocument = { uri: uriOf(path) };
  const cursor = positionAt(text, offset);
  const lastLine = positionAt(text, text.length).line;
  const [start, end] = [-LINES_AROUND_CURSOR, LINES_AROUND_CURSOR].map((lines) => {
    return { line: Math.min(lastLine, Math.max(0, cursor.line + lines)), character: 0 };
  });
  const context = { diagnostics: [], triggerKind: 2 };
  void Promise.allSettled([
    client.request("textDocument/inlayHint", { textDocument, range: { start, end } }),
    client.request("textDocument/codeAction", { textDocument, range: { start: cursor, end: cursor }, context }),
  ]);
}
