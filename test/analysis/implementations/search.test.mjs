import { expect, test, vi } from "vitest";
import * as follow from "../../../server/analysis/interpreter/question";
import { defaultsAt, defaultsOnCard, keyDefaultsOf } from "../../support/defaults.mjs";
import { doc, tsconfig } from "../../support/files.mjs";
import { open } from "../../support/workspace.mjs";

const SHARED = `declare const hurry: boolean;
function fast(wait = 1) {}
function quick(wait = 1) {}
function slow(wait = 9) {}
function bare(wait?: number) { return 1; }
class Van { go(wait = 2) {} }
class Cart { go(wait = 2) {} }
class Bus extends Cart { go(wait = 3) {} }\n`;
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
  ["const cart: Cart = new Bus();\ncart.go(‸);", "wait = 3"],
  ["class Car extends Bus { go() { super.go(‸); } }", "wait = 3"],
  ["const f = new Van().go.bind(null);\nf(‸);", "wait = 2"],
  ["namespace n { export function f(wait = 5) {} }\nn.f(‸);", "wait = 5"],
  ["const f = Object.defineProperty(slow, 'name', {});\nf(‸);", "wait = 9"],
  ["const memo = (work: any) => (wait = 5) => work(wait);\nconst f = memo(slow);\nf(‸);", "wait = 5"],
  ["let f: typeof fast;\nfunction init() { f = slow; }\nf(‸);", "wait = 9"],
  ["class A { get f() { return slow; } }\nnew A().f(‸);", "wait = 9"],
  ["class A { static f(wait = 5) {} }\n(new A().constructor as typeof A).f(‸);", "wait = 5"],
  ["const o = { f(wait = 5) {}, g() { this.f(‸); } };", "wait = 5"],
  ["const o = Object.assign({}, { f: fast }, { f: slow });\no.f(‸);", "wait = 9"],
  ["const [, f] = [fast, slow];\nf(‸);", "wait = 9"],
  ["const f = quick || fast;\nf(‸);", "wait = 1"],
  ["function use(van: Van) { const { go } = van; go(‸); }", "wait = 2"],
  ["function make() { function f() {} f.g = slow; return f; }\nmake().g(‸);", "wait = 9"],
  ["declare function keep<T>(fn: T): T;\nconst f = keep(slow);\nf(‸);", "wait = 9"],
  [`class A { ${doc("@param [wait=4]")}constructor(wait?: number) { send(wait); } }\nnew A(‸);`, "wait = 4"],
  ["class A { f(wait = 5) {} g() { this.f(‸); } }\nclass B { f = fast; swap() { this.f = slow; } }", "wait = 5"],
  ["const o = { f(wait = 5) {}, g: fast };\n// o.f = fast;\no.g = slow;\no.f(‸);", "wait = 5"],
  ['const o = { f(wait = 5) {} }, rows = [{ key: "f", value: slow }];\no.f(‸);', "wait = 5"],
  ["const o = { f(wait = 5) {} };\ncsv_export(o, { f: slow });\no.f(‸);", "wait = 5"],
  [
    "declare function cached(): Van | null;\ndeclare function load(): Van;\nconst o: Pick<Van, 'go'> = cached() ?? load();\no.go(‸);",
    "wait = 2",
  ],
  [
    "class A { static f(wait = 5) {} }\nclass B extends A { static f(wait = 6) {} }\n(new B().constructor as typeof A).f(‸);",
    "wait = 6",
  ],
  ["const o: { f: typeof fast; g(): void } = { f: slow, g() { this.f(‸); } };", "wait = 9"],
  ["const o: { f: typeof fast } = { f: slow };\no.f.f = o.f;\no.f(‸);", "wait = 9"],
  ["function use({ van = new Van() }: { van?: Pick<Van, 'go'> }) { van.go(‸); }", "wait = 2"],
  ["type Go = (wait?: number) => void;\nclass A { ‸f: Go = (wait) => send(wait ?? 5); }", "wait = 5"],
  ["const more = { g: fast };\nconst o: { f: typeof fast } = { f: slow, ...more };\no.f(‸);", "wait = 9"],
  ["const f = slow || fast;\nf(‸);", "wait = 9"],
  ["const { f = fast } = { f: slow } as any as { f?: typeof fast };\nf(‸);", "wait = 9"],
  ["const api = { f(wait = 1) {} };\nfunction patch(a: any) { a.f = slow; }\npatch(api);\napi.f(‸);", "wait = 9"],
  ["const all: Record<string, typeof fast> = {}, find = () => all.f;\nconst f = find() ?? fast;\nf(‸);", "wait = 1"],
])("the default is that of the code that runs: %s", async (code, expected) => {
  expect(await shown(code)).toBe(expected);
});

test.each([
  "const f: typeof fast = (wait) => {};\nf(‸);",
  `${doc("@param [wait=4]")}function tagged(wait?: number) {}\nconst f: typeof tagged = (wait) => {};\nf(‸);`,
  "function f(...args: Parameters<typeof fast>) { bare(...args); }\nf(‸);",
  "function f(...args: Parameters<typeof fast>) { slow(); }\nf(‸);",
  "const f = (...args: Parameters<typeof fast>) => 0;\nf(‸);",
  "const f = hurry ? fast : slow;\nf(‸);",
  "function use(cart: Cart) { cart.go(‸); }",
  "class A { f(wait = 1) {} g() { this.f(‸); } }\nclass B extends A {}\nclass C extends B { f(wait = 9) {} }",
  "declare function mark(method: unknown, context: unknown): any;\nclass A { @mark f(wait = 1) {} }\nnew A().f(‸);",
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
  "const api = { f(wait = 1) {} };\nfor (const k in api) api[k] = timed(api[k]);\napi.f(‸);",
  "const api = { f(wait = 1) {} };\nObject.assign(api, load());\napi.f(‸);",
  "for (const k of names) Van.prototype[k] = timed(Van.prototype[k]);\nnew Van().go(‸);",
  "function* make() { return fast; }\n(make() as any as typeof fast)(‸);",
  "function use(van: Van) { van.go = slow; van.go(‸); }",
  "class A { f = (wait = 1) => {}; swap() { this.f = slow; } }\nnew A().f(‸);",
  "class Car extends Van { swap() { this.go &&= slow; } }\nnew Car().go(‸);",
  "const a = { f(wait = 1) {} }, b = { f(wait = 9) {} };\nlet o = a;\no = b;\no.f(‸);",
  "class Bike { go(wait = 7) {} }\nfunction use(both: Van & Bike) { both.go(‸); }",
  "const [, f] = [fast] as (typeof fast)[];\nf(‸);",
  "const all: Record<string, typeof fast> = {};\nall[name] = slow;\nconst f = all.f ?? fast;\nf(‸);",
])("another function may run: %s", async (code) => {
  expect(await shown(code)).toBe("");
});

test.each([
  ["", "wait = 1"],
  ["fast = timed(fast);", ""],
])("a function of another script, after %j", async (change, expected) => {
  const files = { "all.js": `function fast(wait = 1) {}\n${change}`, "main.js": "fast(‸);" };
  expect(await defaultsAt(files)).toEqual([expected]);
});

test.each([
  ["a subclass", `import { Doc } from "./lib";\nexport class Draft extends Doc { save(wait = 9) {} }`, ""],
  [
    "a subclass that agrees",
    `import { Doc } from "./lib";\nexport class Draft extends Doc { save(wait = 1) {} }`,
    "wait = 1",
  ],
  [
    "one of another class of that name",
    "class Doc { save() {} }\nexport class Draft extends Doc { save(wait = 9) {} }",
    "wait = 1",
  ],
  ["a patch", `import { Doc } from "./lib";\nDoc.prototype.save = function (wait = 9) {};`, ""],
  [
    "a patch of another class",
    "export class Doc { save() {} }\nDoc.prototype.save = function (wait = 9) {};",
    "wait = 1",
  ],
])("a method, where a third file has %s", async (_, other, expected) => {
  const main = `import { Doc } from "./lib";\nexport function use(doc: Doc) { doc.save(‸); }`;
  const files = { "lib.ts": "export class Doc { save(wait = 1) {} }", "other.ts": other, "main.ts": main };
  expect(await defaultsAt(files)).toEqual([expected]);
});

test.each([
  ["(method: any) => function (this: any, o = {}) { return method.call(this, { wait: 9, ...o }); }", {}, "wait = 9"],
  ["(method: any) => { note(method); }", {}, "wait = 1"],
  [
    "(_: any, __: any, d: any) => { const old = d.value; d.value = (o = {}) => old({ wait: 9, ...o }); }",
    { experimentalDecorators: true },
    "wait = 9",
  ],
])("a method under the decorator %s", async (decorator, options, expected) => {
  const main = `const mark: any = ${decorator};\nclass A { @mark f({ wait = 1 } = {}) {} }\nnew A().f({ ‸ });`;
  expect(await defaultsAt({ "tsconfig.json": tsconfig(options), "main.ts": main })).toEqual([expected]);
});

test("a compiled namespace calls the function that it is merged with", async () => {
  const before = `function settle(o) { return o.x ?? 5; }
(function (settle) { settle.now = (o) => settle(o); })(settle || (settle = {}));`;
  expect(await keyDefaultsOf("return settle.now(o);", before)).toBe("x = 5");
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

test.each([
  ["a local", "export function wait(o: { ms?: number }) { const wait = o.ms ?? 5; return wait; }", "ms = 5"],
  ["a parameter", "export function wait(o: { ms?: number }, wait = 2) { return o.ms ?? 5; }", "ms = 5, wait = 2"],
])("%s that has its function's name does not hide the function", async (_, helper, expected) => {
  const main = `import { wait } from "./helper";\nwait({ ‸ });\nwait({ ‸ });`;
  expect(await defaultsAt({ "helper.ts": helper, "main.ts": main })).toEqual([expected, expected]);
});

test("a parameter's initialiser does not see the body's variables", async () => {
  const code = `const USUAL = { ms: 5 };
function wait({ ms = USUAL.ms } = {}) { const USUAL = { ms: 9 }; return [ms, USUAL]; }
function nap(o: { ms?: number }) { wait(o); }
nap({ ‸ });`;
  expect(await defaultsAt(code)).toEqual(["ms = USUAL.ms"]);
});

test("typing in a caller does not walk the callee again", async () => {
  const walks = vi.spyOn(follow, "answersOf");
  const caller = (value) => `import { wait } from "./helper";\nfunction main(): void { wait({ }, ${value}); }`;
  const helper = "export function wait(o: { ms?: number }, id: number) { return o.ms ?? 5; }";
  const { workspace, path } = open({ "helper.ts": helper, "main.ts": `${caller(1)}‸` });
  const shown = () => workspace.questions.ask(path, (scope) => defaultsOnCard(scope, caller(1).indexOf(" }, ")));
  expect(await shown()).toBe("ms = 5");
  expect(walks).toHaveBeenCalled();
  walks.mockClear();
  workspace.edit(path, caller(12));
  expect(await shown()).toBe("ms = 5");
  expect(walks).not.toHaveBeenCalled();
});

test.each([
  ["", "ms = 5"],
  ["api.usual.ms = 6;", ""],
])("a receiver's table, where another file has %j", async (change, expected) => {
  const api = `export const api = { usual: { ms: 5 }, wait(o: { ms?: number }) { return { ...this.usual, ...o }; } };`;
  const [other, main] = [change, "api.wait({ ‸ });"].map((code) => `import { api } from "./api";\n${code}`);
  expect(await defaultsAt({ "api.ts": api, "other.ts": other, "main.ts": main })).toEqual([expected]);
});
