import js from "@eslint/js";
import globals from "globals";
import tseslint from "typescript-eslint";
import { noImportCircle } from "./scripts/no-import-circle.mjs";

/** Data flows left to right, so a layer imports only from those before it. */
const SERVER_LAYERS = [
  "scheduling",
  "files",
  "syntax",
  "projects",
  "checker",
  "workspace",
  "values",
  "callables",
  "code",
  "fallbacks",
  "sources",
  "calls",
  "features",
  "render",
  "lsp",
  "cli",
];
const FOLDERS = [...SERVER_LAYERS, "server", "client", "runtime", "protocol"];

/** Packages that belong to one place. */
const CONFINED = [
  { regex: "^(ts-morph|@ts-morph/)", to: ["syntax", "projects"], message: "Take the compiler from syntax/compiler." },
  { regex: "^node:fs", to: ["files"], message: "Only files/ touches the disk." },
  { regex: "^vscode-languageserver(/|$)", to: ["lsp"], message: "Only lsp/ knows the protocol." },
  { regex: "^vscode(-languageclient.*)?$", to: ["client"], message: "Only client/ knows VS Code." },
  { regex: "^node:(child_process|https?|net|dgram)$", to: [], message: "Nothing is run, and nothing is sent." },
];

function layer(name, path, allowed) {
  const forbidden = FOLDERS.filter((folder) => folder !== name && !allowed.includes(folder));
  const patterns = [
    {
      regex: `^(\\.\\./)+(${forbidden.join("|")})(/|$)`,
      message: `${name} may import only from: ${allowed.join(", ") || "itself"}.`,
    },
    ...CONFINED.filter(({ to }) => !to.includes(name)).map(({ regex, message }) => ({ regex, message })),
  ];
  return { files: [`${path}/**/*.ts`], rules: { "no-restricted-imports": ["error", { patterns }] } };
}

export default [
  { ignores: ["dist", ".vscode-test", "test-results"] },
  js.configs.recommended,
  { files: ["**/*.{js,mjs,cjs}"], languageOptions: { globals: globals.node } },
  // These pass functions to the browser.
  { files: ["test/browser/*", "test/support/browser.mjs"], languageOptions: { globals: globals.browser } },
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
    plugins: { local: { rules: { "no-import-circle": noImportCircle } } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "local/no-import-circle": "error",
    },
  },
  layer("runtime", "runtime", []),
  layer("protocol", "protocol", []),
  layer("client", "client", ["protocol"]),
  ...SERVER_LAYERS.map((name, index) =>
    layer(name, `server/${name}`, [
      "runtime",
      ...SERVER_LAYERS.slice(0, index),
      ...(name === "lsp" ? ["protocol"] : []),
    ]),
  ),
];
