import { describe, expect, test } from "vitest";
import { OVEN, tsconfig } from "../../support/files.mjs";
import { activeAt } from "../../support/workspace.mjs";

const FOUND = ["degrees?: number | null"];
const use = (from) => `import { Oven } from "${from}";\nnew Oven().bake("pie", ‸);`;

describe("an import is followed through", () => {
  const behindBarrel = (main, index = `export * from "./other";\nexport * from "./oven";`, oven = OVEN) => ({
    "lib/oven.ts": oven,
    "lib/other.ts": "export const other = 1;",
    "lib/index.ts": index,
    "main.ts": main,
  });
  test.each([
    ["a barrel", behindBarrel(use("./lib"))],
    [
      "a barrel that is a cycle",
      behindBarrel(use("./lib"), `export * from ".";\nexport * from "../main";\nexport * from "./oven";`),
    ],
    [
      "a type-only barrel",
      behindBarrel(
        `import type { Oven } from "./lib";\ndeclare const o: Oven;\no.bake("pie", ‸);`,
        `export type * from "./oven";`,
      ),
    ],
    ["a barrel with a comment in its statement", behindBarrel(use("./lib"), `export /* all */ * from "./oven";`)],
    ["a barrel's namespace", behindBarrel(`import * as lib from "./lib";\nnew lib.Oven().bake("pie", ‸);`)],
    [
      "a barrel's namespace as a value",
      behindBarrel(`import * as lib from "./lib";\nconst all = { ...lib };\nnew all.Oven().bake("pie", ‸);`),
    ],
    ["a barrel's import type", behindBarrel(`declare const o: import("./lib").Oven;\no.bake("pie", ‸);\nexport {};`)],
    ["a dynamic import", behindBarrel(`new (await import("./lib")).Oven().bake("pie", ‸);\nexport {};`)],
    [
      "a nested namespace",
      behindBarrel(
        `import { kitchen } from "./lib";\nnew kitchen.Oven().bake("pie", ‸);`,
        `export * as kitchen from "./oven";`,
      ),
    ],
    [
      "a second name in one const",
      behindBarrel(
        `import { b } from "./lib";\nb.bake("pie", ‸);`,
        undefined,
        `${OVEN}export const a = 1, b = new Oven();`,
      ),
    ],
    [
      "a destructured export",
      behindBarrel(
        `import { b } from "./lib";\nb.bake("pie", ‸);`,
        undefined,
        `${OVEN}export const { b } = { b: new Oven() };`,
      ),
    ],
    [
      "a default export",
      {
        "oven.ts": OVEN.replace("export", "export default"),
        "main.ts": `import Stove from "./oven";\nnew Stove().bake("pie", ‸);`,
      },
    ],
    ["require", { "oven.ts": OVEN, "main.cjs": `const { Oven } = require("./oven");\nnew Oven().bake("pie", ‸);` }],
    [
      "a JSDoc import",
      {
        "oven.ts": OVEN,
        "main.js": `/** @import { Oven } from "./oven" */\n/** @param {Oven} o */\nexport const go = (o) => o.bake("pie", ‸);`,
      },
    ],
    [
      "JSX",
      {
        "oven.ts": OVEN,
        "tsconfig.json": tsconfig({ jsx: "react-jsx" }),
        "main.tsx": `import { Oven } from "./oven";\nconst a = <p id={new Oven().bake("pie", ‸)} />;`,
      },
    ],
  ])("%s", async (_, files) => {
    expect(await activeAt(files)).toEqual(FOUND);
  });
});
