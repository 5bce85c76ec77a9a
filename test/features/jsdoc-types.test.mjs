import { expect, test } from "vitest";
import { describeArguments } from "../../server/features/authoring/generate";
import { cardAt } from "../../server/features/cards/card-at";
import { check } from "../../server/features/checks/check";
import { hints } from "../../server/features/hints/hints";
import { hover } from "../../server/features/hover";
import { describeDocs } from "../support/command.mjs";
import { js } from "../support/files.mjs";
import { labelAt, open, wholeHelp } from "../support/workspace.mjs";

const FUNCTIONS = [
  "function(string, number=): void",
  "function(this:Date, ...number)",
  "function(new:Date, string, Object=)",
  "function({a: number}=, ...*): ?string",
  "?function(function(string=), [number, string])",
  "function()",
  "(function(string)|function(number, number=))",
  "(a: string, b?: number, ...c: Date[]) => void",
  "{ (a?: string): void, new (b: number): Date }",
];
const OTHERS = [
  ...[
    "*",
    "?",
    "?number",
    "number?",
    "!Object",
    "Object!",
    "number=",
    "...number",
    "...*",
    "number[]",
    "Array.<string>",
  ],
  ...[
    "Object.<string, number>",
    "{a: number, b}",
    "(string|number)",
    "'a'|'b'",
    "[a: string, b?: number]",
    "[string, number=]",
  ],
  ...[
    "typeof globalThis",
    "keyof Date",
    "import('./none').T",
    "module:a/b~C",
    "Function",
    "function",
    "Missing<*>",
    "",
  ],
];

/** The type in each place that JSDoc takes one. */
const program = (type) => `
/** @type {${type}} */
export const held = (town, crates = 4, ...more) => {};
/** @type {${type}} */
export function declared(town, { gap = 2 } = {}) { return arguments[2]; }
/** @typedef {${type}} Alias */
/**
 * @typedef {object} Options
 * @property {${type}} [run=1] Runs.
 */
/**
 * @param {${type}} job Does it.
 * @param {Options} [options]
 * @param {${type}} [first=2] Comes first.
 * @param {...${type}} others
 * @param {${type}} [last]
 * @returns {${type}}
 */
export function tagged(job, options, ...args) { job("a"); job(...args); options.run(1); return job; }
/** @param {Parameters<Alias>} args */
export function forwards(...args) { return held(...args); }
/** @param {${type}} args */
export function listed(...args) { const [a = 1] = args; }
export class Base { /** @type {${type}} */ send = held; /** @type {${type}} */ put(a, b = 1) {} }
export class Derived extends Base { put(...args) { super.put(...args); } }
export const cast = /** @type {${type}} */ (held);
held("a", 1, {}); new held("a"); declared("a", {}); tagged(held, { run: held }, 1, 2, held)("a", 1); forwards("a", 1); listed(1);
new Derived().put("a", 1); new Base().send("a"); cast("a", 1); held.call(null, "a"); held.apply(null, ["a"]); held.bind(null, "a")(1);
setTimeout(held, 1, "a", 2); held\`a\${1}\`; <Base run={held} />;
`;

test.each([...FUNCTIONS, ...OTHERS])("no feature fails on the type {%s}", async (type) => {
  const { workspace, path, text, ask } = open({
    "package.json": JSON.stringify({
      describeDocs: { checks: { "stale-default": "warning", "unknown-key": "warning" } },
    }),
    "main.jsx": program(type),
  });
  const code = text.replace(/\/\*\*[^]*?\*\//g, (comment) => " ".repeat(comment.length));
  const offsets = [...code.matchAll(/\w+|(?<=[({])/g)].map(({ index }) => index);
  const answers = await ask((scope) =>
    offsets.map((offset) => [hover, wholeHelp, cardAt, describeArguments].map((feature) => feature(scope, offset))),
  );
  expect(answers.some(([found]) => found)).toBe(true);
  const whole = { start: { line: 0, character: 0 }, end: { line: text.split("\n").length, character: 0 } };
  expect(await hints(workspace, path, whole, "all")).toBeDefined();
  expect(await check(workspace, path)).toBeDefined();
});

test("no command fails on any of them", () => {
  const types = [...FUNCTIONS, ...OTHERS];
  const { root } = open(Object.fromEntries(types.map((type, index) => [`m${index}.jsx`, program(type)])));
  expect(describeDocs(root, "export", "--all")).toMatchObject({ status: 0 });
  expect(describeDocs(root, "show", "--from", "./m0.jsx", "held")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("defaults to 4"),
  });
});

test("a Closure function type has the defaults of the function that it is on", async () => {
  const code = `/** @type {function(string, number=): void} */\nconst ship = (town, crates = 4) => {};\nship(‸);`;
  expect(await labelAt(js(code))).toBe("ship(arg0: string, arg1: number = 4): void");
});
