import { basename } from "node:path";
import js from "@eslint/js";
import globals from "globals";
import tseslint from "typescript-eslint";
import { importsOnlyFrom } from "./scripts/lint/imports-only-from.mjs";
import { noImportCircle } from "./scripts/lint/no-import-circle.mjs";

/** The server's folders, in the order in which data flows. Each imports only from those before it. */
const SERVER_LAYERS = [
  ...["collections", "scheduling", "files", "syntax", "projects", "checker", "workspace"].map(
    (name) => `engine/${name}`,
  ),
  ...["expressions", "libraries", "decorators", "callables", "implementations", "interpreter", "readers", "calls"].map(
    (name) => `analysis/${name}`,
  ),
  "features",
  "render",
  "lsp",
  "cli",
].map((name) => `server/${name}`);

const ANALYSIS_API = "server/analysis/api";

/** Packages that belong to one place. */
const CONFINED = [
  { regex: "^(ts-morph|@ts-morph/)", to: ["syntax", "projects"], message: "Take the compiler from syntax/compiler." },
  { regex: "^node:fs", to: ["files"], message: "Only files/ touches the disk." },
  { regex: "^vscode-languageserver(/|$)", to: ["lsp"], message: "Only lsp/ knows the protocol." },
  { regex: "^vscode(-languageclient.*)?$", to: ["client"], message: "Only client/ knows VS Code." },
  { regex: "^node:(child_process|https?|net|dgram)$", to: [], message: "Nothing is run, and nothing is sent." },
];

function layer(folder, allowed) {
  const patterns = CONFINED.filter(({ to }) => !to.includes(basename(folder))).map(({ regex, message }) => ({
    regex,
    message,
  }));
  return {
    files: [`${folder}/**/*.ts`],
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      "local/imports-only-from": ["error", folder, ...allowed],
    },
  };
}

/** From outside, the analysis is its `api.ts` and nothing more. */
function layersSeenBy(folder) {
  const isAnalysis = (each) => each.startsWith("server/analysis/");
  const before = SERVER_LAYERS.slice(0, SERVER_LAYERS.indexOf(folder));
  return isAnalysis(folder) ? before : [...new Set(before.map((each) => (isAnalysis(each) ? ANALYSIS_API : each)))];
}

export default [
  { ignores: ["dist", ".vscode-test", "test-results"] },
  js.configs.recommended,
  {
    rules: { "no-nested-ternary": "error", "no-sequences": ["error", { allowInParentheses: false }] },
  },
  { files: ["**/*.{js,mjs,cjs}"], languageOptions: { globals: globals.node } },
  // These pass functions to the browser.
  { files: ["test/browser/*", "test/support/editor/*"], languageOptions: { globals: globals.browser } },
  {
    files: ["test/**"],
    rules: {
      "no-restricted-properties": [
        "error",
        ...["mock", "doMock"].map((property) => ({
          object: "vi",
          property,
          message: "Test files share their modules. Use vi.spyOn.",
        })),
      ],
    },
  },
  ...tseslint.configs.strict.map((config) => ({ ...config, files: ["**/*.ts"] })),
  {
    files: ["**/*.ts"],
    plugins: { local: { rules: { "imports-only-from": importsOnlyFrom, "no-import-circle": noImportCircle } } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "local/no-import-circle": "error",
    },
  },
  layer("runtime", []),
  layer("protocol", []),
  layer("client", ["protocol"]),
  ...SERVER_LAYERS.map((folder) =>
    layer(folder, ["runtime", ...layersSeenBy(folder), ...(folder === "server/lsp" ? ["protocol"] : [])]),
  ),
];
