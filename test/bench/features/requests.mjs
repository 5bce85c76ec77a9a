// The requests that are not help or a hover: the panel's, the note, hints, checks and code actions.
import { mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { CAPABILITIES, positionAt, startClient, uriOf } from "../../support/lsp.mjs";
import { setUp } from "../code-bases.mjs";
import { pickFrom, planVisits } from "../replay.mjs";
import { figure, median, printHead, printRow, quantile, ratioText } from "../tables.mjs";

const LINES_IN_VIEW = 110;
const EDITS = 5;
const HINTS = { inlayHints: { parameterNames: { enabled: "all" } }, suggest: { autoImports: false } };
const PULLING = { ...CAPABILITIES, textDocument: { ...CAPABILITIES.textDocument, diagnostic: {} } };

/** For each: what we are asked, the nearest thing that TypeScript is, and perhaps which files to ask in. */
const REQUESTS = {
  "Inlay hints in view": [inlayHints, inlayHints],
  "Checks of a file, with stale-default": [diagnostics, diagnostics],
  "Code actions": [codeActions, codeActions],
  "The panel's card at the cursor, beside a hover": [
    ({ uri, name }) => ["describeDocs/cardAt", { uri, position: name }],
    ({ uri, name }) => ["textDocument/hover", { textDocument: { uri }, position: name }],
  ],
  "The note on a key, beside the completion list": [
    ({ uri, key }) => ["describeDocs/keyNote", { uri, ...key }],
    ({ uri, key }) => ["textDocument/completion", { textDocument: { uri }, position: key.position }],
    visitsWithKeys,
  ],
};

function inlayHints({ uri, name, lastLine }) {
  const first = Math.max(0, name.line - LINES_IN_VIEW / 2);
  const [start, end] = [first, Math.min(lastLine, first + LINES_IN_VIEW)].map((line) => ({ line, character: 0 }));
  return ["textDocument/inlayHint", { textDocument: { uri }, range: { start, end } }];
}

function diagnostics({ uri }) {
  return ["textDocument/diagnostic", { textDocument: { uri } }];
}

function codeActions({ uri, name }) {
  const context = { diagnostics: [], triggerKind: 2 };
  return ["textDocument/codeAction", { textDocument: { uri }, range: { start: name, end: name }, context }];
}

/** The first key of the first object that the file passes to a call. */
function keyIn(path, text) {
  const find = (node) => {
    const literal = ts.isCallExpression(node) && node.arguments.find(ts.isObjectLiteralExpression);
    return literal?.properties?.[0]?.name ?? ts.forEachChild(node, find);
  };
  const name = find(ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true));
  return name && { item: name.getText(), position: positionAt(text, name.getStart()) };
}

/** Few of the files that are edited pass an object, so the note has files of its own. */
function visitsWithKeys(folder, count) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => /(?<!\.d)\.[jt]s$/.test(name));
  const visits = [];
  for (const name of pickFrom(names.sort(), names.length)) {
    const path = join(folder, name);
    const text = readFileSync(path, "utf8");
    if (keyIn(path, text) && visits.push({ path, text, name: 0 }) === count) break;
  }
  return visits;
}

async function timed(client, ...request) {
  const start = performance.now();
  const answer = await client.request(...request);
  const isEmpty = !answer || (answer.items ?? answer).length === 0;
  return { ms: performance.now() - start, answer, isEmpty };
}

async function withClient(root, server, work) {
  const settings = { typescript: HINTS, javascript: HINTS, "js/ts": HINTS };
  const client = await startClient(root, { ...server, capabilities: PULLING, settings });
  try {
    return await work(client);
  } finally {
    client.stop();
  }
}

/** A server of its own for each kind, so that none profits from another's work. The first file only starts it. */
function samplesOf(root, server, visits, requestAt) {
  return withClient(root, server, async (client) => {
    const samples = [];
    for (const [index, { path, text, name }] of visits.entries()) {
      const at = { uri: uriOf(path), name: positionAt(text, name), lastLine: positionAt(text, text.length).line };
      const request = requestAt({ ...at, key: keyIn(path, text) });
      client.put(path, text);
      if (index === 0) await client.at("hover", path, text, name);
      else samples.push(await timed(client, ...request));
    }
    return samples;
  });
}

export async function compareRequests(name, folder, ours, peer) {
  const { root, edited } = setUp(name, folder);
  const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const describeDocs = { checks: { "stale-default": "warning" } };
  writeFileSync(join(root, "package.json"), JSON.stringify({ ...manifest, describeDocs }));
  const visits = planVisits(edited);
  printHead(`Requests on ${name}: median (p95), ms`, "Request", "ours", "TypeScript 7", "Ratio", "Ours not empty");
  for (const [title, [mine, theirs, plan]] of Object.entries(REQUESTS)) {
    const own = plan?.(edited, visits.length) ?? visits;
    const runs = [await samplesOf(root, ours, own, mine), await samplesOf(root, peer, own, theirs)];
    const times = runs.map((samples) => samples.map(({ ms }) => ms));
    const cells = times.map((each) => `${figure(median(each))} (${figure(quantile(each, 0.95))})`);
    const answered = `${runs[0].filter(({ isEmpty }) => !isEmpty).length} of ${runs[0].length}`;
    printRow(title, ...cells, ratioText(median(times[0]) / median(times[1])), answered);
  }
  printListHead(name);
  await measureList(name, root, visits[0].path, ours);
}

function printListHead(subject) {
  printHead(`The panel's list on ${subject}, ms`, "Input", "Entries", "First", "After an edit", "An entry's card");
}

/** TypeScript has nothing like it. */
function measureList(title, root, path, ours) {
  return withClient(root, ours, async (client) => {
    const text = readFileSync(path, "utf8");
    client.put(path, text);
    const first = await timed(client, "describeDocs/entries", {});
    const { entries, revision } = first.answer;
    const edits = [];
    for (let edit = 1; edit <= EDITS; edit++) {
      client.put(path, `${text}\n// ${"x".repeat(edit)}`);
      edits.push((await timed(client, "describeDocs/entries", { revision })).ms);
    }
    const card = entries[0] && (await timed(client, "describeDocs/cardOf", { id: entries[0].id }));
    if (card?.isEmpty) throw new Error(`${entries[0].id} has no card.`);
    printRow(title, entries.length, figure(first.ms), figure(median(edits)), card ? figure(card.ms) : "");
  });
}

/** The same number of documented functions costs differently in many files and in one. */
export async function measureLongLists(folder, ours) {
  const source = (id) => `type Trip${id} = [/** Where it starts. */ from: string, seats?: number];
export function book${id}(...trip: Trip${id}) { const [from, seats = 1] = trip; }\n`;
  const ids = (count) => Array.from({ length: count }, (_, id) => id);
  const inputs = {
    "1,000 files": ids(1000).map(source),
    "3,000 functions in one file": [ids(3000).map(source).join("")],
  };
  printListHead("generated code");
  for (const [title, texts] of Object.entries(inputs)) {
    const root = join(folder, `list${texts.length}`);
    mkdirSync(root);
    for (const [index, text] of texts.entries()) writeFileSync(join(root, `trip${index}.ts`), text);
    await measureList(title, root, join(root, readdirSync(root)[0]), ours);
  }
}
