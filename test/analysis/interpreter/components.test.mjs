import { expect, test } from "vitest";
import { defaultsAt } from "../../support/defaults.mjs";
import { tsconfig } from "../../support/files.mjs";
import { withReact } from "../../support/jsx.mjs";

const PROPS = "interface P { size?: number; tone?: string }\nfunction Plain({ size = 5 }: P) { return null; }\n";
const [react, preact] = ["react", "preact"].map((name) => (version) => ({
  [`node_modules/${name}/package.json`]: JSON.stringify({ name, version }),
  [`node_modules/${name}/index.js`]: "",
}));
const ofChip = async (code, others) =>
  (await defaultsAt({ ...others, ...withReact(`${PROPS}${code}\n<‸Chip />;`) }))[0];

test.each([
  ["const Chip = React.memo(React.forwardRef((p: P) => <Plain {...p} />));", "size = 5"],
  [`const Chip = (p: P) => <Plain size={7} tone="a" {...p} />;`, `size = 7, tone = "a"`],
  ["const Chip = (p: P) => <Plain {...p} size={7} />;", ""],
  ["const Chip = ({ size }: P) => <Plain size={size} />;", "size = 5"],
  ["const Chip = ({ size, ...rest }: P) => <Plain {...rest} />;", ""],
  ["const Chip = ({ __own, ...p }: P & { __own?: 1 }) => <Plain {...useOwn(__own)} {...p} />;", "size = 5"],
  ["const Chip = (p: P) => <Plain {...useOwn()} {...p} />;", ""],
  ["const Chip = Object.assign(Plain, { Item: 1 });", "size = 5"],
  ["function Root() { return null; }\nRoot.Item = Plain;\nconst Chip = Root.Item;", "size = 5"],
  ["const wrap = (Inner: React.FC<P>) => (p: P) => <Inner {...p} />;\nconst Chip = wrap(Plain);", "size = 5"],
  ["declare function wrap<T>(component: T): T;\nconst Chip = wrap(Plain);", ""],
  [
    "class Chip extends React.Component<P> { static defaultProps = { size: 7 }; render() { const { tone = 'a' } = this.props; return null; } }",
    "size = 7, tone = 'a'",
  ],
  [
    "class Inner extends React.Component<P> { componentDidMount() { use(this.props.size); } render() { return null; } }\nconst Chip = (p: P) => <Inner size={p.size} tone={`${p.size ?? 22}`} />;",
    "",
  ],
  ["const Chip = (p: { page?: P }) => <i title={`${p.page?.size ?? 7}`} />;", "size = 7"],
])("%s", async (code, expected) => {
  expect(await ofChip(code)).toBe(expected);
});

test.each([
  ["18.3.1", "size = 7"],
  ["19.0.0", "size = 5"],
])("a function's defaultProps under React %s", async (version, expected) => {
  expect(await ofChip("Plain.defaultProps = { size: 7 };\nconst Chip = Plain;", react(version))).toBe(expected);
});

test.each([
  `import { jsx as j } from "react/jsx-runtime";\nexport const Chip = (p) => j(Inner, { tone: "a", ...p });`,
  `import React from "react";\nexport const Chip = (p) => React.createElement(Inner, _extends({ tone: "a" }, p));`,
  `const r = require("react");\nexports.Chip = (0, r.forwardRef)((p) => (0, r.jsx)(Inner, Object.assign({ tone: "a" }, p)));`,
  `function Chip() {}\nChip.prototype.render = function () {};\nChip.defaultProps = { size: 5, tone: "a" };\nexports.Chip = Chip;`,
])("a dependency's compiled tag: %s", async (code) => {
  const kit = {
    "node_modules/kit/index.d.ts": "export declare function Chip(props: { size?: number; tone?: string }): null;",
    "node_modules/kit/index.js": `${code}\nfunction Inner({ size = 5 }) {}`,
  };
  expect(await ofChip(`import { Chip } from "kit";`, kit)).toBe(`size = 5, tone = "a"`);
});

test.each([
  [
    "what memo makes has its own",
    "const Chip = React.memo(Plain);\nChip.defaultProps = { size: 7 };\n<‸Chip />;",
    "size = 7",
  ],
  [
    "and they are not its inner function's",
    "const Chip = React.memo(Plain);\nChip.defaultProps = { size: 7 };\n<‸Plain />;",
    "size = 5",
  ],
  [
    "but the inner function's count for it",
    "Plain.defaultProps = { size: 7 };\nconst Chip = React.memo(Plain);\n<‸Chip />;",
    "size = 7",
  ],
  ["a plain call has none", "Plain.defaultProps = { size: 7 };\n‸Plain({});", "size = 5"],
  ["ones that cannot be read leave nothing known", "Plain.defaultProps = load();\n<‸Plain />;", ""],
  [
    "a wrapper's value goes before them",
    "Plain.defaultProps = { size: 7 };\nconst Chip = (p: P) => <Plain size={6} {...p} />;\n<‸Chip />;",
    "size = 6",
  ],
  [
    "what goes under ones that cannot be read is used",
    "Plain.defaultProps = load();\nconst Chip = (p: P) => <Plain size={p.size} tone={`${p.size ?? 22}`} />;\n<\u2038Chip />;",
    "",
  ],
  [
    "they fill in what a wrapper leaves out",
    "const Inner = (p: any) => p.size ?? p.usual;\nInner.defaultProps = { usual: 7 };\nconst Chip = (p: P) => <Inner size={p.size} />;\n<\u2038Chip />;",
    "size = 7",
  ],
])("defaultProps: %s", async (_, code, expected) => {
  expect(await defaultsAt({ ...react("18.3.1"), ...withReact(PROPS + code) })).toEqual([expected]);
});

test.each([
  ["React 19's classic transform", { jsx: "react" }, react("19.0.0"), "size = 7"],
  ["Preact 10", { jsxImportSource: "preact" }, { ...react("19.0.0"), ...preact("10.0.0") }, "size = 7"],
  // There they count only once some file has loaded `preact/compat`.
  ["Preact 11", { jsxImportSource: "preact" }, { ...react("18.0.0"), ...preact("11.0.0") }, ""],
])("a function's defaultProps under %s", async (_, options, installed, expected) => {
  const files = withReact(`${PROPS}Plain.defaultProps = { size: 7 };\n<‸Plain />;`);
  expect(
    await defaultsAt({ ...installed, ...files, "tsconfig.json": tsconfig({ jsx: "preserve", ...options }) }),
  ).toEqual([expected]);
});

test("a class in JavaScript has its static defaultProps", async () => {
  const code =
    "class Chip extends React.Component { static defaultProps = { size: 7 }; render() { return this.props.size; } }\n<‸Chip />;";
  expect(
    await defaultsAt({ ...withReact(""), "main.tsx": null, "main.jsx": `import * as React from "react";\n${code}` }),
  ).toEqual(["size = 7"]);
});
