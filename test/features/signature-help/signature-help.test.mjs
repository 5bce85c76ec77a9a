import { expect, test } from "vitest";
import { ANY_CALLABLE } from "../../../server/analysis/calls/should-show";
import { signatureHelp } from "../../../server/features/signature-help/signature-help";
import { IMPORT, withOven } from "../../support/files.mjs";
import { helpAt, labelAt, open, parameterTextAt } from "../../support/workspace.mjs";

test("the rest parameter is expanded in place", async () => {
  expect(await helpAt(withOven(`oven.bake("pie", 180, ‸`))).toMatchInlineSnapshot(`
    "
    bake(dish: string, degrees?: number | null, minutes: number = 20, ...toppings: string[]): boolean
                                                ^^^^^^^^^^^^^^^^^^^^
    Time in the oven.
    Bakes one tray.
    ...args — How to bake it.
    "
  `);
});

test("what TypeScript would have shown is kept", async () => {
  const code = `${IMPORT}class Store<Key> {
  /**
   * Saves a value.
   * @param key From the comment.
   * @param args The comment on the list.
   * @deprecated Use {@link put}.
   * @returns Whether it was new.
   */
  @describe.summary("Keeps a value.")
  @describe.argument("key", "From the decorator.")
  @describe.arglist("Options.")
  @describe.arglistitem(0, "ttl", "Seconds to keep it.", Number)
  save<Value>(key: Key, value: Value, ...args: unknown[]): value is Value & {} { return true; }
}
new Store<Date>().save(‸new Date(), [1]);`;
  expect(await helpAt(code)).toMatchInlineSnapshot(`
    "
    save(key: Date, value: number[], ttl?: number): value is number[]
         ^^^^^^^^^
    From the decorator.

    From the comment.
    Keeps a value.
    Saves a value.
    ...args — Options.
    @param — \`args\` The comment on the list.
    @deprecated — Use \`put\`.
    @returns — Whether it was new.
    "
  `);
});

test("an alias keeps its name, and so does a type", async () => {
  const code = `type Id = string;\nfunction find(id: Id, ...[limit = 5]: [number?]) {}\nconst look = find;\nlook(‸);`;
  expect(await labelAt(code)).toBe("look(id: Id, limit: number = 5): void");
});

test("a generic result is spelt without loading what its constraints name", async () => {
  const { ask, workspace, root } = open({
    "parts.ts": "export interface Parts { chip: { size: 1 } }",
    "main.ts": `type Themed<Theme> = Theme extends { parts: { chip: infer Part } } ? Part : unknown;
declare function themed<Theme extends { parts?: import("./parts").Parts }, Props>(theme: Theme, props: Props): Props & Themed<Theme>;
themed({}, 5 as number‸);`,
  });
  const returned = (scope, offset) => signatureHelp(scope, offset, false, ANY_CALLABLE).overloads[0].frame.returns;
  expect(await ask(returned)).toBe("number");
  expect(workspace.syntax.textOf(`${root}/parts.ts`)).toBeUndefined();
});

test("a comma typed in a string or a comment opens nothing", async () => {
  const { askAll } = open(withOven(`oven.bake("a,‸", /* b,‸ */ 1,‸);`));
  expect(await askAll((scope, offset) => signatureHelp(scope, offset, true)?.overloads.length)).toEqual([
    undefined,
    undefined,
    1,
  ]);
});

test("the library's own declarations describe it", async () => {
  expect(await helpAt(`${IMPORT}describe.arglistitem(0, "a", 3, ‸"A.")`)).toMatchInlineSnapshot(`
    "
    2/2
    arglistitem(position: number, name: string, defaultValue: unknown, description: string, ...types: Type[]): Describer
                                                                       ^^^^^^^^^^^^^^^^^^^
    What the value is for.
    Documents one position of the rest parameter, with its default.
    "
  `);
});

test("a tag's type keeps its spelling where the checker does not know a name in it", async () => {
  const code =
    "/**\n * @param {Token|null} token\n * @returns {Leaf | string}\n */\nfunction f(token, n = 1) {}\nf(‸);";
  expect(await labelAt({ "main.js": code })).toBe("f(token: Token | null, n: number = 1): Leaf | string");
});

test("a private constructor has help within its class", async () => {
  const code = "class Kiln { private constructor(heat = 1) {} static make = () => new Kiln(‸); }";
  expect(await labelAt(code)).toBe("Kiln(heat: number = 1): Kiln");
});

test("an override with no comment has the text of the parameters that it inherits", async () => {
  const code = `class Oven {\n/** @param heat In degrees. */\nbake(heat = 1) {} }
class Kiln extends Oven { bake(heat = 2) {} }
class Furnace extends Kiln { bake(heat = 3) {} }
new Furnace().bake(‸);`;
  expect(await parameterTextAt(code)).toEqual(["In degrees."]);
});

test.each([
  ["{ open: true,‸ }", true],
  ["{ open: true,‸", true],
  ["{ pad: { left: 1,‸ } }", true],
  ["{ open: true, ‸}", true],
  ["{‸}", true],
  ["{ si‸ }", true],
  ["{ open: tr‸ }", false],
  ["{ open: true }‸", false],
  ["{ size: 1, pad: {},‸ }", false],
  ["{ data: { a: 1,‸ } }", false],
  ["{ data: [1,‸] }", false],
  ["{ open: true, /* a,‸ */ }", false],
  ["[{ open: true,‸ }]", false],
])("whether a typed bracket or comma opens help, if the keys pause at %s", async (value, opens) => {
  const type = "{ size?: number; open?: boolean; data?: unknown; pad?: { top?: number; left?: number } }";
  const { ask } = open(`function f({ size = 2, pad: { top = 1 } = {} }: ${type}) {}\nf(${value});`);
  expect((await ask((scope, offset) => signatureHelp(scope, offset, true))) !== undefined).toBe(opens);
});
