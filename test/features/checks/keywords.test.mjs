import { expect, test } from "vitest";
import { IMPORT } from "../../support/files.mjs";
import { findingsIn, on } from "../../support/findings.mjs";

const OPEN = "put(key: string, options?: Record<string, unknown>) {}";
const TYPED = "put(key: string, options?: { ttl?: number; retry?: { pause: number } | false }) {}";

test.each([
  [[`keyword(" ")`, `keyword("a", 1, "")`], OPEN, ['blank-text: " "', 'blank-text: ""']],
  [[`keyword("a", 5, Number)`], OPEN, ["bad-text: 5"]],
  [
    [`keyword("a", "First.", "string")`, `keyword("b", 1, "B.", "number")`],
    OPEN,
    ['string-as-type: "string"', 'string-as-type: "number"'],
  ],
  [[`keyword("a")`, `keyword('a')`, `keyword("options.a")`], OPEN, ["duplicate: 'a'", 'duplicate: "options.a"']],
  [
    [`keyword("ttl", "T.", String)`, `keyword("retry.pause", "P.", Date)`],
    TYPED,
    ["type-conflict: String", "type-conflict: Date"],
  ],
  [
    [`keyword("ttl", "60", "T.")`, `keyword("other", true, "O.", Number)`],
    TYPED,
    ['type-conflict: "60"', 'unknown-key: "other"', "type-conflict: true"],
  ],
  [[`keyword("a", "A.", String)`], "put(options: Record<string, number>) {}", ["type-conflict: String"]],
  [
    [`keyword("ttl", 60, "T.")`, `keyword("retry.pause", 1, "P.")`, `keyword("same", 300, "S.")`],
    "put({ ttl = 30, retry: { pause = 2 }, same = N }: any) {}",
    ["default-drift: 60", "default-drift: 1"],
  ],
  [[`keyword("every", 5, "E.")`], "put(options: any) { const { every: step = 500 } = options; }", ["default-drift: 5"]],
  [[`keyword("ttl")`], "put(...args: unknown[]) {}", ['unknown-parameter: "ttl"']],
  [
    [`keyword("ttl")`, `keyword("options.ttl")`],
    "put(options: object, done?: boolean) {}",
    ['unknown-parameter: "ttl"'],
  ],
  [
    [`keyword("ttl.unit")`, `keyword("key.size")`],
    TYPED,
    ['unknown-parameter: "ttl.unit"', 'unknown-parameter: "key.size"'],
  ],
  [
    [`keyword("ttl", "T.", Number)`, `keyword("retry.pause", 1, "P.", Number)`, `keyword("extra.deep")`],
    TYPED,
    [`unknown-key: "extra.deep"`],
  ],
  [[`arglistitem(0, "options")`, `keyword("options.ttl", 1, "T.", Number)`], "put(...args: unknown[]) {}", []],
  [[`arglistitem(unknown, "options")`, `keyword("options.ttl")`], "put(...args: unknown[]) {}", []],
  [[`keyword("a.x")`, `keyword("b.x")`, `keyword(unknown)`], "put<T>(a: T, b: Missing) {}", []],
])("%j on %s", async (calls, method, expected) => {
  expect((await findingsIn(on(calls, method))).found).toEqual(expected);
});

test("a key that one overload can hold is held, and JavaScript's guessed types do not count", async () => {
  const overloads = `function f(a: string): void;\nfunction f(a: string, options: {}): void;\nfunction f(...all: unknown[]) {}`;
  expect((await findingsIn(`${IMPORT}${overloads}\ndescribe.keyword("ttl")(f);`)).found).toEqual([]);
  const guessed = `${IMPORT}function f(options = "") {}\ndescribe.keyword("ttl", "T.", Number)(f);`;
  expect((await findingsIn({ "main.js": guessed })).found).toEqual([]);
});

test.each([
  [`{ ttl: "soon", retry: { pause: [] } }`, ['wrong-type: "soon"', "wrong-type: []"]],
  [`{ ...unknown, "ttl": true }`, ["wrong-type: true"]],
  [`{ ttl }`, ["wrong-type: ttl"]],
  [`{ ttl: 1, other: "x", retry: { pause: unknown, more: 1 }, note: 5 }`, []],
  [`{ ttl: undefined, retry: unknown }`, []],
  [`{ ttl: "soon", ...unknown }`, []],
])("a call with %s", async (literal, expected) => {
  const keywords = [
    `keyword("ttl", 60, "T.", Number)`,
    `keyword("retry.pause", "P.", Number)`,
    `keyword("note", "N.")`,
  ];
  const code = `${on(keywords, OPEN)}\nconst ttl = "soon";\nnew Box().put("k", ${literal});`;
  expect((await findingsIn(code)).found).toEqual(expected);
});

test("the keys of a position are checked in calls too", async () => {
  const box = on([`arglistitem(0, "a")`, `arglistitem(1, "options")`, `keyword("options.ttl", "T.", Number)`]);
  const { findings } = await findingsIn(`${box}\nnew Box().put({ ttl: "a" }, { ttl: "b" });`);
  expect(findings.map(({ message }) => message)).toEqual(['ttl takes number, but this value has the type "b".']);
});

test.each([
  ['"retries"', "options: { maxRetries?: number }", '"maxRetries"'],
  ['"options.ttl"', "opts: { ttl?: number }", '"opts.ttl"'],
  ['"options.ttl"', "opts: { ttl?: number }, last: { gap?: 1 }", '"opts.ttl"'],
  ['"options.ttl"', "{ ttl = 1 } = {}", '"ttl"'],
  ["'o.retry.puase'", "o: { retry?: { pause?: 1; tries?: 1 } }, last: 1", "'o.retry.pause'"],
  ['"retyr.pause"', "o?: { retry?: { pause?: 1 } } | { gap: 1 }", '"retry.pause"'],
])("the key %s, which (%s) lacks, is a hint with a fix to %s", async (name, parameters, mended) => {
  const { findings, found, fixed } = await findingsIn(on([`keyword(${name}, "T.")`], `put(${parameters}) {}`));
  expect([found, findings[0].severity]).toEqual([[`unknown-key: ${name}`], "hint"]);
  expect(fixed).toContain(`keyword(${mended},`);
});

test.each([
  ['keyword("retries")', "options: { timeout?: 1 }"],
  ['keyword("ttl")', "options: { url?: 1 }"],
  ['keyword("sise")', "options: { size?: 1; side?: 1 }"],
  ['keyword("options.gone")', "opts: { ttl?: 1 }"],
  ['keyword("ttl")', "a: object, b: object, last: 1"],
  ['argument("retries")', "timeout: 1"],
])("%s on (%s) has no fix, since it would be a guess", async (call, parameters) => {
  const { findings } = await findingsIn(on([call], `put(${parameters}) {}`));
  expect(findings.map(({ fix }) => fix)).toEqual([undefined]);
});

test.each(["settings: object", "settings: { ttl?: 1 }, other: { gap?: 1 }"])(
  "a key that the last parameter cannot hold is moved to the one that can: %s",
  async (parameters) => {
    const { findings, fixed } = await findingsIn(on(['keyword("ttl")'], `put(${parameters}, done: boolean) {}`));
    expect(findings[0].message).toMatch(/Write it as "settings\.ttl"\.$/);
    expect(fixed).toContain('keyword("settings.ttl")');
  },
);

test.each([
  ...[
    "any",
    "object",
    "{}",
    "Object",
    "Record<string, 1>",
    "{ a: 1; [key: `t${string}`]: 1 }",
    "{ a: 1 } | { ttl: 1 }",
  ],
  ...["T", "T & { a: 1 }", "Missing", "Heir", "{ a: 1 } & { ttl?: 1 }"],
])("no key is unknown to %s", async (type) => {
  const code = `${on(['keyword("ttl", "T.")'], `put<T extends { a: 1 }>(options: ${type}) {}`)}\ninterface Heir extends Missing { a: 1 }`;
  expect((await findingsIn(code)).found).toEqual([]);
});

test("a described default is compared with any proved fallback, and not only with a pattern", async () => {
  const drift = async (call, body) =>
    (await findingsIn(on([call], `put(o: any, ...args: any[]) { return ${body}; }`))).found;
  expect(await drift('keyword("ttl", 60, "T.")', "o.ttl ?? 90")).toEqual(["default-drift: 60"]);
  expect(await drift('arglistitem(0, "ttl", 60, "T.")', "args[0] ?? 90")).toEqual(["default-drift: 60"]);
  expect(await drift('keyword("ttl", 60, "T.")', "o.ttl ?? 6e1")).toEqual([]);
});

test("an unknown key is not changed to one that is described already", async () => {
  const { findings } = await findingsIn(on(['keyword("gab", "G.")', 'keyword("gap", "G.")'], "put(o: { gap: 1 }) {}"));
  expect(findings.map(({ message, fix }) => [message, fix])).toEqual([
    ['The type { gap: 1; } has no key "gab". Remove this call, or add the key.', undefined],
  ]);
});
