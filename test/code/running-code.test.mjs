import { expect, test } from "vitest";
import { defaultsAt, defaultsOnCard } from "../support/defaults.mjs";
import { doc } from "../support/files.mjs";
import { open } from "../support/workspace.mjs";

const SHARED = `declare const hurry: boolean;
function fast(wait = 1) {}
function quick(wait = 1) {}
function slow(wait = 9) {}
function bare(wait?: number) { return 1; }
class Van { go(wait = 2) {} }
class Bus extends Van { go(wait = 3) {} }\n`;
const shown = async (code) => (await defaultsAt(SHARED + code))[0];

test.each([
  ["const f: typeof fast = (wait = 5) => fast(wait);\nf(‸);", "wait = 5"],
  ["const f: typeof fast = (wait) => slow(wait);\nf(‸);", "wait = 9"],
  ["declare const f: typeof fast;\nf(‸);", "wait = 1"],
  ["function f(...[wait = 5]: Parameters<typeof fast>) { fast(wait); }\nf(‸);", "wait = 5"],
  ["function f(...args: Parameters<typeof fast>) { slow(...args); }\nf(‸);", "wait = 9"],
  ["const f = hurry ? fast : quick;\nf(‸);", "wait = 1"],
  ["const make = () => ({ f(wait = 5) {} });\nconst { f } = make();\nf(‸);", "wait = 5"],
  ["function use(van: Van) { van.go(‸); }", "wait = 2"],
  ["function use(vans: Van[]) { vans[0].go(‸); }", "wait = 2"],
  ["function use(van: Pick<Van, 'go'>) { van.go(‸); }", "wait = 2"],
  ["class A { constructor(private van: Van) {} f() { this.van.go(‸); } }", "wait = 2"],
  ["class A { van: Van | null = null; f() { this.van?.go(‸); } }", "wait = 2"],
  ["const van: Van = new Bus();\nvan.go(‸);", "wait = 3"],
  ["class Car extends Bus { go() { super.go(‸); } }", "wait = 3"],
  ["const f = new Van().go.bind(null);\nf(‸);", "wait = 2"],
  ["namespace n { export function f(wait = 5) {} }\nn.f(‸);", "wait = 5"],
  ["declare function keep<T>(fn: T): T;\nconst f = keep(slow);\nf(‸);", "wait = 9"],
])("the default is that of the code that runs: %s", async (code, expected) => {
  expect(await shown(code)).toBe(expected);
});

test.each([
  "const f: typeof fast = (wait) => {};\nf(‸);",
  `${doc("@param [wait=4]")}function tagged(wait?: number) {}\nconst f: typeof tagged = (wait) => {};\nf(‸);`,
  "function f(...args: Parameters<typeof fast>) { bare(...args); }\nf(‸);",
  "const f = hurry ? fast : slow;\nf(‸);",
  "(hurry ? fast : slow).call(null, ‸);",
  "for (const f of [fast, slow]) f(‸);",
  "[fast, slow].forEach((f) => f(‸));",
  "const all = [fast, slow];\nall[Date.now()](‸);",
  "new Map([[1, fast], [2, slow]]).get(2)!(‸);",
  "function pick() { if (hurry) return fast; return slow; }\npick()(‸);",
  "declare function pick<T>(a: T, b: T): T;\npick(fast, slow)(‸);",
  "declare const more: {};\n({ f: fast, ...more }).f(‸);",
  "const o = hurry ? { f: fast } : { f: slow };\no.f(‸);",
  "function use(f = fast) { f(‸); }",
  "function use({ f = fast }) { f(‸); }",
  "function use(o: { f: typeof fast }) { o.f(‸); }",
  "let f = fast;\nf = slow;\nf(‸);",
  "let f = fast;\n[f] = [slow];\nf(‸);",
  "const o = { f(wait = 1) {} };\no.f = slow;\no.f(‸);",
  "function use(van: Van) { van.go = slow; van.go(‸); }",
  "class A { f = (wait = 1) => {}; swap() { this.f = slow; } }\nnew A().f(‸);",
])("another function may run: %s", async (code) => {
  expect(await shown(code)).toBe("");
});

test("a default that was kept is found anew when a helper or a table is edited", async () => {
  const helper = (value) =>
    `import { USUAL } from "./usual";\nexport function settle(o: any) { const padding = "${"-".repeat(40)}"; return { ...USUAL, y: ${value}, ...o }; }`;
  const project = open({
    "usual.ts": "export const USUAL = { x: 1 };",
    "helper.ts": helper(2),
    "lib.ts": `import { settle } from "./helper";\nexport function f(o?: { x?: number; y?: number }): void { settle(o); }`,
    "main.ts": `import { f } from "./lib";\nf(‸);`,
  });
  const seen = [await project.ask(defaultsOnCard)];
  project.workspace.edit(`${project.root}/helper.ts`, helper(3));
  seen.push(await project.ask(defaultsOnCard));
  project.workspace.edit(`${project.root}/usual.ts`, "export const USUAL = { x: 4 };");
  seen.push(await project.ask(defaultsOnCard));
  expect(seen).toEqual(["x = 1, y = 2", "x = 1, y = 3", "x = 4, y = 3"]);
});
