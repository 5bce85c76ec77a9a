// The injection is tried on the grammars that VS Code itself ships, and on those of Vue's and Svelte's extensions.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { describe, expect, test } from "vitest";
import { contributes } from "../../package.json";
import { installCodeServer } from "../../scripts/code-server.mjs";
import { ROOT, install } from "../../scripts/setup.mjs";

const [INJECTION] = contributes.grammars;
const extensions = join(installCodeServer().vscode, "extensions");
const components = join(ROOT, "test/components");
install(components);
const [vue, svelte] = ["vue", "svelte"].map((name) =>
  join(components, `node_modules/tm-grammars/grammars/${name}.json`),
);
const PATHS = {
  "text.html.vue": vue,
  // Its name in older versions of Vue's extension.
  "source.vue": vue,
  "source.svelte": svelte,
  [INJECTION.scopeName]: join(ROOT, INJECTION.path),
  "source.ts": join(extensions, "typescript-basics/syntaxes/TypeScript.tmLanguage.json"),
  "source.tsx": join(extensions, "typescript-basics/syntaxes/TypeScriptReact.tmLanguage.json"),
  "source.js": join(extensions, "javascript/syntaxes/JavaScript.tmLanguage.json"),
  "source.js.jsx": join(extensions, "javascript/syntaxes/JavaScriptReact.tmLanguage.json"),
};
await oniguruma.loadWASM(readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm")));

/** For each character, the kind of its innermost scope, without the language's name. */
async function scopesOf(code, language, injections) {
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async (scopeName) =>
      PATHS[scopeName] && { ...JSON.parse(readFileSync(PATHS[scopeName], "utf8")), scopeName },
    getInjections: () => injections,
  });
  const grammar = await registry.loadGrammar(language);
  let state = textmate.INITIAL;
  return code.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return Array.from(`${line}\n`, (_, index) =>
      tokens
        .findLast(({ startIndex }) => startIndex <= index)
        .scopes.at(-1)
        .split(".")
        .slice(0, 2)
        .join("."),
    );
  });
}

/** Draws «» around whatever the injection colours differently, which must be as a parameter. */
async function marked(code, language) {
  const [before, after] = [await scopesOf(code, language, []), await scopesOf(code, language, [INJECTION.scopeName])];
  const drawn = Array.from(code, (character, index) => {
    if (before[index] === after[index]) return character;
    return after[index] === "variable.parameter" ? `«${character}»` : `<${after[index]}>`;
  });
  return drawn.join("").replaceAll("»«", "");
}

describe.each(INJECTION.injectTo)("%s", (language) => {
  test.each([
    `class A {\n  @describe.argument("«topic»", "Text.", String)\n  @describe.arglistitem(«-1», '«tags»', 3, "Text.")\n  @describe.arglist("Text.")\n  f(a, ...b) {}\n}`,
    `describe.arglistitem(«0», \`«first»\`, "Text.")(range);\nconst next = 1;`,
    `@doc.arglistitem(\n  «12»,\n  "«wide»",\n  "Text.",\n)\n@describe.argument(\n  "«a»",\n  "Text.",\n)\nclass A {}`,
    `describe.arglistitem(«0», NAME, "Text.")(f);\ndescribe.arglistitem(AT, "a")(f);\ndescribe.argument(NAME, "Text.")(f);`,
    `class A {\n  @describe.keyword("«retry.pause»", "fast", "Text.", String)\n  @describe.keyword(\n    '«ttl»',\n    "Text.",\n  )\n  f(a) {}\n}`,
    `describe.keyword(NAME, "Text.")(f);\najv.keyword("range");`,
    `describe.arglistitem(«0», "unclosed\nconst next = "a";`,
    `describe("suite", () => {});\ndescribe.each([0, "a"])("name");\ncli.argument("file");`,
    `// describe.argument("a")\nconst text = 'describe.arglistitem(0, "a")';`,
  ])("%s", async (code) => {
    const expected = /vue|svelte/.test(language) ? `<script lang="ts">\n${code}\n</script>` : code;
    expect(await marked(expected.replace(/[«»]/g, ""), language)).toBe(expected);
  });
});
