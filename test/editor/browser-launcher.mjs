#!/usr/bin/env node
// Stands in for the VS Code executable that @vscode/test-electron starts, and runs the suite in the browser build.
import { parseArgs } from "node:util";
import { EDITORS, startCodeServer } from "../../scripts/code-server.mjs";
import { fail } from "../../scripts/setup.mjs";
import { signIn } from "../support/editor/browser.mjs";

const GIVE_UP_MS = 600_000;
/** The editor runs without its native helpers and its gallery, and says so at length. */
const NOISE = /spdlog|native-watchdog|builtin extensions/i;

const { values, positionals } = parseArgs({ strict: false });
const editor = EDITORS[values.editor];
// Newer versions report to the page only when asked to. Older ones always do, and do not know the option.
const driver = editor === EDITORS.oldest ? [] : ["--vscode-option", "enable-smoke-test-driver"];
const server = await startCodeServer({ editor, args: ["--disable-workspace-trust", ...driver] });
const { browser, page } = await signIn(server);
setTimeout(fail, GIVE_UP_MS, "The editor suite did not finish.");

await page.exposeFunction("codeAutomationLog", (_, args) => NOISE.test(args.join()) || console.log(...args));
await page.exposeFunction("codeAutomationExit", (status) => void browser.close().then(() => process.exit(status)));
const remote = (key) => [key, `vscode-remote://${new URL(server.origin).host}${values[key]}`];
const payload = JSON.stringify([remote("extensionDevelopmentPath"), remote("extensionTestsPath")]);
await page.goto(
  `${server.origin}/?${new URLSearchParams({ folder: positionals[0], payload }).toString().replaceAll("+", "%20")}`,
);
