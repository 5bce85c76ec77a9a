// Generated functions that hand their options to a library, beside that library.
import fc from "fast-check";
import { test } from "vitest";
import { ROOT } from "../../scripts/setup.mjs";
import { IS_EXHAUSTIVE } from "../support/files.mjs";
import { expectAgreement, numbered } from "./side-by-side.mjs";

const home = import.meta.dirname;
const oneOf = fc.constantFrom;
const some = (...forms) => fc.array(oneOf(...forms), { maxLength: IS_EXHAUSTIVE ? 4 : 3 });

// In each form `o` is the options, `x` the key in question and `#` some number.
const USES = ["see(r.x);", "see(r.x ?? #);", "const { x = # } = r; see(x);", "see({ x: #, ...r }.x);"];
const programOf = (head, body) => ({
  key: "x",
  files: numbered({
    "f.ts": `import { see } from "../see";\n${head}\nexport default function f(o: { x?: any; y?: any }) { ${body} }`,
  }),
});
const asking = (folders) => ({
  "main.ts": `${folders.map((folder) => `import ${folder} from "./${folder}/f";`).join("\n")}
export const calls = () => [${folders.map((folder) => `${folder}({ ‸ })`)}];\nexport default [${folders}];`,
});

const NUMBERS = fc
  .tuple(
    oneOf("z.number()", "z.coerce.number()"),
    some(
      ".int()",
      ".min(0)",
      ".min(99)",
      ".max(5)",
      ".lt(99)",
      ".gt(99)",
      ".negative()",
      ".positive()",
      ".multipleOf(2)",
    ),
  )
  .map(([start, checks]) => [start + checks.join(""), "#"]);
const STRINGS = fc
  .tuple(oneOf("", ".min(1)", ".max(1)", ".length(2)", ".nonempty()", ".trim()"), oneOf('""', '"#"'))
  .map(([check, value]) => [`z.string()${check}`, value]);
const AROUND = [
  ".default(V)",
  ".default(V)",
  ".default(() => V)",
  ".optional()",
  ".nullish()",
  ".nullable()",
  ".catch(V)",
];
const ALSO = [`.describe("a")`, ".readonly()", ".refine(() => true)", ".transform((v) => [v])", ".or(z.boolean())"];
const RESHAPED = [".strict()", ".passthrough()", ".strip()", ".partial()", ".omit({ x: true })", ".pick({ x: true })"];
const schemas = (from, more) =>
  fc
    .tuple(
      fc.oneof(NUMBERS, STRINGS),
      some(...AROUND, ...AROUND, ...ALSO, ...more),
      fc.option(oneOf(...RESHAPED, ".pick({ y: true }).passthrough()", ".extend({ x: z.number().default(#) })"), {
        nil: "",
        freq: 2,
      }),
      oneOf("", "", ".default({})", ".optional()", `.describe("a")`),
      oneOf("S.parse(o)", "S.parse({ ...o })", "S.safeParse(o).data!"),
      oneOf(...USES),
    )
    .map(([[leaf, value], around, reshaped, last, call, use]) =>
      programOf(
        `import { z } from "${from}";\nconst S = z.object({ x: ${leaf}${around.join("").replaceAll("V", value)}, y: z.any().optional() })${reshaped}${last};`,
        `const r = ${call}; ${use}`,
      ),
    );
const ONLY_IN_4 = [".prefault(V)", `.meta({ description: "a" })`];

test.each([
  ["zod 3", "zod", { zod: "zod3" }, []],
  ["zod 4", "zod", { zod: "zod" }, ONLY_IN_4],
  ["zod 4's copy of zod 3", "zod/v3", { zod: "zod" }, []],
  ["zod 3's copy of zod 4, under an alias", "checks/v4", { checks: "zod3" }, ONLY_IN_4],
])("the defaults of schemas are those of %s", (_, from, packages, more) =>
  expectAgreement({ programs: schemas(from, more), home, packages, asking, least: 0.1 }),
);

const VARIANTS = `variants: { x: { a: "A", b: "B", c: "C", true: "T", false: "F" } }`;
const CHOSEN = ["", ...['"a"', '"b"', "true", "undefined"].map((value) => `, defaultVariants: { x: ${value} }`)];
const LOOKS = [
  "look(o)",
  "look({ x: o.x })",
  `look({ x: "c", ...o })`,
  `look({ ...o, x: "c" })`,
  `look({ x: o.x ?? "c" })`,
];

test("the defaults of variants are those of class-variance-authority", () =>
  expectAgreement({
    programs: fc
      .tuple(oneOf(...CHOSEN), oneOf("", `, compoundVariants: [{ x: "a", class: "D" }]`), oneOf(...LOOKS))
      .map(([chosen, compound, call]) =>
        programOf(
          `import { cva } from "class-variance-authority";\nconst look = cva("base", { ${VARIANTS}${chosen}${compound} });`,
          `see(${call});`,
        ),
      ),
    ...{ home, packages: { "class-variance-authority": "class-variance-authority" }, asking, least: 0.4 },
  }));

test("the defaults of variants are those of tailwind-variants", () =>
  expectAgreement({
    programs: fc
      .tuple(oneOf("tv", "createTV({})"), oneOf(...CHOSEN), some(...CHOSEN), oneOf(...LOOKS))
      .map(([maker, first, later, call]) => {
        const layers = later.map((chosen, at) => `const t${at + 1} = make({ extend: t${at}, base: "more"${chosen} });`);
        return programOf(
          `import { createTV, tv } from "tailwind-variants";\nconst make = ${maker};
const t0 = make({ base: "base", ${VARIANTS}${first} });\n${layers.join("\n")}\nconst look = t${later.length};`,
          `see(${call});`,
        );
      }),
    ...{ home, packages: { "tailwind-variants": "tailwind-variants" }, asking, least: 0.4 },
  }));

/** Each step makes a new `r` of the last. */
const pipelines = (heads, steps) =>
  fc
    .tuple(oneOf(...heads), some(...steps, "{ x: #, ...r }", "{ x: r.x }"), oneOf(...USES))
    .map(([head, list, use]) =>
      programOf(head, `let r: any = o; ${list.map((step) => `r = ${step};`).join(" ")} ${use}`),
    );

test.each([
  [
    "lodash",
    ROOT,
    [`import _ from "lodash";`, `import * as _ from "lodash";`],
    [
      ...["pick", "omit"].flatMap((name) =>
        [`"x"`, `"y"`, `["y", "x"]`, `"x.a"`].map((keys) => `_.${name}(r, ${keys})`),
      ),
      `_.fromPairs([["x", r.x]])`,
      `_.fromPairs([["x", #], ...Object.entries(r)])`,
    ],
  ],
  [
    "@vue/reactivity",
    home,
    [`import * as _ from "@vue/reactivity";`],
    ["{ x: _.toValue(r.x) }", "{ x: _.unref(r.x) }", "_.markRaw(r)"],
  ],
  [
    "node:assert",
    home,
    [
      `import _ from "node:assert";`,
      `import { strict as _ } from "assert";`,
      `import { ok as _ } from "assert/strict";`,
    ],
    ["(_(r.x), r)", "(_(r.x === undefined || r.x > 0), r)", "(_(r.x === undefined || r.x < 0), r)"],
  ],
])("defaults that go through %s are true", (name, folder, heads, steps) =>
  expectAgreement({
    programs: pipelines(heads, steps),
    ...{
      home: folder,
      packages: name.startsWith("node:") ? {} : { [name]: name },
      asking,
      least: 0.2,
      mayThrow: name === "node:assert",
    },
  }),
);
