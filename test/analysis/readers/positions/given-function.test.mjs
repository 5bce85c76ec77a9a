import { expect, test } from "vitest";
import { HelpReuse } from "../../../../server/features/signature-help/help-reuse";
import { doc, installed, js, tsconfig } from "../../../support/files.mjs";
import { activeAt, hoverAt, labelAt, open, parameterTextAt } from "../../../support/workspace.mjs";

const SHIP = `${doc("@param town Where to.", "@param crates How many.")}function ship(town: string, crates = 4) {}\n`;
const LATER =
  "function later<A extends unknown[]>(job: (...values: A) => void, ...args: A) { print(args); job(...args); }\n";
const CRATES = "crates: number = 4";

test.each([
  `${LATER}later(ship, "Oslo", ‸2);`,
  `${LATER}later(ship, "Oslo", ‸);`,
  `declare function f<F extends (...a: any[]) => void>(job: F, ...args: Parameters<F>): void;\nf(ship, "Oslo", ‸2);`,
  `declare function f<A extends unknown[]>(job: (a: string, ...b: A) => void, ...args: A): void;\nf(ship, ‸2);`,
  `declare function f<A extends unknown[]>(job?: (...a: A) => void, ...args: NoInfer<A>): void;\nf(ship, "Oslo", ‸2);`,
  `class Task<A extends unknown[]> { constructor(job: (...a: A) => void, ...args: [...A]) {} }\nnew Task(ship, "Oslo", ‸2);`,
  `function f(job: Function, ...args: any[]) { job.apply(null, args); }\nf(ship, "Oslo", ‸2);`,
  `function f(ms: number, job: any, ...args: any[]) { setTimeout(job, ms, "Oslo", ...args); }\nf(1, ship, ‸2);`,
  `setTimeout(ship, 10, "Oslo", ‸2);`,
  `window.setInterval(ship, 10, "Oslo", ‸2);`,
])("the values are those of the function that is given before them: %s", async (code) => {
  expect(await activeAt(SHIP + code)).toEqual([CRATES]);
  expect(await parameterTextAt(SHIP + code)).toEqual(["How many."]);
});

test("so are those of Node's timers", async () => {
  const calls = `setTimeout(ship, 1, "a", ‸2);\nsetImmediate(ship, "a", ‸2);\nprocess.nextTick(ship, "a", ‸2);\nexport {};`;
  const files = { ...installed("@types/node"), "tsconfig.json": tsconfig({ lib: ["es2022"], types: ["node"] }) };
  expect(await activeAt({ ...files, "main.ts": SHIP + calls })).toEqual([CRATES, CRATES, CRATES]);
});

test("the positions that the call has not reached show too", async () => {
  const code = `function ship(town, crates = 4) {}\nfunction later(job, ...args) { job(...args); }\nlater(ship, ‸"Oslo");`;
  expect(await labelAt(js(code))).toBe("later(job: any, town: any, crates: number = 4): void");
});

test("the function's type has its own names", async () => {
  expect(await labelAt(`${SHIP}${LATER}later(ship, ‸"Oslo");`)).toBe(
    "later(job: (town: string, crates?: number) => void, town: string, crates: number = 4): void",
  );
});

test("its own remaining values keep their name and text", async () => {
  const code = `${doc("@param stops On the way.")}function ship(town: string, ...stops: string[]) {}\nsetTimeout(ship, 1, "a", "b", ‸"c");`;
  expect(await activeAt(code)).toEqual(["...stops: string[]"]);
  expect(await parameterTextAt(code)).toEqual(["On the way."]);
});

test("a class that is given has its constructor's", async () => {
  const make = "declare function make<A extends unknown[], T>(type: new (...a: A) => T, ...args: A): T;";
  expect(await activeAt(`class Van { constructor(seats = 2) {} }\n${make}\nmake(Van, ‸3);`)).toEqual([
    "seats: number = 2",
  ]);
});

test.each([
  [
    "a function of one's own with a timer's name",
    `function setTimeout(job: Function, ms: number, ...args: any[]) {}\nsetTimeout(ship, 1, ‸"a");`,
  ],
  [
    "a list that two functions get",
    `declare function f<A extends unknown[]>(a: (...a: A) => void, b: (...a: A) => void, ...args: A): void;\nf(ship, ship, ‸"a", 1);`,
  ],
  [
    "a parameter that is replaced",
    `function f(job: any, ...args: any[]) { job = print; job(...args); }\nf(ship, ‸"a");`,
  ],
  ["a list that is changed", `function f(job: any, ...args: any[]) { args.reverse(); job(...args); }\nf(ship, ‸"a");`],
  [
    "a function with overloads",
    `declare function two(a: 1): void;\ndeclare function two(b: 2): void;\nsetTimeout(two, 1, ‸1);`,
  ],
])("nothing is named for %s", async (_, code) => {
  expect(await labelAt(SHIP + code)).toBe("silent");
});

test("a timer that is given no values has no card", async () => {
  expect((await hoverAt(`${SHIP}‸setTimeout(ship, 10);`))[0]).not.toContain("town");
});

test("the silence at the open bracket is not kept once the function is typed", async () => {
  const { workspace, path, text, ask } = open({ "main.ts": `${SHIP}setTimeout(‸);` });
  const reuse = new HelpReuse(workspace);
  expect(await ask((scope, offset) => reuse.help(scope, offset, true))).toBeUndefined();
  const typed = text.replace("setTimeout(", "setTimeout(ship, 1, ");
  workspace.edit(path, typed);
  expect(reuse.recall(path, typed.length - 2, true)).toBeUndefined();
});
