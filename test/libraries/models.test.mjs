// Each model against the real library: the defaults that we show are given, and must do what leaving them out does.
import { createRequire } from "node:module";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { defaultBasisOf, defaultSourceOf } from "../../runtime/default-source";
import { cardAt } from "../../server/features/cards/card-at";
import { defaultsAt, defaultsOnCard } from "../support/defaults.mjs";
import { link } from "../support/files.mjs";
import { open } from "../support/workspace.mjs";

const INSTALLED = { "node_modules/describe-docs": null, node_modules: link(join(import.meta.dirname, "node_modules")) };
const KEYS = "{ size?: any; tone?: any }";
const VARIANTS = `variants: { size: { s: "s", l: "l" }, tone: { calm: "c", loud: "d" } }`;

/** `code` exports `f`, which takes the options, and may export `observe`, which makes its result comparable. */
const projectOf = (code) =>
  open({
    ...INSTALLED,
    "lib.d.ts": `export declare function f(options?: ${KEYS}): unknown;`,
    "lib.js": code,
    "main.ts": `import { f } from "./lib.js";\nf({ ‸ });`,
  });

function loaded(root) {
  const [{ text }] = buildSync({
    entryPoints: [join(root, "lib.js")],
    bundle: true,
    write: false,
    platform: "node",
  }).outputFiles;
  const module = { exports: {} };
  new Function("module", "exports", "require", text)(module, module.exports, createRequire(import.meta.url));
  return module.exports;
}

const inReact = (from, render) => (body) =>
  `import * as R from "${from}";\nimport { jsx } from "${from.split("/")[0]}/jsx-runtime";\n${render}\n${body}`;
const react = inReact("react", `export { renderToStaticMarkup as observe } from "react-dom/server";`);
const preact = inReact("preact/compat", `export { render as observe } from "preact-render-to-string";`);
const COMPONENTS = [
  [
    `const A = R.memo(R.forwardRef(({ size = 5 }, ref) => jsx("i", { id: size })));\nexport const f = (o) => jsx(A, { tone: "a", ...o });`,
    { size: "5", tone: '"a"' },
  ],
  [
    `function A(p) { const size = R.useMemo(() => p.size ?? 5, [p.size]); R.useEffect(() => {}, [p.tone]); return [size, R.useState(p.tone ?? "a")[0]]; }\nexport const f = (o) => R.createElement(A, o);`,
    { size: "5", tone: '"a"' },
  ],
  [
    `class A extends R.Component { static defaultProps = { size: 5 }; render() { return this.props.size; } }\nexport const f = (o) => R.createElement(A, o);`,
    { size: "5" },
  ],
  [
    `function A(p) { return [R.useState(p.size)[0], R.useCallback(() => p.size ?? 5, [])()]; }\nexport const f = (o) => jsx(A, o);`,
    {},
  ],
];
const zod = (from) => (shape) =>
  `import { z } from "${from}";\nconst S = ${shape};\nexport const f = (o) => S.parse(o);`;
const SCHEMAS = [
  [
    `z.object({ size: z.number().int().min(1).default(5), tone: z.enum(["a", "b"]).default("a").describe("Mood.") })`,
    { size: "5", tone: '"a"' },
  ],
  [
    `z.object({ size: z.coerce.number().default(() => 5) }).extend({ tone: z.string().optional() }).strict()`,
    { size: "5" },
  ],
  [`z.object({ size: z.number().min(9).default(5), tone: z.string().transform((s) => s + s).default("a") })`, {}],
  [`z.object({ size: z.number().default(5) }).partial()`, {}],
];

test.each([
  ...COMPONENTS.flatMap(([body, expected]) => [react, preact].map((wrap) => [wrap(body), expected])),
  ...SCHEMAS.flatMap(([shape, expected]) => ["zod", "zod/v3"].map((from) => [zod(from)(shape), expected])),
  [
    `import { cva } from "class-variance-authority";\nexport const f = cva("a", { ${VARIANTS}, defaultVariants: { size: "l" } });`,
    { size: '"l"' },
  ],
  [
    `import { cva as make } from "class-variance-authority";\nconst look = make("a", { ${VARIANTS}, defaultVariants: { size: "l", tone: "calm" } });\nexport const f = ({ size, tone = "loud" }) => look({ size, tone });`,
    { size: '"l"', tone: '"loud"' },
  ],
  [`import { cva } from "class-variance-authority";\nexport const f = cva("a", { ${VARIANTS} });`, {}],
  [
    `import { tv } from "tailwind-variants";\nconst base = tv({ ${VARIANTS}, defaultVariants: { size: "s", tone: "calm" } });\nexport const f = tv({ extend: base, defaultVariants: { size: "l" } });`,
    { size: '"l"', tone: '"calm"' },
  ],
  [
    `import { mergeProps } from "solid-js";\nexport function f(o) { const p = mergeProps({ size: 5, tone: "a" }, { tone: "b" }, o); return [p.size, p.tone]; }`,
    { size: "5", tone: '"b"' },
  ],
  [
    `import { mergeProps, splitProps } from "solid-js";\nexport function f(o) { const [own, rest] = splitProps(o, ["size"]); return [own.size ?? 5, mergeProps({ tone: "a" }, rest).tone, rest.size ?? 9]; }`,
    { size: "5", tone: '"a"' },
  ],
  [
    `import { toValue, unref } from "@vue/reactivity";\nexport const f = (o) => [toValue(o.size) ?? 5, unref(o.tone) || "a"];`,
    { size: "5", tone: '"a"' },
  ],
  [
    `import assert from "node:assert";\nexport function f(o) { assert(o.size === undefined || o.size > 0); return o.size ?? 5; }`,
    { size: "5" },
  ],
])("%s", async (code, expected) => {
  const project = projectOf(code);
  const keys = (await project.ask(cardAt)).card.documentation.arguments[0].keywords.filter((key) => key.hasDefault);
  expect(Object.fromEntries(keys.map((key) => [key.name, key.defaultValue]))).toEqual(expected);
  const { f, observe = (result) => result } = loaded(project.root);
  for (const { name, defaultValue } of keys)
    expect(observe(f({ [name]: JSON.parse(defaultValue) }))).toEqual(observe(f({})));
});

test("a schema's description is its key's text, and its default is proved", async () => {
  const shape = `z.object({ size: z.number().describe("How big.").default(5), tone: z.string().describe("Mood.") })`;
  const { keywords } = (await projectOf(zod("zod")(shape)).ask(cardAt)).card.documentation.arguments[0];
  expect(keywords.map(({ description }) => description)).toEqual(["How big.", "Mood."]);
  expect(defaultBasisOf(defaultSourceOf(keywords[0]))).toBe("proved");
});

test("a model goes by the package that an import resolves to, and not by a name", async () => {
  const main = (from) =>
    `import { mergeProps } from "${from}";\nfunction f(o: { size?: number }) { return mergeProps({ size: 5 }, o); }\nf({ ‸ });`;
  const files = {
    ...INSTALLED,
    "own.ts": "export const mergeProps = (a: object, b: object) => [a, b];",
    "barrel.ts": `export * from "solid-js";`,
  };
  const mapped = JSON.stringify({ compilerOptions: { strict: true, paths: { "solid-js": ["./own.ts"] } } });
  expect(await defaultsAt({ ...files, "main.ts": main("./barrel") })).toEqual(["size = 5"]);
  expect(await defaultsAt({ ...files, "main.ts": main("./own") })).toEqual([""]);
  expect(await defaultsAt({ ...files, "tsconfig.json": mapped, "main.ts": main("solid-js") })).toEqual([""]);
});

test("a button that is written as shadcn's is has the defaults of its variants", async () => {
  const main = `import * as React from "react";
import { cva, type VariantProps } from "class-variance-authority";
import { twMerge } from "tailwind-merge";
const look = cva("a", { ${VARIANTS}, defaultVariants: { size: "l", tone: "calm" } });
function Button({ className, size, tone, asChild = false, ...props }: React.ComponentProps<"button"> & VariantProps<typeof look> & { asChild?: boolean }) {
  const Tag = asChild ? "span" : "button";
  return <Tag className={twMerge(look({ size, tone, className }))} {...props} />;
}
<‸Button />;`;
  const config = JSON.stringify({ compilerOptions: { strict: true, jsx: "react-jsx", module: "preserve" } });
  const [shown] = await defaultsAt({ ...INSTALLED, "tsconfig.json": config, "main.tsx": main });
  expect(shown.split(", ").sort()).toEqual(["asChild = false", 'size = "l"', 'tone = "calm"']);
});

test.each([
  ["a default under optional, in zod 4", "z.object({ size: z.number().default(5).optional() })", "size = 5"],
  ["an object with a default of its own", "z.object({ size: z.number().default(5) }).default({})", "size = 5"],
  [
    "a schema that is cut from another",
    "z.object({ size: z.int().default(5), a: z.any() }).omit({ a: true })",
    "size = 5",
  ],
  ["a key that is cut out", "z.object({ size: z.int().default(5), a: z.any() }).pick({ a: true })", ""],
  ["a key that is let through", "z.looseObject({})", "size = 9"],
  ["a later fallback that the schema may refuse", "z.object({ size: z.number().max(5).optional() })", ""],
])("%s", async (_, schema, expected) => {
  const code = `import { z } from "zod";\nexport function f(o) { const { size = 9 } = ${schema}.parse(o); return size; }`;
  expect(await projectOf(code).ask(defaultsOnCard)).toBe(expected);
});

test("a model goes by the name that a package has for itself", async () => {
  const main = (from) => `import { z } from "${from}";
    function f(o: { size?: number }) { return z.object({ size: z.number().default(5) }).parse(o); }\nf({ ‸ });`;
  const files = {
    "node_modules/checks": link(join(import.meta.dirname, "node_modules/zod")),
    "node_modules/zod/package.json": '{ "name": "another", "version": "4.0.0" }',
  };
  expect(await defaultsAt({ ...files, "main.ts": main("checks") })).toEqual(["size = 5"]);
  expect(await defaultsAt({ ...files, "main.ts": main("zod") })).toEqual([""]);
});

test.each([
  ["a data attribute", "<i data-tone={tone} className={look({ tone })} {...rest} />"],
  ["a rest that unread code merges", "<i className={look({ tone })} {...{ ...load(), ...tidy(rest) }} />"],
])("a variant keeps its default beside %s", async (_, tag) => {
  const main = `import { cva } from "class-variance-authority";
const look = cva("a", { ${VARIANTS}, defaultVariants: { tone: "calm" } });
const Pill = ({ tone, ...rest }: { tone?: "calm" | "loud" }) => ${tag};\n<‸Pill />;`;
  const config = JSON.stringify({ compilerOptions: { strict: true, jsx: "react-jsx", module: "preserve" } });
  expect(await defaultsAt({ ...INSTALLED, "tsconfig.json": config, "main.tsx": main })).toEqual(['tone = "calm"']);
});
