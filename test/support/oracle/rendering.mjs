// Renders a package's components on the server, inside what its applications put around them.
import { createRequire } from "node:module";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { temporaryFolder } from "../files.mjs";
import { installedWithApplications } from "./applications.mjs";

/** For each package, a module that exports `around`, and the props that most of its components need. */
const SETTINGS = {
  "ra-ui-materialui": `import * as core from "ra-core";
import { ThemeProvider, createTheme } from "@mui/material";
import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
const record = { id: 1, name: "a" };
function List({ children }) {
  return h(core.ListContextProvider, { value: core.useList({ data: [record] }) }, children);
}
const layers = [
  [core.TestMemoryRouter],
  [ThemeProvider, { theme: createTheme() }],
  [QueryClientProvider, { client: new QueryClient() }],
  [core.ResourceContextProvider, { value: "posts" }],
  [core.RecordContextProvider, { value: record }],
  [List],
  [core.Form, { record }],
];
export const around = (element) => layers.reduceRight((child, [Layer, props]) => h(Layer, props, child), element);
export const usualProps = { source: "name", reference: "posts", label: "A", choices: [record], record };`,
  tldraw: `export const around = (element) => element;\nexport const usualProps = {};`,
};

/** Returns a function that gives the markup of an exported component, or nothing if it cannot be rendered so. */
export function rendererOf(name) {
  const outfile = join(temporaryFolder(), "bundle.cjs");
  const contents = `import { createElement as h } from "react";
import * as all from "${name}";
export { renderToStaticMarkup } from "react-dom/server";
export { all, h };
${SETTINGS[name]}`;
  const stdin = { contents, resolveDir: installedWithApplications() };
  buildSync({
    stdin,
    outfile,
    bundle: true,
    platform: "node",
    mainFields: ["module", "main"],
    logLevel: "error",
    define: { "process.env.NODE_ENV": '"production"' },
  });
  const { all, h, around, usualProps, renderToStaticMarkup } = createRequire(import.meta.url)(outfile);
  return (component, key, ...value) => {
    const others = Object.entries(usualProps).filter(([each]) => each !== key);
    const props = Object.fromEntries([...others, ...value.map((each) => [key, each])]);
    try {
      return (all[component] && renderToStaticMarkup(around(h(all[component], props)))) || undefined;
    } catch {
      return undefined;
    }
  };
}
