// Runs inside VS Code's extension host, on a copy of the example workspace.
const assert = require("node:assert/strict");
const { setTimeout: sleep } = require("node:timers/promises");
const vscode = require("vscode");

const HEAD = 'import { Mailer } from "./mailer";\nconst mailer = new Mailer();\n';
const { executeCommand } = vscode.commands;
const fileUri = (name) => vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, "src", name);
const write = (name, text) => vscode.workspace.fs.writeFile(fileUri(name), Buffer.from(text));
let scratchFiles = 0;

async function open(text, extension = "ts") {
  const name = `scratch${++scratchFiles}.${extension}`;
  await write(name, text);
  return (await vscode.window.showTextDocument(fileUri(name))).document;
}

/** Tries until it passes, since servers start, and files are noticed, in their own time. */
async function eventually(attempt) {
  for (const deadline = Date.now() + 60_000; ; await sleep(250)) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

const endOf = (document) => document.positionAt(document.getText().length);
const rangeOf = (document, text) => {
  const start = document.getText().indexOf(text);
  return new vscode.Range(document.positionAt(start), document.positionAt(start + text.length));
};

function highlights(document, expected) {
  return eventually(async () => {
    const help = await executeCommand("vscode.executeSignatureHelpProvider", document.uri, endOf(document));
    const signature = help.signatures[help.activeSignature];
    const { label } = signature.parameters[signature.activeParameter ?? help.activeParameter];
    assert.equal(Array.isArray(label) ? signature.label.slice(...label) : label, expected);
  });
}

function applyAction(document, text, title) {
  return eventually(async () => {
    const actions = await executeCommand("vscode.executeCodeActionProvider", document.uri, rangeOf(document, text));
    assert.ok(await vscode.workspace.applyEdit(actions.find((action) => action.title === title).edit));
  });
}

const TESTS = {
  async "signature help comes from a file that is not open"() {
    await highlights(await open(`${HEAD}mailer.send("a", "b", `), "retries: number = 3");
  },

  async "other calls keep TypeScript's help"() {
    await highlights(await open("Math.max("), "...values: number[]");
  },

  async "it works in TSX, JavaScript and untitled documents"() {
    const content = `${HEAD}mailer.send("a", `;
    // An untitled document imports from the root of the workspace.
    const untitled = { language: "typescript", content: content.replace("./", "./src/") };
    for (const extension of ["tsx", "js", "jsx"])
      await highlights(await open(content, extension), "body?: string | null");
    await highlights(await vscode.workspace.openTextDocument(untitled), "body?: string | null");
  },

  async "it works in the scripts of Vue and Svelte files, and not in their markup"() {
    for (const extension of ["vue", "svelte"]) {
      const call = 'mailer.send("a", ';
      const document = await open(`<template>😀 ${call}</template>\n<script lang="ts">\n${HEAD}${call}`, extension);
      assert.equal(document.languageId, extension);
      await highlights(document, "body?: string | null");
      const inMarkup = rangeOf(document, call).end;
      assert.equal(await executeCommand("vscode.executeSignatureHelpProvider", document.uri, inMarkup), undefined);
    }
  },

  async "the hover has the card, and trusts one command"() {
    const document = await open(`${HEAD}mailer.send("a");`);
    await eventually(async () => {
      const hovers = await executeCommand("vscode.executeHoverProvider", document.uri, rangeOf(document, "send").start);
      const card = hovers.flatMap(({ contents }) => contents).find(({ value }) => value.includes("**retries**"));
      assert.deepEqual(card.isTrusted, { enabledCommands: ["describeDocs.showDocumentation"] });
    });
  },

  async "changes on disk are picked up"() {
    const document = await open('import { late } from "./late";\nlate(');
    await write("late.ts", "export function late(...[tries = 3]) {}");
    await highlights(document, "tries: number = 3");
    await write("late.ts", "export function late(...[tries = 4]) {}");
    await highlights(document, "tries: number = 4");
  },

  async "a hint that TypeScript shows is left out, by the setting that TypeScript follows"() {
    const document = await open("export function pair(...all: [/** One. */ left: number]) {}\npair(1);");
    const all = new vscode.Range(new vscode.Position(0, 0), endOf(document));
    const settings = vscode.workspace.getConfiguration();
    const [own, shared] = ["typescript", "js/ts"].map((section) => `${section}.inlayHints.parameterNames.enabled`);
    // Ours is a string, and TypeScript's is in parts.
    const shownBy = (expected) =>
      eventually(async () => {
        const hints = await executeCommand("vscode.executeInlayHintProvider", document.uri, all);
        assert.deepEqual(
          hints.map(({ label }) => (label === "left:" ? "us" : "TypeScript")),
          [expected],
        );
      });
    await shownBy("us");
    await settings.update(own, "all");
    await shownBy("TypeScript");
    if (settings.inspect(shared).defaultValue !== undefined) {
      await settings.update(shared, "none");
      await shownBy("us");
      await settings.update(shared, undefined);
    }
    await settings.update(own, undefined);
  },

  async "hints show until their setting is turned off"() {
    const document = await open(`${HEAD}mailer.send("a", "b", 2);`);
    const all = new vscode.Range(new vscode.Position(0, 0), endOf(document));
    const labels = async () =>
      (await executeCommand("vscode.executeInlayHintProvider", document.uri, all)).map(({ label }) => label);
    await eventually(async () => assert.deepEqual(await labels(), ["body:", "retries:"]));
    await vscode.workspace.getConfiguration("describeDocs").update("inlayHints.enabled", false);
    await eventually(async () => assert.deepEqual(await labels(), []));
  },

  async "a finding comes with its quick fix"() {
    const document = await open(
      'import { describe } from "describe-docs";\nclass A { @describe.argument("sise") f(size: number) {} }',
    );
    const codes = () =>
      vscode.languages
        .getDiagnostics(document.uri)
        .filter(({ source }) => source === "describe-docs")
        .map(({ code }) => code);
    await eventually(() => assert.deepEqual(codes(), ["unknown-parameter"]));
    await applyAction(document, "sise", 'Change to "size"');
    await eventually(() => assert.deepEqual(codes(), []));
  },

  async "the generator writes calls and the import"() {
    const document = await open("export function pause(...[ms = 5]) {}\n");
    await applyAction(document, "pause", "Describe arguments");
    assert.match(document.getText(), /^import \{ describe \}[^]*describe\.arglistitem\(0, "ms", 5, .*\)\(pause\);/);
  },

  async "the panel opens beside the editor"() {
    await executeCommand("describeDocs.showDocumentation");
    await eventually(() => assert.equal(vscode.window.tabGroups.all[1].activeTab.label, "Documentation"));
  },

  async "signature help gets ahead of a provider that took a typed comma"() {
    const provideSignatureHelp = () => ({ signatures: [{ label: "rival(a)", parameters: [{ label: "a" }] }] });
    const document = await open(`${HEAD}mailer.send("a", "b"`);
    const rival = vscode.languages.registerSignatureHelpProvider("typescript", { provideSignatureHelp }, ",");
    await executeCommand("cursorBottom");
    await executeCommand("type", { text: "," });
    await highlights(document, "retries: number = 3").finally(() => rival.dispose());
  },

  async "the server can be restarted"() {
    await executeCommand("describeDocs.restartServer");
    await highlights(await open(`${HEAD}mailer.send("a", "b", `), "retries: number = 3");
  },
};

exports.run = async () => {
  let failed = 0;
  console.log(`VS Code ${vscode.version}`);
  for (const [name, test] of Object.entries(TESTS)) {
    await test().then(
      () => console.log(`ok: ${name}`),
      (error) => console.log(`not ok (${++failed}): ${name}\n${error.stack}`),
    );
  }
  console.log(`editor: ${Object.keys(TESTS).length - failed} passed, ${failed} failed`);
  if (failed > 0) throw new Error("The editor suite failed.");
};
