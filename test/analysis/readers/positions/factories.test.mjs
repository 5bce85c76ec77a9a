import { describe, expect, test } from "vitest";
import { activeAt, labelAt, parameterTextAt } from "../../../support/workspace.mjs";

const SHIP = `/**
 * @param {string} port Where it goes.
 * @param {number} crates How many.
 */
function ship(port, crates = 4) { return crates; }`;
const DOCK = `class Dock {
  /** @param {number} berths Room for ships. */
  constructor(name, berths = 6) { this.berths = berths; }
}
const Lit = (Base) => class extends Base { constructor(...args) { super(...args); } };
function Tall(Base) { class Made extends Base { constructor(height, ...args) { super(...args); } } return Made; }`;
const js = (...lines) => ({ "main.js": [...lines, "export {};"].join("\n") });

describe("a mixin in JavaScript", () => {
  test.each([
    `class Pier extends Lit(Dock) {} new Pier("a", ‸);`,
    `const Plain = (Base) => class extends Base {}; class Pier extends Plain(Dock) {} new Pier("a", ‸);`,
    `const Pier = Lit(Dock); new Pier("a", ‸);`,
    `class Pier extends Tall(Lit(Dock)) {} new Pier(9, "a", ‸);`,
    `class Pier extends Lit(Dock) { constructor() { super("a", ‸); } }`,
  ])("has its base's positions in %s", async (code) => {
    expect(await activeAt(js(DOCK, code))).toEqual(["berths: number = 6"]);
  });

  test("that replaces its base has none", async () => {
    const swap = `const Swap = (Base) => { Base = other(Base); return class extends Base { constructor(...args) { super(...args); } }; };`;
    expect(await activeAt(js(DOCK, swap, `new (Swap(Dock))("a", ‸);`))).toEqual(["silent"]);
  });
});

describe("partial application", () => {
  test.each([
    `const partial = (fn, ...first) => (...rest) => fn(...first, ...rest);`,
    `const partial = (fn, ...first) => (...rest) => fn.apply(null, [...first, ...rest]);`,
    `const partial = (fn, ...first) => (...rest) => fn.apply(null, first.concat(rest));`,
    `function partial(fn, first) { return function (...rest) { return fn.call(this, first, ...rest); }; }`,
  ])("in JavaScript leaves the last positions: %s", async (partial) => {
    const files = js(SHIP, partial, `const toOslo = partial(ship, "Oslo"); toOslo(‸);`);
    expect([await activeAt(files), await parameterTextAt(files)]).toEqual([["crates: number = 4"], ["How many."]]);
  });

  test.each([
    `const partial = (fn, ...first) => { first.pop(); return (...rest) => fn(...first, ...rest); };`,
    `const partial = (fn, first) => (...rest) => fn(...first, ...rest);`,
  ])("is not followed where the count is unknown: %s", async (partial) => {
    expect(await activeAt(js(SHIP, partial, `const toOslo = partial(ship, "Oslo"); toOslo(‸);`))).toEqual(["silent"]);
  });

  test("that is typed keeps the positions inside the original's list", async () => {
    const code = `declare function partial<A, B extends unknown[]>(fn: (a: A, ...b: B) => void, a: A): (...b: B) => void;
      /**
       * @param port Where it goes.
       * @param args.0 How many.
       */
      declare function ship(port: string, ...args: number[]): void;
      /** @param crates How many. */
      declare function load(port: string, crates: number): void;
      const toOslo = partial(load, "Oslo"); toOslo(‸);`;
    expect(await parameterTextAt({ "main.ts": code })).toEqual(["How many."]);
  });
});

describe("a @template", () => {
  const TICK = `/**
 * @callback OnTick
 * @param {number} count Ticks so far.
 * @param {string} unit Unit of time.
 */

/** @template {(...args: any[]) => void} L */
class Bell {
  /** @param {Parameters<L>} args */
  ring(...args) {}
}`;

  test.each([
    `/** @type {Bell<OnTick>} */ const bell = new Bell(); bell.ring(1, ‸);`,
    `/** @template M */ class Hub {\n/** @template {keyof M} K\n@param {K} k\n@param {Parameters<M[K]>} args */ emit(k, ...args) {} }
     /** @type {Hub<{ tick: OnTick }>} */ const hub = new Hub(); hub.emit("tick", 1, ‸);`,
    `/** @extends {Bell<OnTick>} */ class Clock extends Bell {} new Clock().ring(1, ‸);`,
    `/** @template {(...args: any[]) => void} F\n@param {F} fn\n@param {Parameters<F>} args */ function run(fn, ...args) {}
     /** @type {OnTick} */ const tick = () => {}; run(tick, 1, ‸);`,
  ])("has the positions of its callback in %s", async (code) => {
    expect(await parameterTextAt(js(TICK, code))).toEqual(["Unit of time."]);
  });
});

test.each([
  ["main.ts", "const ship = raw as (port: string, crates?: number) => void;"],
  ["main.ts", "const ship = raw as unknown as Ship; type Ship = (port: string, crates?: number) => void;"],
  ["main.js", "const ship = /** @type {(port: string, crates?: number) => void} */ (raw);"],
])("the tags on a cast constant are its function's, in %s: %s", async (path, constant) => {
  const code = `let raw;\n/**\n * @param port Where.\n * @param [crates=4] How many.\n */\n${constant}\nship("a", ‸);`;
  expect(await labelAt({ [path]: code })).toBe("ship(port: string, crates: number = 4): void");
});

test("so are those on a field or a property", async () => {
  const cast = "raw as (crates?: number) => void";
  const code = `declare const raw: unknown;
    class A {\n/** @param [crates=4] Many. */\nship = ${cast} }\nconst b = {\n/** @param [crates=5] Many. */\nship: ${cast} };
    new A().ship(‸); b.ship(‸);`;
  expect(await activeAt(code)).toEqual(["crates: number = 4", "crates: number = 5"]);
});
