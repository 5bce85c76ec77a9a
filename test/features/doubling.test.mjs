// Code in which each of 30 levels leads to the one below in two ways. A walk that forgets where it has been takes 2^30
// steps on it, and is stopped at the time limit, which fails the test.
import { expect, test } from "vitest";
import { check } from "../../server/features/checks/check";
import { hints } from "../../server/features/hints/hints";
import { IMPORT } from "../support/files.mjs";
import { hoverText, open, wholeHelp } from "../support/workspace.mjs";

const levels = (line) => Array.from({ length: 30 }, (_, below) => line(below + 1, below)).join("\n");
const KEY = "{\n/** How hot.\n * @default 180 */\nheat?: number }";
const TRIP = "...args: [/** Where to. */ heat: number]";

test.each([
  [
    "picks from unions",
    `type U0 = ${KEY};\n${levels((n, m) => `type U${n} = (Pick<U${m}, "heat"> & { a?: 1 }) | (Pick<U${m}, "heat"> & { b?: 1 });`)}
declare function f(options?: U30): void;\n‸f({ hea‸ });`,
  ],
  [
    "options that hold two of the next",
    `interface O0 ${KEY}\n${levels((n, m) => `interface O${n} extends O0 { a?: O${m}; b?: O${m} }`)}
function f(options?: O30) {}\n‸f({ a: {}, hea‸ });`,
  ],
  [
    "functions that hand their list on twice",
    `function g0(${TRIP}) {}\n${levels((n, m) => `function g${n}(...args: any[]) { ${`g${m}(...(args as [1])); g${m}.apply(null, args as [1]);`.repeat(6)} }`)}
function f(${TRIP}) { g30(...args); }\ng8(1); g30(1); ‸f(‸1);`,
  ],
  [
    "lists that are typed by two others",
    `function g0(${TRIP}) {}\n${levels((n, m) => `function g${n}(...args: Parameters<typeof g${m}> | Parameters<typeof g${m}>) {}`)}
function f(${TRIP}) {}\ng8(1); g30(1); ‸f(‸1);`,
  ],
  [
    "methods that override one and implement another",
    `class C0 { f(...args: unknown[]) {} }
${levels((n, m) => `class C${n} extends C${m} implements C${m} { f(...args: unknown[]) {} }`)}
function f(${TRIP}) {}\nnew C30().f(1); ‸f(‸1);`,
  ],
  [
    "values that are made of two others",
    `const c0 = { f(${TRIP}) {} };\ndeclare const coin: boolean;\n${levels((n, m) => `const c${n} = coin ? c${m} : c${m};`)}\nc30.‸f(‸1);`,
  ],
])("%s", async (_, code) => {
  const described = `${IMPORT}class Other { @describe.arglistitem(0, "a") go(...args: unknown[]) {} }\n`;
  const { ask, offsets, workspace, path } = open(described + code);
  const whole = { start: { line: 0, character: 0 }, end: { line: 999, character: 0 } };
  expect(await ask(hoverText, offsets[0])).toContain("heat");
  expect(JSON.stringify(await ask(wholeHelp, offsets[1]))).toContain("heat");
  expect(await hints(workspace, path, whole, "none")).toBeDefined();
  expect(await check(workspace, path)).toEqual([]);
});
