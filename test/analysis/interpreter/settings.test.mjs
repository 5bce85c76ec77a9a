// Defaults that the application may replace, and what becomes of them where it does.
import { expect, test, vi } from "vitest";
import { defaultSourceOf } from "../../../runtime/default-source";
import { keyWritesIn } from "../../../server/engine/files/indexing/written-keys";
import { cardAt } from "../../../server/features/cards/card-at";
import { withReact } from "../../support/jsx.mjs";
import { open } from "../../support/workspace.mjs";

const keyAt = (scope, offset) =>
  cardAt(scope, offset).card.documentation.arguments[0].keywords.find(({ name }) => name === "stay");

function claimAt(scope, offset) {
  const key = keyAt(scope, offset);
  if (!key.hasDefault) return "none";
  const source = defaultSourceOf(key);
  const claim = source === "comment" ? " by its docs" : source.isConfigurable && " unless configured";
  return `${key.resolvedDefault ?? key.defaultValue}${claim || ""}`;
}

const TYPES = `export interface Options {\n$\nstay?: number; wait?: number }
export declare function toast(options?: Options): void;
export declare function configure(options: Options): void;
export declare class Client { constructor(options?: Options); send(options?: Options): void }`;
const installed = (code, comment = "") => ({
  "node_modules/toast/package.json": JSON.stringify({ name: "toast", type: "module", main: "index.js" }),
  "node_modules/toast/index.d.ts": TYPES.replace("$", comment),
  "node_modules/toast/index.js": code,
});
const IMPORT = `import { Client, configure, toast } from "toast";\n`;
const CALL = `${IMPORT}toast({ ‸ });`;
const VARIABLE = `let usual = { stay: 4000 };
export function configure(options) { usual = { ...usual, ...options }; }
export function toast(options) { show({ ...usual, ...options }.stay); }`;
const CLIENT = `export class Client {
  constructor(options = {}) { this.options = options; }
  send(options = {}) { show(options.stay ?? this.options.stay ?? 4000); }
}`;

test.each([
  ["a variable", VARIABLE],
  ["an exported table", "export const usual = { stay: 4000 };\nexport const toast = (o) => show({ ...usual, ...o });"],
  [
    "a table that a function fills",
    "const usual = { stay: 4000 };\nexport const configure = (o) => Object.assign(usual, o);\nexport const toast = (o) => show({ ...usual, ...o });",
  ],
  ["the environment", "export const toast = (o) => show(o.stay ?? process.env.STAY ?? 4000);"],
])("a default behind %s holds unless it is configured", async (_, code) => {
  expect(await open({ ...installed(code), "main.ts": CALL }).ask(claimAt)).toBe("4000 unless configured");
});

test.each([
  [
    "state that no caller sets",
    "let stay = 4000;\nexport function tick() { stay++; }\nexport const toast = (o) => show({ stay, ...o });",
  ],
  [
    "a table that unread code has had",
    "const usual = { stay: 4000 };\ntune(usual);\nexport const toast = (o) => show({ ...usual, ...o });",
  ],
  [
    "the mode of the build",
    "export const toast = (o) => show({ stay: process.env.NODE_ENV ? 1 : 4000, ...o }.stay + 1);",
  ],
])("%s is no setting", async (_, code) => {
  expect(await open({ ...installed(code), "main.ts": CALL }).ask(claimAt)).not.toMatch(/^4000/);
});

test("a context's own value comes before the constant", async () => {
  const code = (value) => `const Theme = React.createContext(${value});
function Toast({ stay }: { stay?: number }) { const theme = React.useContext(Theme); return show(stay ?? theme.stay ?? 4000); }
<‸Toast />;`;
  expect(await open(withReact(code("{}"))).ask(claimAt)).toBe("4000 unless configured");
  expect(await open(withReact(code("{ stay: 7 }"))).ask(claimAt)).toBe("7 unless configured");
});

test.each([
  ["new Client({ stay: 9 }).send({ ‸ });", "9"],
  ["new Client().send({ ‸ });", "4000"],
  ["new Client(load()).send({ ‸ });", "none"],
  ["export const use = (client: Client) => client.send({ ‸ });", "4000 unless configured"],
  ["export const made = new Client({ stay: 9 }), use = (client: Client) => client.send({ ‸ });", "none"],
])("an instance in %s", async (code, expected) => {
  expect(await open({ ...installed(CLIENT), "main.ts": IMPORT + code }).ask(claimAt)).toBe(expected);
});

test("a value that the project gave an instance is linked where the project wrote it", async () => {
  const api = `${IMPORT}export const api = new Client({\n  stay: 9,\n});`;
  const files = { ...installed(CLIENT), "api.ts": api, "main.ts": `import { api } from "./api";\napi.send({ ‸ });` };
  const { ask, root } = open(files);
  expect(defaultSourceOf(await ask(keyAt))).toMatchObject({ path: `${root}/api.ts`, line: 2 });
});

test.each([
  ["setup.ts", `${IMPORT}configure({ stay: 1 });`, "none"],
  ["setup.ts", `${IMPORT}const stay = 1;\nconfigure({ stay });`, "none"],
  ["setup.ts", `${IMPORT}configure({ wait: 1 });`, "4000"],
  ["setup.ts", `${IMPORT}toast({ stay: 1 });`, "4000"],
  ["setup.ts", `${IMPORT}// configure({ stay: 1 });`, "4000"],
  ["setup.ts", "export const other = { stay: 1 };", "4000"],
  ["setup.ts", `import { api } from "./api";\napi.defaults.stay = 1;`, "none"],
  ["setup.ts", `import { api } from "./api";\nObject.assign(api.defaults, { stay: 1 });`, "none"],
  ["setup.ts", `import { api } from "./api";\napi.last.stay = 1;`, "4000"],
  ["theme.ts", "export const theme = { Toast: { defaultProps: { stay: 1 } } };", "none"],
  ["setup.test.ts", `${IMPORT}configure({ stay: 1 });`, "4000"],
])("with %s as %j", async (name, setup, expected) => {
  const [ofCode, ofComment] = [installed(VARIABLE), installed("", "/** @default 4000 */")].map((files) =>
    open({ ...files, [name]: setup, "main.ts": CALL }).ask(claimAt),
  );
  const claims = expected === "none" ? ["none", "none"] : ["4000 unless configured", "4000 by its docs"];
  expect([await ofCode, await ofComment]).toEqual(claims);
});

test.each([
  ["USUAL.stay = 1;", "none"],
  ["Object.assign(USUAL, { stay: 1 });", "none"],
  ["const table = USUAL;\ntable.stay = 1;", "none"],
  [`USUAL["stay"] += 1;`, "none"],
  ["delete USUAL.stay;", "none"],
  ["Object.assign(USUAL, JSON.parse(text));", "none"],
  ["const tune = (table) => table.stay++;\ntune(USUAL);", "none"],
  ["USUAL.wait = 1;", "5"],
  ["const other = { stay: 0 };\nother.stay = USUAL.stay + 1;", "5"],
])("a table of the project's own, where a third file has %s", async (change, expected) => {
  const files = {
    "lib.ts":
      "export const USUAL = { stay: 5, wait: 0 };\nexport const f = (o: { stay?: number }) => ({ ...USUAL, ...o });",
    "all.ts": `export * from "./lib";`,
    "setup.ts": `import { USUAL } from "./all";\n${change}`,
    "main.ts": `import { f } from "./lib";\nf({ ‸ });`,
  };
  expect(await open(files).ask(claimAt)).toBe(expected);
});

test.each([
  [`import { USUAL as table } from "./all";`],
  [`import * as all from "./all";\nconst table = all.USUAL;`],
  [`import { renamed } from "./all";\nconst table = renamed;`],
  [`import table from "./lib";`],
  [`const { USUAL: table } = require("./all");`],
])("a third file that has %j changes the entry that a value falls back to", async (imports) => {
  const files = (change) => ({
    "lib.ts": `export const USUAL = { wait: 5 };\nexport default USUAL;
export const f = (o: { stay?: number }) => show(o.stay ?? USUAL.wait);`,
    "all.ts": `export * from "./lib";\nexport { USUAL as renamed } from "./lib";`,
    "setup.ts": `${imports}\n${change}`,
    "main.ts": `import { f } from "./lib";\nf({ ‸ });`,
  });
  expect(await open(files("table.wait = 1;")).ask(claimAt)).toBe("none");
  expect(await open(files("show(table.wait);")).ask(claimAt)).toMatch(/\b5$/);
});

test("a table of the project's own is judged behind a setting too", async () => {
  const files = (change) => ({
    "lib.ts": `export const USUAL = { stay: 5 };
export const f = (o: { stay?: number }) => show(o.stay ?? process.env.STAY ?? USUAL.stay);`,
    "setup.ts": `import { USUAL } from "./lib";\n${change}`,
    "main.ts": `import { f } from "./lib";\nf({ ‸ });`,
  });
  expect(await open(files("show(USUAL.stay);")).ask(claimAt)).toMatch(/5 unless configured$/);
  expect(await open(files("USUAL.stay = 1;")).ask(claimAt)).toBe("none");
});

test("a function that a package made from the project's value has that value", async () => {
  const code = `const merged = (...all) => { let result = {}; for (const each of all) if (isObject(each))
  for (const [key, value] of Object.entries(each)) result = { ...result, [key]: value }; return result; };
const make = (usual) => Object.assign((o) => show(merged(usual, o).stay ?? 4000), {
  extend: (more) => make(merged(usual, typeof more === "function" ? more(usual) : more)) });
import { isObject } from "./is.js";
export const toast = make();`;
  const files = {
    ...installed(code),
    "node_modules/toast/is.js": `export const isObject = (value) => value !== null && typeof value === "object";`,
    "node_modules/toast/index.d.ts":
      "interface Toast { (o?: { stay?: number }): void; extend(o: object): Toast }\nexport declare const toast: Toast;",
    "main.ts": `import { toast } from "toast";\nconst brief = toast.extend({ stay: 20 });\nbrief({ ‸ });`,
  };
  expect(await open(files).ask(claimAt)).toBe("20");
});

test("a later argument that may bring settings counts only where it is given", async () => {
  const code = "export function toast(o, parent) { show({ stay: 4000, ...parent?.options, ...o }.stay); }";
  const types = "export declare function toast(o?: { stay?: number }, parent?: object): void;";
  const files = { ...installed(code), "node_modules/toast/index.d.ts": types };
  const main = `import { toast } from "toast";\ntoast({ ‸ });\ntoast({ ‸ }, outer);`;
  expect(await open({ ...files, "main.ts": main }).askAll(claimAt)).toEqual(["4000 unless configured", "none"]);
});

test("a default goes when the project sets the key that stands in for it", async () => {
  const code = VARIABLE.replace("{ stay: 4000 }", "{ wait: 4000 }").replace(
    "{ ...usual, ...options }.stay",
    "options.stay ?? options.wait ?? usual.wait",
  );
  const claimWith = (setup) => open({ ...installed(code), "setup.ts": IMPORT + setup, "main.ts": CALL }).ask(claimAt);
  expect([await claimWith(""), await claimWith("configure({ wait: 1 });")]).toEqual(["4000 unless configured", "none"]);
});

test("an edit that is not saved changes the answer, and only that file is read again", async () => {
  const others = Object.fromEntries(Array.from({ length: 30 }, (_, index) => [`other${index}.ts`, IMPORT]));
  const { ask, workspace, root } = open({ ...installed(VARIABLE), ...others, "setup.ts": IMPORT, "main.ts": CALL });
  const seen = [await ask(claimAt)];
  const reads = vi.spyOn(workspace.files, "read");
  for (const code of ["configure({ stay: 1 });", ""]) {
    workspace.edit(`${root}/setup.ts`, IMPORT + code);
    seen.push(await ask(claimAt));
  }
  expect(seen).toEqual(["4000 unless configured", "none", "4000 unless configured"]);
  expect(reads.mock.calls.filter(([path]) => path.includes("/other"))).toEqual([]);
});

test.each([
  ["o: { stay?: number; wait?: number }", "{ ‸ }", "5"],
  ["o: { stay?: number; wait?: number }", "{ wait: 1, ‸ }", "none"],
  ["o: { stay?: number; wait: number }", "{ ‸ }", "none"],
])("a key that stands in, with %s and %s", async (parameter, given, expected) => {
  expect(await open(`function f(${parameter}) { show(o.stay ?? o.wait ?? 5); }\nf(${given});`).ask(claimAt)).toBe(
    expected,
  );
});

test.each([
  ["o.stay ??= 9;", "none"],
  ["o.wait ??= 9;", "5"],
])("a hook that does %s", async (hook, expected) => {
  const lib = `const hooks: any[] = [];\nexport const use = (hook: any) => hooks.push(hook);\nuse((o: any) => { ${hook} });
export function f(o: { stay?: number }) { for (const hook of hooks) hook(o); show(o.stay ?? 5); }`;
  expect(await open({ "lib.ts": lib, "main.ts": `import { f } from "./lib";\nf({ ‸ });` }).ask(claimAt)).toBe(expected);
});

test.each([
  ["make({ defaults: { Chip: { size: 1 } } });", { owner: "make", isInTag: false, isUnderDefaults: true }],
  [
    "<Theme.Provider a={b < c} size={1}>It's</Theme.Provider>",
    { owner: "Provider", isInTag: true, isUnderDefaults: false },
  ],
  ['new Client<Job>({ "size": 1 });', { owner: "Client", isInTag: false, isUnderDefaults: false }],
  ["run(() => { client.defaults.size ??= 1; });", { owner: "", isInTag: false, isUnderDefaults: true }],
  ['import { size } from "a"; use("{ size: 1 }", a.size === 1);', undefined],
])("where %s writes a key", (text, expected) => {
  expect(keyWritesIn(text).get("size")).toEqual(expected && [expected]);
});
