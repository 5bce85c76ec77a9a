import { expect, test } from "vitest";
import { hover } from "../../../../server/features/hover";
import { hoverText } from "../../../../server/render/hover-card";
import { MARKDOWN } from "../../../../server/render/writer";
import { defaultsAt } from "../../../support/defaults.mjs";
import { doc, js } from "../../../support/files.mjs";
import { withReact } from "../../../support/jsx.mjs";
import { hoverAt, labelAt, open, parameterTextAt } from "../../../support/workspace.mjs";

test.each([
  ['@default "    "', '"    "'],
  ["@default 99,", "99"],
  ["@default 99.", "99"],
  ["@default\n * // Where the config is.\n * here()", "here()"],
  ['@default "a // b" // Odd.', '"a // b"'],
  ["@default https://a.b/c", "https://a.b/c"],
  ["Size.\n *\n * Default: `5`. More follows.", "5"],
  ["Size. Defaults to `5` on Linux.", undefined],
])("a member's comment: %s", async (comment, value) => {
  const code = `declare function f(o: {\n${doc(comment)}x?: unknown }): void;\nf({ ‸ });`;
  expect(await defaultsAt(code)).toEqual([value ? `x = ${value}` : ""]);
});

test.each([
  ["@param {string} [who=the night shift] Owner.", "the night shift"],
  ["@param {string} [who=me]: Owner.", "me"],
  ["@param {string} [who=the owner's son] Owner.", "the owner's son"],
  ['@param {string} [who="a  b"] Owner.', '"a  b"'],
])("%s", async (tag, value) => {
  const files = js(`${doc(tag)}function f(who) {}\nf(‸);`);
  expect(await defaultsAt(files)).toEqual([`who = ${value}`]);
  expect((await parameterTextAt(files))[0]).toMatch(/^Owner\./);
});

test("the tags in the JavaScript behind a declaration", async () => {
  const tags = doc(
    "@param {number} [size=1] Size.",
    "@param {boolean} [opts.deep=false] Deep.",
    "@param [opts.hidden=2]",
  );
  const files = {
    "node_modules/bell/index.d.ts": "export declare function f(size?: number, options?: { deep?: boolean }): void;",
    "node_modules/bell/index.js": `${tags}export function f(size, opts) { return native(size, opts); }`,
    "main.ts": `import { f } from "bell";\nf(‸);`,
  };
  expect(await defaultsAt(files)).toEqual(["size = 1, deep = false"]);
});

test.each([
  `${doc("@param text What to print.", "@param gap Space between.")}function f({ text, gap = 4 }: { text: string; gap?: number }) {}`,
  "function f({\n/** What to print. */\ntext,\n/** Space between. */\ngap = 4 }: { text: string; gap?: number }) {}",
])("a pattern's keys are described by %j", async (code) => {
  expect(await parameterTextAt(`${code}\nf({ ‸ });`)).toEqual([
    "- text string (required) — What to print.\n- gap number = 4 — Space between.",
  ]);
});

test("a tag and a comment on the same element of a tuple are both kept", async () => {
  const code = `${doc("@param times How often.")}declare function f(...args: [/** Rings. */ times?: number]): void;\nf(‸);`;
  expect(await parameterTextAt(code)).toEqual(["How often.\nRings."]);
});

const ENUMS = "enum Target { Vector, Pixels } enum Mode { Slow = 'slow' }";

test.each([
  ['"false"', "boolean", "false"],
  ["'180'", "number", "180"],
  ["'180'", "string | number", "'180'"],
  ["'undefined'", "string", undefined],
  ["null", "string", undefined],
  ["null", "string | null", "null"],
  ["'wide'", "'a' | 'b'", undefined],
  ["auto", "'auto' | number", '"auto"'],
  ["true", "T extends 1 ? false : 0", undefined],
  ["5", "number & { unit: 'ms' }", "5"],
  ["1", "Target", "Target.Pixels"],
  ["'slow'", "Mode", "Mode.Slow"],
  ["false", "B", "false"],
])("a comment's %s, for the type %s, is shown as %s", async (claimed, type, value) => {
  const declare = (tag, list) => `${ENUMS}\n${tag}declare function f<T, B extends boolean>(${list}, b?: B): void;`;
  const onKey = `${declare("", `o: {\n${doc(`@default ${claimed}`)}x?: ${type} }`)}\nf({ ‸ }, true);`;
  const onParameter = `${declare(doc(`@param [x=${claimed}]`), `x?: ${type}`)}\nf(‸undefined, true);`;
  for (const code of [onKey, onParameter]) expect(await defaultsAt(code)).toEqual([value ? `x = ${value}` : ""]);
});

test("a number in a dependency's code is shown as the member of its enum", async () => {
  const files = {
    "node_modules/draw/index.d.ts":
      "export enum Target { Vector = 0, Pixels = 1 }\nexport function draw(target?: Target): void;",
    "node_modules/draw/index.js": "export function draw(target = 1) { use(target); }",
    "main.ts": `import { draw } from "draw";\ndraw(‸);`,
  };
  expect(await defaultsAt(files)).toEqual(["target = Target.Pixels"]);
});

test.each([
  ['""', "Defaults to `process.cwd()`.", "process.cwd()"],
  ["null", "@default the current folder", "the current folder"],
  ['""', "@default '.'", '""'],
  ['"."', "@default the current folder", '"."'],
])("%s in the code, with the comment %s, is shown as %s", async (inCode, comment, shown) => {
  const code = `function f({ at = ${inCode} }: {\n${doc(comment)}at?: string | null }) {}\nf(‸);`;
  expect(await defaultsAt(code)).toEqual([`at = ${shown}`]);
});

test("a sentence that the code contradicts is left out, and one that agrees stays", async () => {
  const key = (value) =>
    `function f({ n = 30 }: {\n/** Wait. Default: ${value}. Be kind. */\nn?: number }) {}\nf({ n: ‸ });`;
  expect(await parameterTextAt(key(5))).toEqual(["n number = 30 — Wait. Be kind."]);
  expect(await parameterTextAt(key(30))).toEqual(["n number = 30 — Wait. Default: 30. Be kind."]);
  expect(await parameterTextAt(`${doc("@param n Wait (default: 5).")}function f(n = 30) {}\nf(‸);`)).toEqual(["Wait."]);
});

test("a string is not read as Markdown", async () => {
  const code = `declare function f(o: {\n/** @default "[a](https://a.b/c)" */\nx?: string }): void;\n‸f({});`;
  expect(hoverText(await open(code).ask(hover), MARKDOWN)).toBe('**Its docs say** `x = "[a](https://a.b/c)"`');
});

test("the JavaScript behind a declaration gives a key its text, and a null default does not lead", async () => {
  const tags = doc("@param {Object} opts", "@param {string} [opts.host=null] Where.", "@param [opts.port=80] Door.");
  const files = {
    "node_modules/bell/index.d.ts": "export function f(options?: { host?: string | null; port?: number }): void;",
    "node_modules/bell/index.js": `${tags}export function f(opts) { return native(opts); }`,
    "main.ts": `import { f } from "bell";\nf({ ‸ });`,
  };
  expect(await parameterTextAt(files)).toEqual([
    "- port number = 80 by its docs — Door.\n- host string | null = null by its docs — Where.",
  ]);
});

test("in JavaScript, tags that name a pattern's keys give their types too", async () => {
  const tags = doc("@param {string} host Where.", "@param {number} [port] Door.");
  const files = js(`${tags}function f({ host, port = 80 }) {}\nf({ ‸ });`);
  expect(await labelAt(files)).toBe("f({ host, port }: object): void");
  expect(await parameterTextAt(files)).toEqual(["- host string (required) — Where.\n- port number = 80 — Door."]);
});

test.each(["type O = { fps?: number; gap?: 1 };", "interface O { fps?: number; gap?: 1 }"])(
  "@property tags above %s",
  async (type) => {
    const code = `${doc("@property [fps=60] - Frames.")}${type}\ndeclare function f(o: O): void;\nf({ ‸ });`;
    expect(await parameterTextAt(code)).toEqual(["- fps number = 60 by its docs — Frames.\n- gap 1"]);
  },
);

test("null in the code is no default where the type does not take it", async () => {
  const files = {
    "node_modules/bell/index.d.ts": "export function f(options?: { host?: string; path?: string | null }): void;",
    "node_modules/bell/index.js": "export function f({ host = null, path = null }) {}",
    "main.ts": `import { f } from "bell";\nf({ ‸ });`,
  };
  expect(await defaultsAt(files)).toEqual(["path = null"]);
});

test.each([
  ["-", "number", ""],
  ["N/A", "string", ""],
  ["none", "string", ""],
  ["- None.", "object", ""],
  ["none", '"none" | "all"', 'x = "none"'],
  ['"-"', "string", 'x = "-"'],
])("@default %s on a %s is filler unless it is a value", async (claimed, type, expected) => {
  const code = `declare function f(o: {\n/** @default ${claimed} */\nx?: ${type} }): void;\nf({ ‸ });`;
  expect(await defaultsAt(code)).toEqual([expected]);
});

test.each(["{...any} props.others", "{object} [...props.others]", "{object} props.others"])(
  "@param %s is for a pattern's rest, and is no key",
  async (tag) => {
    const tags = doc("@param {object} props", "@param {number} [props.gap] Space.", `@param ${tag} Handed on.`);
    const code = `${tags}function f({ gap, ...others }) {}\nf({ ‸ });`;
    expect(await parameterTextAt(js(code))).toEqual(["- gap number — Space."]);
  },
);

test.each([
  ["@param tags above its type", `${doc("@param gap - Space.")}interface O { gap?: 1 }\ndeclare const f: (o: O) => 1;`],
  [
    "a dotted tag on the method that is implemented",
    `interface Store {\n${doc("@param [options.gap=1] Space.")}put(options: { gap?: 1 }): void }
class Disk implements Store { put(o: { gap?: 1 }) {} }\nconst f = new Disk().put;`,
  ],
  [
    "its comment, and a function's members are no keys",
    "interface O {\n/** Space. */\ngap?: 1 }\ndeclare const f: (o: Partial<O | Function>) => 1;",
  ],
])("a key has its text from %s", async (_, code) => {
  expect(await parameterTextAt(`${code}\nf({ ‸ });`)).toEqual(["- gap 1 — Space."]);
});

test("the comments on a class's propTypes count where React has types and the class has none", async () => {
  const code = `class Pill extends React.Component { static propTypes = {\n/** Round. */\nradius: 1 }; render() {} }`;
  const { "main.tsx": main, ...files } = withReact(`${code}\n<Pill ‸radius={2} />;`);
  expect((await hoverAt({ ...files, "main.jsx": main }))[0]).toContain("Round.");
});
