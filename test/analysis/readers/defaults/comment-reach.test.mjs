// A default in a type's comment is given only for functions whose key reaches, untouched, the code that it is about.
import { expect, test } from "vitest";
import { defaultsAt } from "../../../support/defaults.mjs";
import { withReact } from "../../../support/jsx.mjs";
import { parameterTextAt } from "../../../support/workspace.mjs";

const TYPE = `export interface Options {\n/** @default 1000 */\nwait?: number; loud?: boolean }`;
const SENDERS = `declare function post(o?: Options): void;
function send(o: Options = {}) { return o.wait ?? 1000; }
declare function merge(...tables: object[]): Options;
declare function load(): Options;
declare const store: { options: Options }, big: boolean;
const SLOW = { wait: 9 }, LOUD = { loud: true };`;

const waitIn = async (files) => /wait = [^,]*/.exec((await defaultsAt(files))[0])?.[0];
const waitOf = (body) => waitIn(`${TYPE}\n${SENDERS}\nfunction f(o: Options) { ${body} }\nf({ ‸ });`);

test.each([
  ["does not use the parameter", "return 1;"],
  ["uses the key", "store.options.wait = o.wait;"],
  ["hands the object to unread code", "post(o);"],
  ["hands on a copy with another key", "post({ loud: true, ...o });"],
  ["merges it with a table that lacks the key", "post(merge(LOUD, o));"],
  ["hands each value to unread code", "for (const key in o) store.put(key, o[key]);"],
  ["gives it to a request with other values", "post(await request(store.url, o)); return request(store.url, o);"],
])("it stands where the function %s", async (_, body) => {
  expect(await waitOf(body)).toBe("wait = 1000");
});

test.each([
  ["a table that cannot be read", "post({ ...load(), ...o });"],
  ["such a table, for code that is read", "return send({ ...store.options, ...o });"],
  ["one of two values", "return send({ ...(big ? { wait: 9 } : { wait: 5 }), ...o });"],
  ["a literal, with an unread merge", "return send(merge({ wait: 9 }, o));"],
  ["a constant table, with an unread merge", "post(merge(SLOW, o));"],
  ["anything, with an unread merge", "post(merge(load(), o));"],
  ["anything, with an unread function of any name", "post(request(store.usual, o));"],
  ["a literal, in the same object as the options", "post(slot({ props: o, extra: { wait: 9 } }));"],
  ["a literal, after unread code has had the options twice", "post({ wait: 9, ...clean(themed(o)) });"],
  ["anything, after unread code has had the options", "post({ ...load(), ...themed(o) });"],
  ["a value that is worked out", "const mine = load().wait; post({ ...o, wait: o.wait ?? (big ? mine : 5) });"],
])("it goes where the function lays under the key %s", async (_, body) => {
  expect(await waitOf(body)).not.toBe("wait = 1000");
});

test.each([
  ["reads another key", "return o.loud;"],
  ["hands it to a function that reads another", "return (({ loud }) => loud)(o);"],
  ["patches an object", "Object.assign(store.options, o);"],
  ["replaces an object with a patched copy", "store.options = { ...store.options, ...o };"],
  ["compares key by key", "return Object.keys(o).every((key) => o[key] === store.options[key]);"],
  ["replaces the key", "post({ ...o, wait: 9 });"],
])("it goes where the function %s", async (_, body) => {
  expect(await waitOf(body)).toBeUndefined();
});

test("a wrapper's own value is shown, also past a theme that fills in missing keys", async () => {
  const themed = `function themed(o: Options) {
  const all = { ...o };
  for (const key in store.options) if (all[key] === undefined) all[key] = store.options[key];
  return send(all);
}`;
  const code = `${TYPE}\n${SENDERS}\n${themed}\nconst f = (o: Options) => themed({ wait: 9, ...o });\nf({ ‸ });`;
  expect(await waitIn(code)).toBe("wait = 9");
});

test("the sentence goes with its default", async () => {
  const code = `interface Options {\n/** How long. Defaults to 1000. */\nwait?: number }
declare function post(o: Options): void;
const f = (o: Options) => post({ ...JSON.parse(saved), ...o });\nf({ wait: ‸ });`;
  const [text] = await parameterTextAt(code);
  expect(text).toContain("How long.");
  expect(text).not.toContain("1000");
});

const inPackage = (declarations, code, main) => ({
  "node_modules/post/package.json": `{ "name": "post", "type": "module", "main": "index.js" }`,
  "node_modules/post/index.d.ts": `${TYPE}\n${declarations}`,
  "node_modules/post/index.js": code,
  "main.ts": `import * as post from "post";\n${main}`,
});
const SEND = [
  "export function send(o?: Options): void;",
  "export function send(o) { native({ ...globalThis.usual, ...o }); }",
];

test.each([
  ["the only function that takes the type", "post.send({ ‸ });", "wait = 1000"],
  ["a wrapper of it that leaves the key alone", "((o: post.Options) => post.send(o))({ ‸ });", "wait = 1000"],
  [
    "a wrapper that tests for that very value",
    "function f(o: post.Options) { if (o.wait === 1000) warn(); post.send(o); }\nf({ ‸ });",
    undefined,
  ],
  [
    "a wrapper that has a value of its own",
    "function f(o: post.Options) { const mine = pick(); sleep(o.wait ?? mine); }\nf({ ‸ });",
    "wait = pick()",
  ],
])("a package's comment, at %s", async (_, main, expected) => {
  expect(await waitIn(inPackage(...SEND, main))).toBe(expected);
});

test("a package's own wrapper is held to the same rule", async () => {
  const declarations = `${SEND[0]}\nexport function slow(o?: Options): void;`;
  const code = "export const send = native;\nexport function slow(o) { send({ ...globalThis.slow, ...o }); }";
  expect(await waitIn(inPackage(declarations, code, "post.slow({ ‸ });"))).toBeUndefined();
});

test.each([
  ["", "wait = 1000"],
  ['component="nav"', undefined],
])("a prop that a component leaves to the element that it renders, with %j", async (attribute, expected) => {
  const files = inPackage(
    "export function Bar(props: Options & { component?: string }): null;",
    'export function Bar({ component = "td", ...rest }) { return native(component, rest); }',
    "",
  );
  const main = `import { Bar, type Options } from "post";
const Mine = (props: Options) => <Bar ${attribute} {...props} />;\n<‸Mine />;`;
  expect(await waitIn({ ...files, ...withReact(main) })).toBe(expected);
});

test("a key that a package's wrapper only inherits has no comment behind a second wrapper", async () => {
  const files = {
    ...inPackage(...SEND, ""),
    "node_modules/post/slow.d.ts": `import { Options } from "./index";
export interface Slow extends Options {\n/** @default 3 */\ntries?: number }\nexport function slow(o: Slow): void;`,
    "main.ts": `import type { Slow } from "post/slow";\nconst f = (o: Slow) => native(o);\nf({ ‸ });`,
  };
  expect(await defaultsAt(files)).toEqual(["tries = 3"]);
});

test("a package's comment goes where a chain of wrappers is too long to follow", async () => {
  const chain = (length) =>
    Array.from({ length }, (_, n) => `function f${n + 1}(o: post.Options) { f${n}(o); }`).join("\n");
  const main = (length) => `const f0 = post.send;\n${chain(length)}\nf${length}({ ‸ });`;
  expect(await waitIn(inPackage(...SEND, main(2)))).toBe("wait = 1000");
  expect(await waitIn(inPackage(...SEND, main(40)))).toBeUndefined();
});

test("a key that must be given has no default", async () => {
  expect(await waitIn(`${TYPE}\ndeclare function f(o: Required<Options>): void;\nf({ ‸ });`)).toBeUndefined();
});
