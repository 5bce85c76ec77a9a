// What each default rests on, and what becomes of a comment that the code casts doubt on.
import { expect, test } from "vitest";
import { defaultBasisOf, defaultSourceOf } from "../../../runtime/default-source";
import { cardAt } from "../../../server/features/cards/card-at";
import { open } from "../../support/workspace.mjs";

async function shown(body, { comment = "", before = "" } = {}) {
  const lib = `${before}\nexport function f(o: {\n${comment}\nx?: any; y?: any; __own?: any }) { ${body} }`;
  const { card } = await open({ "lib.ts": lib, "main.ts": `import { f } from "./lib";\nf({ ‸ });` }).ask(cardAt);
  const key = card.documentation.arguments[0].keywords.find(({ name }) => name === "x");
  return key.hasDefault
    ? `${key.resolvedDefault ?? key.defaultValue.replace("T.x + 0", "5")} ${defaultBasisOf(defaultSourceOf(key))}`
    : "none";
}

test.each([
  ["return o.x ?? 5;", "", "proved"],
  ["send({ x: 5, ...o });", "", "proved"],
  ["const { x = 5, ...rest } = o; send(rest);", "", "proved"],
  ["use(Object.getPrototypeOf(o)); return o.x ?? 5;", "", "proved"],
  ["return { ...T, ...o };", "const T = { x: 5 };", "proved"],
  ["return { ...T, ...o };", "export const T = Object.freeze({ x: 5 });", "proved"],
  ["return o.x ?? E.A;", "export enum E { A = 5 }", "proved"],
  ["return o.x ?? N;", "export const N = 5;", "proved"],
  ["return [o.x ?? 5, o.y ?? T.y];", "export const T = { y: 1 };", "proved"],
  ["return o.x ?? T.x;", "const T = { x: 5 };", "proved"],
  ["const t = { x: 5 }; for (const k in o) if (Object.hasOwn(o, k)) t[k] = o[k]; return t;", "", "proved"],
  ["const t = { x: 5 }; for (const k in o) { use(t[k]); t[k] = o[k]; } return t;", "", "proved"],
  ["use(o[Symbol.iterator]); return o.x ?? 5;", "", "proved"],
  ["const t = { ...o }; t[name] = 1; send(t); return o.x ?? 5;", "", "assumed"],
  ["validate(o); return o.x ?? 5;", "", "assumed"],
  ["send(o.x ?? 5, o);", "", "assumed"],
  ["JSON.stringify(o); return o.x ?? 5;", "", "assumed"],
  ["use(o[name]); return o.x ?? 5;", "", "assumed"],
  ["for (const k in o) use(k); return o.x ?? 5;", "", "assumed"],
  ["const x = () => o.x ?? 5; if (big) { x(); send(o); } else x();", "", "assumed"],
  ["if (o.y) other(o); else return o.x ?? 5;", "", "assumed"],
  ["return new A(o);", "class A { constructor(private o: any) {} x() { return this.o.x ?? 5; } }", "assumed"],
  ["return { ...T, ...o };", "export const T = { x: 5 };", "assumed"],
  ["return o.x ?? T.x;", "export const T = { x: 5 };", "assumed"],
  ["return o.x ?? A.x;", "export class A { static x = 5; }", "assumed"],
  ["return T.isSmall ? (o.x ?? 5) : (o.x ?? 9);", "export const T = { isSmall: true };", "assumed"],
  ["const n = T.x + 0; return { x: n, ...o };", "export const T = { x: 5 };", "assumed"],
  ["for (const k of L) o[k] ??= 5; return o.x;", `export const L = ["x"];`, "assumed"],
  ["return { ...T, ...o }.x ?? 5;", "export const T = { y: 1 };", "assumed"],
  ["const t = { ...o, ...load() }; return o.x ?? 5;", "", "assumed"],
  ["return o.x || o.y || 5;", "", "assumed"],
  ["if (o.y) o[name] = 1; return o.x ?? 5;", "", "assumed"],
  ["const { __own, ...rest } = o; return { ...scoped(__own), ...rest }.x ?? 5;", "", "assumed"],
])("%s %s is %s", async (body, before, basis) => {
  expect(await shown(body, { before })).toBe(`5 ${basis}`);
});

test.each([
  ["code that cannot be read", "send(o);", "9 comment"],
  ["a doubtful constant that agrees", "use(o.x); return o.x ?? 9;", "9 comment"],
  ["one that differs", "use(o.x); return o.x ?? 5;", "none"],
  ["one under options that unread code made", "send({ x: 5, ...tidy(o) });", "none"],
  ["one that is taken out of them", "const { x = 5 } = tidy(o);", "none"],
  ["one in a table that may change", "return { ...T, ...o };", "none"],
  ["a null that holds a place", "use(o.x); return o.x ?? null;", "9 comment"],
  ["one after a table that cannot be read", "return { ...load(), ...o }.x ?? 5;", "none"],
  ["the same in a helper", "const pad = (x = 5) => x; return pad({ ...load(), ...o }.x);", "none"],
  ["one that unread code runs instead of", "if (big) send(o); else use(o.x ?? 5);", "none"],
  ["the same in a loop", "for (const each of [1, 2]) if (big) send(o); else use(o.x ?? 5);", "none"],
  ["such a table alone", "send({ ...load(), ...o });", "9 comment"],
  ["two that differ, though one agrees", "return big ? (o.x ?? 9) : (o.x ?? 5);", "none"],
  ["a value that a merge overwrites", "send(Object.assign({ ...o }, { x: 5 }));", "none"],
  ["one that is read before it is overwritten", "use(o.x); o.x = 5;", "9 comment"],
  ["a key that is required", "if (!o.x) throw 1;", "none"],
  ["a key that only some runs require", "if (big) { if (!o.x) throw 1; }", "9 comment"],
  ["a mere test, on options that unread code sees", "if (o.x === true) warn(); send(o);", "9 comment"],
])("a comment's 9, beside %s", async (_, body, expected) => {
  const before = "const T = { x: 5 };\nexport const set = (v: object) => Object.assign(T, v);";
  expect(await shown(body, { comment: "/** @default 9 */", before })).toBe(expected);
});
