import { expect, test } from "vitest";
import { IMPORT } from "../../../support/files.mjs";
import { hoverAt, parameterTextAt } from "../../../support/workspace.mjs";

const onMethod = (decorators, parameters, code) => `${IMPORT}class A {\n${decorators}\nf(${parameters}) {}\n}\n${code}`;
const TTL = `@describe.keyword("ttl", 60, "Seconds.", Number)`;

test("are keys of the last ordinary parameter, in the order written", async () => {
  const code = onMethod(
    `${TTL}\n@describe.keyword("shelf")`,
    "key: string, o?: object, ...more: 1[]",
    `new A().f("a", { ‸ttl: ‸1 }); new A().f("a", ‸);`,
  );
  expect((await parameterTextAt(code))[2]).toBe("- ttl number = 60 — Seconds.\n- shelf any");
  expect((await hoverAt(code))[0]).toBe("ttl number = 60 — Seconds.");
});

test.each([
  ["a parameter", "retry: object, done?: 1", "{ ‸ }"],
  ["a position that a tuple names", "...a: [retry: object]", "{ ‸ }"],
  ["a key", "o: object", "{ retry: { ‸ } }"],
])("a dotted name starts with %s", async (_, parameters, value) => {
  const [text] = await parameterTextAt(
    onMethod(`@describe.keyword("retry.pause", "P.")`, parameters, `new A().f(${value});`),
  );
  expect(text).toBe("- pause any — P.");
});

test("they win field by field, and the other keys stay", async () => {
  const parameters = `{ ttl = 5, shelf = "top" }: {\n/** Old. */\nttl?: number;\n/** S. */\nshelf?: string }`;
  const [text] = await parameterTextAt(onMethod(`@describe.keyword("ttl", "New.")`, parameters, "new A().f(‸);"));
  expect(text).toBe(`- ttl number = 5 — New.\n- shelf string = "top" — S.`);
});

test("an override inherits them, and not the base's code", async () => {
  const code = onMethod(TTL, "{ own = 1 }: any", "class B extends A { f(other: any) {} }\nnew B().f(‸);");
  expect(await parameterTextAt(code)).toEqual(["- ttl number = 60 — Seconds."]);
});
