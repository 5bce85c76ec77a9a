import { expect, test } from "vitest";
import { defaultsAt } from "../../../support/defaults.mjs";
import { js } from "../../../support/files.mjs";
import { labelAt, parameterTextAt } from "../../../support/workspace.mjs";

const keysOf = async (fn) => (await parameterTextAt(js(`function f${fn}\nf(‸);`)))[0];

test.each([
  [`({ every = 5 }) {}`, "- every number = 5"],
  [`({ every: e = 5, "a-b": c = 1 } = {}) {}`, "- every number = 5\n- a-b number = 1"],
  [`(o) { const { every = 5, other } = o; }`, "- every any = 5\n- other any"],
  [`(o) { if (!o || o.off) return; const { every = 5 } = o ?? {}; }`, "- every any = 5"],
  [`(o) { o = o || {}; const { a, ...rest } = o; const { every = 5 } = rest; }`, "- every any = 5\n- a any"],
  [`(...args) { const [{ every = 5 }] = args; }`, "- every any = 5"],
  [`(_a) { var _b = _a === void 0 ? {} : _a, _c = _b.every, every = _c === void 0 ? 5 : _c; }`, "- every any = 5"],
])("function f%s", async (fn, expected) => {
  expect(await keysOf(fn)).toBe(expected);
});

test.each([
  "o = { ...base, ...o };",
  "if (x) return fill({ ...o });",
  "o = fill(o);",
  "fill(); function fill() { o.every = 9; }",
  "if (x) return o.every ?? 9;",
])("a pattern is not believed after %s", async (code) => {
  expect(await keysOf(`(o) { ${code} const { every = 5 } = o; }`)).toBe("silent");
});

test.each(["if (x) fill(o);", "fill(o);", "o.fill();", "fill([o]);"])(
  "a pattern is assumed to hold after %s",
  async (code) => {
    expect(await keysOf(`(o) { ${code} const { every = 5 } = o; }`)).toBe("- every any = 5");
  },
);

test("a pattern in the body shows that required keys are options", async () => {
  const code = `function f(given: {\n/** Whose. */\nname: string }) { const { name } = given; }\nf(‸);`;
  expect(await parameterTextAt(code)).toEqual(["- name string (required) — Whose."]);
});

test("a nested pattern", async () => {
  const code = `function f({ retry: { pause = 9 } = {} }) {}\nf({ retry: { ‸ } });`;
  expect(await parameterTextAt(js(code))).toEqual(["- pause number = 9"]);
});

test("the code beats a comment, and the label is TypeScript's", async () => {
  const code = `function f({ n = 3 }: {\n/** N.\n * @default 9 */\nn?: number }) {}\nf(‸);`;
  expect(await parameterTextAt(code)).toEqual(["- n number = 3 — N."]);
  expect(await labelAt(code)).toBe("f({ n }: { n?: number; }): void");
});

test.each([
  ["an instance", `class P { x?: number }\nfunction f(p: P) { return p.x ?? 1; }`],
  ["a key that callers are not offered", `function f(o: { a?: 1 }) { const { hidden = 1 } = o as any; }`],
])("nothing is said for %s", async (_, code) => {
  expect(await labelAt(`${code}\nf(‸);`)).toBe("silent");
});

test("in JavaScript, the keys of a function that the rest is handed to are the caller's too", async () => {
  const code =
    "function dock({ berths = 6 }) {}\nfunction pier({ length = 80, ...rest } = {}) { dock(rest); }\npier(‸);";
  expect(await defaultsAt(js(code))).toEqual(["length = 80, berths = 6"]);
});

test("a module that require can call has the keys of its default export", async () => {
  const files = (code) => ({
    "node_modules/brake/index.d.ts": "export default function brake(options?: { limit?: number }): void;",
    "node_modules/brake/index.js": `function brake(o) { return { limit: 5, ...o }; }\n${code}`,
    "main.js": `const brake = require("brake");\nbrake({ ‸ });`,
  });
  expect(await parameterTextAt(files("module.exports = brake;\nmodule.exports.default = brake;"))).toEqual([
    "- limit number = 5",
  ]);
  expect(await parameterTextAt(files("exports.default = brake;"))).toEqual(["silent"]);
});
