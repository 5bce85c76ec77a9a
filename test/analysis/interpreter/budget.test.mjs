// How far the interpreter goes in a function that is far longer than usual.
import { expect, test } from "vitest";
import { defaultsAt, keyDefaultsOf } from "../../support/defaults.mjs";
import { js } from "../../support/files.mjs";

const idle = (statements) => "use(big + 1);".repeat(statements);

test("helpers are followed for as long as fallbacks keep turning up", async () => {
  const keys = [..."abcdef"];
  const body = keys.map((key) => `${idle(150)} pad(o.${key});`).join("");
  expect(await keyDefaultsOf(body, "function pad(width = 5) {}")).toBe(keys.map((key) => `${key} = 5`).join(", "));
});

test("a table is worked out even where no more helpers are followed", async () => {
  const before = "const make = (x) => ({ x }), T = make(5);";
  expect(await keyDefaultsOf(`${idle(1000)} return { ...T, ...o };`, before)).toBe("x = 5");
});

test("a callback that may see any of hundreds of states of an object does not use up the budget", async () => {
  const keys = Array.from({ length: 150 }, (_, index) => `k${index}`);
  const steps = keys.map((key) => `if (o.${key} !== undefined) all.${key} = o.${key};`).join("");
  const body = `const all = { ${keys.map((key) => `${key}: 1`)} }; try { ${steps} } catch {} return o.x ?? 5;`;
  expect(await keyDefaultsOf(body)).toContain("x = 5");
});

test("a merge whose rounds cost too much counts as unread, and does not speak against its table", async () => {
  const table = `const T = { ${Array.from({ length: 12 }, (_, index) => `k${index}: null`)}, x: 5 };`;
  const body = `const all = {}; for (const key in { ...T, ...o }) { ${idle(150)} all[key] = pick(T[key], o[key]); }`;
  expect(await keyDefaultsOf(body, table)).toContain("x = 5");
});

test("an expression too deep for the stack is given up, and with it what the rest might undo", async () => {
  expect(await keyDefaultsOf(`use(o.x ?? 5); return big${" + big".repeat(3000)};`)).toBe("");
});

test("a function that holds thousands of others, each of which leads to all the rest, keeps what it declares", async () => {
  const inner = Array.from({ length: 3000 }, (_, at) => `const g${at} = () => g${(at + 1) % 3000}();`).join("\n");
  const code = `function f({ x = 5, ...rest }) {\n${inner}\nuse(rest); }\nf({ ‸ });`;
  expect(await defaultsAt(js(code))).toEqual(["x = 5"]);
});
