// Each compiler turns one module into CommonJS, and is minified by the tool that usually follows it.
import babel from "@babel/core";
import swc from "@swc/core";
import { minify } from "terser";
// The project's own esbuild and TypeScript, which are newer than those that this package's tools ask for.
import { esbuild, ts } from "../support/compile.mjs";

const terser = async (code) => (await minify(code, { toplevel: true })).code;

function tsc(compilerOptions) {
  const options = { compilerOptions: { target: "es2022", module: "commonjs", ...compilerOptions } };
  return { compile: async (code) => ts.transpileModule(code, options).outputText, minify: terser };
}

function withBabel(version, assumptions) {
  const lowering = ["class-properties", "private-methods", "class-static-block"];
  const plugins = [
    ["@babel/plugin-proposal-decorators", { version }],
    ...(version === "legacy" ? lowering.map((name) => `@babel/plugin-transform-${name}`) : []),
  ];
  const options = { plugins, assumptions, cwd: import.meta.dirname, configFile: false, sourceType: "script" };
  return { compile: async (code) => (await babel.transformAsync(code, options)).code, minify: terser };
}

function withSwc(transform, syntax = "typescript") {
  const options = { swcrc: false, jsc: { target: "es2022", parser: { syntax, decorators: true }, transform } };
  return {
    compile: async (code) => (await swc.transform(code, options)).code,
    minify: async (code) => (await swc.minify(code, { compress: true, mangle: { toplevel: true } })).code,
  };
}

function withEsbuild(compilerOptions, { target = "es2022", keepNames } = {}) {
  const transform = async (code, options) => (await esbuild.transform(code, { target, ...options })).code;
  return {
    compile: (code) => transform(code, { loader: "ts", keepNames, tsconfigRaw: { compilerOptions } }),
    minify: (code) => transform(code, { minify: true, format: "cjs" }),
  };
}

const DEFINED = { experimentalDecorators: true, useDefineForClassFields: true };
const ASSIGNED = { experimentalDecorators: true, useDefineForClassFields: false };

/** By the columns of the table in docs/decorators.md. */
export const TOOLCHAINS = {
  Standard: {
    tsc: tsc({}),
    "tsc to ES2020": tsc({ target: "es2020" }),
    Babel: withBabel("2023-11"),
    SWC: withSwc({ decoratorVersion: "2022-03" }),
    esbuild: withEsbuild({}),
  },
  "Babel's legacy": {
    "Babel, fields defined": withBabel("legacy"),
    "Babel, fields assigned": withBabel("legacy", { setPublicClassFields: true }),
  },
  "Other legacy": {
    "tsc, fields defined": tsc(DEFINED),
    "tsc, fields assigned": tsc(ASSIGNED),
    "tsc to ES2020, fields defined": tsc({ ...DEFINED, target: "es2020" }),
    "SWC, fields defined": withSwc({ legacyDecorator: true, useDefineForClassFields: true }),
    "SWC, fields assigned": withSwc({ legacyDecorator: true, useDefineForClassFields: false }),
    "esbuild, fields defined": withEsbuild(DEFINED),
    "esbuild, fields assigned": withEsbuild(ASSIGNED),
    "esbuild to ES2020, fields defined": withEsbuild(DEFINED, { target: "es2020" }),
    "esbuild keeping names, fields assigned": withEsbuild(ASSIGNED, { keepNames: true }),
  },
};
