// Our help and other providers', when the server is stuck or another extension comes first.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { textOf } from "../support/editor/browser.mjs";
import { languageServersUnder, shows, useEditor } from "../support/editor/editor-window.mjs";
import { standInExtension } from "../support/editor/stand-in.mjs";

const OURS = "retries: number = 3";
const TYPESCRIPTS = "...args: unknown[]";
const CALL = 'mailer.send("a", "b", ';
/** Once its cause is over, this is long enough for something that must not happen to have happened. */
const SETTLE_MS = 1000;
/** If the extension were to register its signature help again, it would within this time. */
const RENEWAL_MS = 2500;

/** Signature help that answers on every call, as that of TypeScript's Native Preview does. */
const RIVAL = `const provideSignatureHelp = () => ({ signatures: [{ label: "rival()", parameters: [] }], activeSignature: 0 });
  vscode.languages.registerSignatureHelpProvider({ language: "typescript", pattern: "**/contested.ts" }, { provideSignatureHelp }, "(", ",");
  vscode.window.setStatusBarMessage("Rival " + (exports.count = (exports.count ?? 0) + 1));`;

const window = useEditor({
  otherExtension: (parent) => standInExtension(parent, "Register the rival", RIVAL),
  settings: { "typescript.inlayHints.variableTypes.enabled": true },
  // An inlay hint of TypeScript's, and one of ours.
  whenReady: /ticket.?: string[^]*retries:/,
  prepare(folder) {
    const script = `import { Mailer } from "./mailer";\nconst mailer = new Mailer();\nmailer.send("a", "b", 5);`;
    writeFileSync(join(folder, "src/contested.ts"), script);
    writeFileSync(
      join(folder, "src/Form.vue"),
      `<template>😀</template>\n<script setup lang="ts">\n${script}\n\n</script>`,
    );
  },
});
const servers = () => languageServersUnder(window.server.pid);

/** Returns what lets the server go on. */
function stopServer() {
  const [pid, ...others] = servers();
  expect(others).toEqual([]);
  process.kill(pid, "SIGSTOP");
  const resume = () => servers().includes(pid) && process.kill(pid, "SIGCONT");
  onTestFinished(resume);
  return resume;
}

/** Records each text that the highlighted parameter takes from now on. An empty one means that the hints closed. */
async function recordHints() {
  await window.page.evaluate(() => {
    const seen = (globalThis.seenHints = []);
    const note = () => {
      const text = document.querySelector(".parameter-hints-widget.visible .parameter.active")?.textContent ?? "";
      if (seen.at(-1) !== text) seen.push(text);
    };
    note();
    new MutationObserver(note).observe(document.body, { subtree: true, childList: true, attributes: true });
  });
  return () => window.page.evaluate(() => globalThis.seenHints);
}

/** Waits for the inlay hint in `CALL`, which the server gives after the help that was asked for before it. */
async function afterLateAnswers() {
  await shows(window.ui.code).toMatch(/body:.?"b"/);
  await sleep(SETTLE_MS);
}

test("with the server stopped TypeScript's help shows, and ours takes over with no key pressed", async () => {
  const { ui } = window;
  const resume = stopServer();
  await ui.typeAtEnd(CALL);
  await shows(ui.activeHint).toBe(TYPESCRIPTS);
  await ui.screenshot("server-stopped");
  const seen = await recordHints();
  resume();
  await shows(ui.activeHint).toBe(OURS);
  await afterLateAnswers();
  expect(await seen()).toEqual([TYPESCRIPTS, OURS]);
});

test("late help arrives after more has been typed in the call", async () => {
  const { ui } = window;
  const resume = stopServer();
  await ui.typeAtEnd("mailer.send(");
  await shows(ui.activeHint).toBe("topic: string");
  await ui.type('"a", "b", 12');
  await shows(ui.activeHint).toBe(TYPESCRIPTS);
  resume();
  await shows(ui.activeHint).toBe(OURS);
});

test("a call that was typed before the server started gets its help with no key pressed", async () => {
  const { ui } = window;
  stopServer();
  await ui.typeAtEnd(CALL);
  await shows(ui.activeHint).toBe(TYPESCRIPTS);
  process.kill(servers()[0], "SIGKILL");
  await shows(ui.activeHint).toBe(OURS);
});

test.each([
  ["were dismissed", ["Escape"]],
  ["closed as the cursor left the call", ["End", ";"]],
])("a late answer does not open hints that %s", async (_, keys) => {
  const { ui, page } = window;
  const resume = stopServer();
  await ui.typeAtEnd(CALL);
  await shows(ui.activeHint).toBe(TYPESCRIPTS);
  for (const key of keys) await page.keyboard.press(key);
  await shows(ui.hints).toBe("");
  const seen = await recordHints();
  resume();
  await afterLateAnswers();
  expect(await seen()).toEqual([""]);
  await ui.typeAtEnd(CALL);
  await shows(ui.activeHint).toBe(OURS);
});

test("with the server stopped, TypeScript's hover and completion show", async () => {
  const { ui, page } = window;
  stopServer();
  await ui.typeAtEnd("mailer.ret");
  await shows(page.locator(".suggest-widget .monaco-list-row.focused")).toContain("retry");
  await ui.hoverOver("Mailer");
  await shows(ui.hover).toMatch(/^(?![^]*Loading)[^]*Mailer/);
});

test("with the server stopped TypeScript's inlay hints show, and ours join them with no key pressed", async () => {
  const { ui } = window;
  const resume = stopServer();
  await ui.typeAtEnd('const sent = mailer.send("a", "b");');
  await shows(ui.code).toMatch(/sent.?: number/);
  resume();
  await shows(ui.code).toMatch(/sent.?: number.*body:.?"b"/);
});

test("in a Vue file, where nobody else answers, late help opens by itself", async () => {
  const { ui, page } = window;
  await ui.openFile("Form.vue");
  await shows(ui.code).toContain("retries:");
  const resume = stopServer();
  for (const key of ["Control+End", "ArrowUp"]) await page.keyboard.press(key);
  await ui.type(CALL);
  await sleep(SETTLE_MS);
  expect(await textOf(ui.hints)).toBe("");
  resume();
  await shows(ui.activeHint).toBe(OURS);

  const resumeAgain = stopServer();
  await ui.type("5, ");
  await shows(ui.hints).toBe("");
  resumeAgain();
  await shows(ui.activeHint).toBe("...tags: string[]");
});

test("restarting a stuck server leaves one new one, each time", async () => {
  const { ui, page } = window;
  for (const isStuck of [true, false, true]) {
    const [old] = servers();
    if (isStuck) stopServer();
    await ui.command("Describe: Restart Server");
    await expect.poll(() => servers().filter((pid) => pid !== old), { timeout: 30_000 }).toHaveLength(1);
    await ui.typeAtEnd(CALL);
    await shows(ui.activeHint).toBe(OURS);
    expect(servers()).toEqual([expect.toSatisfy((pid) => pid !== old)]);
  }
  expect(await textOf(page.locator(".notification-toast"))).toBe("");
});

test("our help stays ahead of an extension that registers late, which keeps the other calls", async () => {
  const { ui, page } = window;
  await ui.openFile("contested.ts");
  for (const count of [1, 2]) {
    await ui.command("Register the rival");
    await shows(page.locator(".statusbar")).toContain(`Rival ${count}`);
    await ui.typeAtEnd(CALL);
    await shows(ui.activeHint).toBe(OURS);
  }
  await ui.typeAtEnd("Math.max(");
  await shows(ui.hints).toContain("rival()");
  await sleep(RENEWAL_MS);
  expect(await textOf(ui.hints)).toContain("rival()");
});
