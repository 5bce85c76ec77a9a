// What is shown of the platform's defaults, and where nothing is.
import { expect, test } from "vitest";
import { defaultBasisOf, defaultSourceOf } from "../../runtime/default-source";
import { WRITTEN_OPTIONS } from "../../server/analysis/readers/platform/tables";
import { cardAt } from "../../server/features/cards/card-at";
import { keyNote } from "../../server/features/key-note";
import { noteText } from "../../server/render/default-text";
import { installed, tsconfig } from "../support/files.mjs";
import { activeLabel, helpAt, hoverAt, hoverText, open } from "../support/workspace.mjs";

const inNode = (code) => ({
  ...installed("@types/node", "undici-types"),
  "tsconfig.json": tsconfig({ lib: ["esnext"], types: ["node"] }),
  "main.ts": `import * as fs from "node:fs";
import * as fs_promises from "fs/promises";
import * as child_process from "child_process";
import * as stream from "stream";
import * as util from "util";\n${code}`,
});

test.each([
  ["document.body.‸scrollIntoView();", 'block = "start" · inline = "nearest" · behavior = "auto"'],
  [`new ‸Response("a");`, 'status = 200 · statusText = ""'],
  [`Response.‸redirect("a");`, "status = 302"],
  [`‸open("a");`, 'target = "_blank"'],
  [`window.‸open("a");`, 'target = "_blank"'],
  [`new ‸TextDecoder();`, 'label = "utf-8"'],
  [`class Own extends Response {}\nnew ‸Own();`, 'status = 200 · statusText = ""'],
  [`new Intl.‸RelativeTimeFormat();`, 'numeric = "always" · style = "long"'],
  [`"a".‸localeCompare("b");`, 'usage = "sort" · sensitivity = "variant"'],
])("%s", async (code, defaults) => expect(await hoverAt(code)).toEqual([`Defaults ${defaults}`]));

test.each([
  [`‸fetch("/a", {});`, true],
  [`window.‸fetch("/a", {});`, true],
  [`declare const api: { load: typeof fetch };\napi.‸load("/a", {});`, false],
  [`‸fetch(new URL("/a"), {});`, true],
  [`const load = fetch;\n‸load("/a", {});`, true],
  [`‸fetch(new Request("/a", { method: "PUT" }), {});`, false],
  [`declare const input: RequestInfo;\nnew ‸Request(input, {});`, false],
  [`declare const input: any;\n‸fetch(input, {});`, false],
  [`function retry(load: typeof fetch) { ‸load("/a"); }`, false],
  [`declare const wrap: <T>(fn: T) => T;\nconst load = wrap(fetch);\n‸load("/a", {});`, false],
  [`declare function fetch(url: string, init?: RequestInit): void;\n‸fetch("/a", {});`, false],
])("a request's defaults are those of the platform's own function, given an address: %s", async (code, isShown) => {
  expect((await hoverAt(code))[0].includes('method = "GET"')).toBe(isShown);
});

test("a dictionary has no defaults where it is only data, or is given to other code", async () => {
  const code = `declare const all: ResponseInit[];\nall.‸push({});\ndeclare function keep(init?: ResponseInit): void;\n‸keep({});`;
  expect(await hoverAt(code)).toEqual(["silent", "silent"]);
});

test("the calls of an ordinary page keep TypeScript's hover and signature help", async () => {
  const code = `const link = document.querySelector‸("a")!;
    link.addEventListener‸("click", () => {}); link.focus‸(); link.cloneNode‸(true); link.classList.toggle‸("a");
    link.dispatchEvent‸(new CustomEvent‸("a")); document.createElement‸("p"); setTimeout‸(() => {}, 9); scrollTo‸(0, 0);
    history.pushState‸(1, ""); new URLSearchParams‸(); new FormData‸(); confirm‸("a"); console.log‸([1].map‸(String));`;
  const answers = await open(code).askAll((scope, offset) => [
    hoverText(scope, offset - 1),
    activeLabel(scope, offset + 1),
  ]);
  expect(answers).toEqual(Array(16).fill(["silent", "silent"]));
});

test("a flag shows among the keys of an object, and in the note", async () => {
  const code = `document.addEventListener("click", () => {}, { ‸ });`;
  expect(await helpAt(code)).toMatch(/once.*= false/);
  expect(noteText(await open(code).ask((scope, offset) => keyNote(scope, offset, "once")))).toBe(
    "once defaults to false",
  );
});

test("a dictionary inside another has its own", async () => {
  expect(await helpAt(`navigator.credentials.get({ publicKey: { ‸ } });`)).toMatch(/userVerification.*= "preferred"/);
});

test("the table wins over a comment in Node's types", async () => {
  const { card } = await open(inNode("util.inspect(1, { ‸ });")).ask(cardAt);
  const compact = card.documentation.arguments[1].keywords.find(({ name }) => name === "compact");
  expect([compact.defaultValue, defaultBasisOf(defaultSourceOf(compact))]).toEqual(["3", "platform"]);
});

test("a function that is promisified keeps its defaults", async () => {
  const [shown] = await hoverAt(inNode(`const run = util.promisify(child_process.exec);\n‸run("a", {});`));
  expect(shown).toContain("maxBuffer = 1024 * 1024");
});

const callOf = (callee) => {
  const name = callee.replace("/", "_");
  if (/^(Number|BigInt)\./.test(callee)) return `${callee.replace(".", "(1).")}("en", { ‸ })`;
  if (callee === "String.localeCompare") return `"a".localeCompare("b", "en", { ‸ })`;
  if (callee.startsWith("stream.")) return `new ${name}({ ‸ })`;
  if (/^(fetch|Request)$/.test(callee)) return `${callee === "Request" ? "new " : ""}${name}("a", { ‸ })`;
  if (!callee.includes(".")) return `new Intl.${name}("en", { ‸ })`;
  const second = /(writeFile|appendFile|cp)(Sync)?$/.test(callee) ? '"b", ' : "";
  return `${name}("a", ${second}{ ‸ }${/^fs\.(?!create|.*Sync)/.test(callee) ? ", () => {}" : ""})`;
};

test("every callee in the written tables is found under its name", async () => {
  const callees = Object.keys(WRITTEN_OPTIONS);
  const cards = await open(inNode(callees.map(callOf).join(";\n"))).askAll(cardAt);
  const hasRow = ({ card }) =>
    card.documentation.arguments.some(({ keywords }) => keywords?.some((key) => defaultSourceOf(key) === "platform"));
  expect(callees.filter((_, index) => !hasRow(cards[index]))).toEqual([]);
});
