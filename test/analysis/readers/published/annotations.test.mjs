// The fixtures are stored formats: published packages hold them, so each must go on reading as it does.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { BAKERY, BAKERY_CALLS, KITCHEN, KITCHEN_CALLS, seenByUser } from "../../../support/libraries.mjs";

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), "utf8");

test.each([
  ["described-1.txt", BAKERY, `import rest, { Oven, Tray, mix, tools } from "./kitchen";\n${BAKERY_CALLS}`],
  ["described-1-with-keys.txt", KITCHEN, KITCHEN_CALLS],
  ["tsdoc-1.txt", KITCHEN, KITCHEN_CALLS],
])("%s gives the help and the cards that the source does", async (name, source, calls) => {
  expect(await seenByUser({ "kitchen.d.ts": fixture(name) }, calls)).toEqual(
    await seenByUser({ "kitchen.ts": source }, calls),
  );
});

test.each(["described-1-with-keys.txt", "tsdoc-1.txt"])(
  "an override inherits from %s, and shows none of its tags",
  async (name) => {
    const calls = `import { Pantry } from "./kitchen";
class Larder extends Pantry { put(name: string, options?: {}, ...more: unknown[]) { return 2; } }
new Larder().put("a", { ‸ });`;
    const [help] = (await seenByUser({ "kitchen.d.ts": fixture(name) }, calls)).help;
    expect(help).toMatch(/note\?[^]*Days to keep it/);
    expect(help).not.toMatch(/@keyword|@described|privateRemarks/);
  },
);
