// Generated chains of components, beside each major version of React, Preact and Solid.
import babel from "@babel/core";
import fc from "fast-check";
import { test } from "vitest";
import { IS_EXHAUSTIVE } from "../support/files.mjs";
import { expectAgreement, numbered } from "./side-by-side.mjs";

const home = import.meta.dirname;
const oneOf = fc.constantFrom;
const LONGEST_CHAIN = IS_EXHAUSTIVE ? 4 : 3;

// In each form `p` is the props, `K` the key in question, `In` the next component and `#` some number.
const ENDS = ["see(p.K); return null;", "see(p.K ?? #); return null;", "const { K = # } = p; see(K); return null;"];
const TAGS = [
  "return <In {...p} />;",
  "return <In K={#} {...p} />;",
  "return <In {...p} K={#} />;",
  "return <In K={p.K} />;",
  "return <In K={p.K ?? #} />;",
  "return <In K={#} {...{ K: p.K }} />;",
  "return <In data-k={p.K} {...p} />;",
  "return <In {...p}>text</In>;",
  "return <In {...p}>\n{/* nothing */}\n</In>;",
  "see(p.K); return <In {...p} />;",
];
const IN_REACT = [
  ...TAGS,
  `return <In {...p} key="a" />;`,
  "return R.createElement(In, p);",
  `return R.createElement(In, { K: #, ...p }, "text");`,
  "return jsx(In, { K: #, ...p });",
  "const { K, ...rest } = p; return <In {...rest} K={R.useMemo(() => K ?? #, [K])} />;",
  "return <In K={R.useCallback(() => p.K, [])()} />;",
  "see(R.useState(p.K)[0]); return <In {...p} />;",
];
const DEFAULT_PROPS = "{ K: # }";
const DECLARATIONS = [
  "function It(p: P) { BODY }",
  `function It(p: P) { BODY }\nIt.defaultProps = ${DEFAULT_PROPS};`,
  "function It({ K: own = #, ...others }: P) { const p = { ...others, K: own }; BODY }",
  `const It = Object.assign((p: P) => { BODY }, { defaultProps: ${DEFAULT_PROPS} });`,
];
const CLASSES = ["", `static defaultProps = ${DEFAULT_PROPS};`].map(
  (member) => `class It extends R.Component<P> { ${member} render() { const p = this.props; BODY } }`,
);
const WRAPPERS = [
  "const Out = It;",
  "const Out = R.memo(It);",
  `const Out = R.memo(It);\nOut.defaultProps = ${DEFAULT_PROPS};`,
  `const Out = Object.assign(R.memo(It), { defaultProps: ${DEFAULT_PROPS} });`,
];
const FOR_FUNCTIONS = [
  "const Out = R.forwardRef(It);",
  `const Out = R.forwardRef(It);\nOut.defaultProps = ${DEFAULT_PROPS};`,
  `const Mid = R.forwardRef(It);\nMid.defaultProps = ${DEFAULT_PROPS};\nconst Out = R.memo(Mid);`,
];

const reactComponent = (bodies) =>
  fc
    .oneof(
      fc.tuple(oneOf(...DECLARATIONS), oneOf(...WRAPPERS, ...FOR_FUNCTIONS), oneOf(...bodies)),
      fc.tuple(oneOf(...CLASSES), oneOf(...WRAPPERS), oneOf(...bodies.filter((body) => !body.includes("R.use")))),
    )
    .map(([declaration, wrapper, body]) => `${declaration.replace("BODY", body)}\n${wrapper}`);

/** `head` gives the start of a program's file, and the last component in it is the one in question. */
const chains = (component, forms, head) =>
  fc
    .tuple(
      head,
      oneOf("x", "x", "children"),
      component(ENDS),
      fc.array(component(forms), { maxLength: LONGEST_CHAIN - 1 }),
    )
    .map(([start, key, ...layers]) => {
      const parts = layers
        .flat()
        .map((code, at) => code.replace(/\b(It|Mid|Out)\b/g, `$1${at}`).replace(/\bIn\b/g, `Out${at - 1}`));
      const code = `${start}\nimport { see } from "../see";\ntype P = { K?: any };\n${parts.join("\n")}\nexport default Out${parts.length - 1};`;
      return { key, files: numbered({ "chip.tsx": code.replace(/\bK\b/g, key) }) };
    });

const tagsIn = (head) => (folders) => ({
  "main.tsx": `${head}\n${folders.map((folder, at) => `import C${at} from "./${folder}/chip";`).join("\n")}
export default [${folders.map((_, at) => `(props: any) => render(() => <‸C${at} {...props} />)`).join(",\n")}];`,
});

const REACT = { "@types/react": "@types/react", react: "react", "react-dom": "react-dom" };
const PREACT = { preact: "preact", "preact-render-to-string": "preact-render-to-string" };

test.each(
  [
    ["React 18", { ...REACT, react: "react18", "react-dom": "react-dom18" }, 0.4],
    ["React 19", REACT, 0.3],
    ["Preact 10", PREACT, 0.4],
    ["Preact 11", { ...PREACT, preact: "preact11" }, 0.05],
  ].flatMap((row) => ["automatic", "classic"].map((runtime) => [row[0], runtime, ...row.slice(1)])),
)("the defaults of tags are those of %s, with the %s runtime", async (_, runtime, packages, least) => {
  const [name, from, renderer] = packages.react
    ? ["react", "react", `{ renderToStaticMarkup as draw } from "react-dom/server"`]
    : ["preact", "preact/compat", `{ render as draw } from "preact-render-to-string"`];
  const imports = `import * as R from "${from}";\nimport { jsx } from "${name}/jsx-runtime";`;
  const pragmas = ["", "", "/** @jsxRuntime classic */ /** @jsx R.createElement */\n"];
  const others = runtime === "classic" ? [`/** @jsxRuntime automatic */ /** @jsxImportSource ${name} */\n`] : [];
  await expectAgreement({
    programs: chains(reactComponent, IN_REACT, oneOf(...[...pragmas, ...others].map((each) => each + imports))),
    options:
      runtime === "classic"
        ? { jsx: "react", jsxFactory: "R.createElement" }
        : { jsx: "react-jsx", jsxImportSource: name },
    asking: tagsIn(`${imports}\nimport ${renderer};\nconst render = (make: any) => draw(make());`),
    ...{ home, packages, least },
  });
});

test.each([
  {
    name: "Solid 1",
    packages: { "solid-js": "solid-js" },
    source: "solid-js",
    compiler: { presets: ["babel-preset-solid"] },
    forms: [
      "return <In {...S.mergeProps({ K: # }, p)} />;",
      "return <In {...S.mergeProps(p, { K: # })} />;",
      "return <In {...S.mergeProps({ K: # }, { K: p.K })} />;",
      `const [own] = S.splitProps(p, ["K"]); return <In K={#} {...own} />;`,
      `const [own] = S.splitProps(p, ["K"]); return <In {...{ K: #, ...own }} />;`,
      `const [, rest] = S.splitProps(p, ["K"]); return <In {...rest} />;`,
      `const [, rest] = S.splitProps(p, ["y"]); return <In K={#} {...rest} />;`,
    ],
  },
  {
    name: "Solid 2",
    packages: { "solid-js": "solid2", "@solidjs/web": "@solidjs/web" },
    source: "@solidjs/web",
    compiler: { plugins: ["@solidjs/babel-plugin"] },
    forms: [
      "return <In {...S.merge({ K: # }, p)} />;",
      "return <In {...S.merge(p, { K: # })} />;",
      "return <In {...S.merge({ K: # }, { K: p.K })} />;",
      `return <In K={#} {...S.omit(p, "K")} />;`,
      `return <In K={#} {...S.omit(p, "y")} />;`,
    ],
  },
])("the defaults of tags are those of $name", async ({ packages, source, compiler, forms }) => {
  const component = (bodies) => oneOf(...bodies).map((body) => `function Out(p: P) { ${body} }`);
  const config = { ...compiler, cwd: home, configFile: false, parserOpts: { plugins: ["jsx", "typescript"] } };
  await expectAgreement({
    programs: chains(component, [...TAGS, ...forms], fc.constant(`import * as S from "solid-js";`)),
    options: { jsx: "preserve", jsxImportSource: source },
    asking: tagsIn(`import { createRoot as render } from "solid-js";`),
    compile: async (filename, text) => (await babel.transformAsync(text, { ...config, filename })).code,
    bundling: { platform: "browser" },
    ...{ home, packages, least: 0.3 },
  });
});
