import { expect, test } from "vitest";
import { defaultsAt } from "../../../support/defaults.mjs";
import { tsconfig } from "../../../support/files.mjs";
import { hoverAt, parameterTextAt } from "../../../support/workspace.mjs";

const RULE = "interface Rule {\n/** Must be given. */\nneeded?: boolean }\n";
const NEEDED = "- needed boolean — Must be given.";

test.each([
  "Partial<Rule | DateConstructor>",
  "Rule | PromiseLike<Rule>",
  "Rule | (() => void)",
  "Rule | { type: string; props: object; key: string | null }",
])("only the plain objects of %s have keys", async (type) => {
  expect(await parameterTextAt(`${RULE}declare function f(o?: ${type}): void;\nf({ ‸ });`)).toEqual([NEEDED]);
});

test("an interface has keys even if a decorator shares its name", async () => {
  const code = `${RULE}declare const Rule: { (meta: Rule): ClassDecorator; new (meta: Rule): Rule };\n@Rule({ ‸ }) class A {}`;
  expect(await parameterTextAt(code)).toEqual([NEEDED]);
});

test.each([
  ["function f({ needed }: Rule) {}", NEEDED],
  ["function f(o: Partial<Rule>) {}", NEEDED],
  ["function f(o: Rule) {}", "silent"],
])("a class's public fields are keys in %s: %s", async (fn, expected) => {
  const rule = "class Rule {\n/** Must be given. */\nneeded?: boolean; private own?: 1; run() {} }";
  expect(await parameterTextAt(`${rule}\n${fn}\nf({ ‸ });`)).toEqual([expected]);
});

test("a member of a union that requires a key does not hide its default", async () => {
  const code = `declare function f(o: {\n/** @default 9 */\nheat?: number } | { heat: 1 }): void;\nf({ ‸ });`;
  expect(await defaultsAt(code)).toEqual(["heat = 9"]);
});

test("the card has the code's default of a nested key that the call does not write", async () => {
  const code = `interface Limits {\n/** @default 10 */\nmost?: number }
    const tidy = (limits: Limits | boolean = {}) => typeof limits === "boolean" ? 0 : limits.most ?? 99;
    function f(o: { limits?: Limits | boolean }) { return tidy(o.limits); }\nf(‸);`;
  expect(await defaultsAt(code)).toEqual(["most = 99"]);
});

test.each(["Kit.Props & { wide?: boolean }", 'Omit<Kit.Props, "id"> & { wide?: boolean }', "Own"])(
  "a global that only @types declares is loaded for %s",
  async (type) => {
    const files = {
      "node_modules/@types/kit/index.d.ts":
        "export interface Props {\n/** Text. */\nlabel?: string }\nexport as namespace Kit;",
      "main.ts": `interface Own extends Kit.Props { wide?: boolean }\nexport function f({ wide = false }: ${type}) {}\nf({ ‸ });`,
      "tsconfig.json": JSON.stringify({ compilerOptions: { strict: true } }),
    };
    expect(await parameterTextAt(files)).toEqual(["- wide boolean = false\n- label string — Text."]);
  },
);

const PROP_TYPES = "{\n/** Corners. */\nradius: number,\n/** @ignore */\nowner: any }";

test.each([
  [{}, `function Pill({ radius = 4 }) { return <i />; }\nPill.propTypes = ${PROP_TYPES};`],
  [
    {},
    `class Pill extends Base { static propTypes = ${PROP_TYPES};\nrender() { const { radius = 4 } = this.props; } }`,
  ],
  [
    {
      "node_modules/kit/index.d.ts": "export function Pill(props: { radius?: any }): JSX.Element;",
      "node_modules/kit/index.js": `export function Pill({ radius = 4 }) {}\ndev ? Pill.propTypes = ${PROP_TYPES} : void 0;`,
    },
    'import { Pill } from "kit";',
  ],
])("propTypes give a prop its text: %j %s", async (files, code) => {
  const main = `class Base { constructor(props) { this.props = props; } }\n${code}\nexport const view = <Pill ‸radius={2} />;`;
  const [text] = await hoverAt({ ...files, "tsconfig.json": tsconfig({ jsx: "preserve" }), "main.jsx": main });
  expect(text).toMatch(/^radius \w+ = 4 — Corners\.$/);
});
