import { describe, expect, test, vi } from "vitest";
import { documentedIn } from "../../server/analysis/calls/declared-signatures";
import { ANY_CALLABLE, shouldShowWith } from "../../server/analysis/calls/should-show";
import { cardOf } from "../../server/features/cards/card";
import { cardAt } from "../../server/features/cards/card-at";
import { hover } from "../../server/features/hover";
import { signatureHelp } from "../../server/features/signature-help/signature-help";
import { textCard } from "../../server/render/terminal/text-card";
import { ts } from "../../server/engine/syntax/compiler";
import { withReact } from "../support/jsx.mjs";
import { languageServiceAt } from "../support/oracle/typescript-help.mjs";
import { hoverAt, labelAt, open, parameterTextAt } from "../support/workspace.mjs";

const PROPS = `interface Props {\n/** Corner radius.\n * @default 14 */\nradius?: number;\n/** Its text. */\nlabel: string }\n`;
const CHIP = `${PROPS}function Chip(props: Props) { return null; }\n`;
const [RADIUS, LABEL] = ["radius number = 14 by its docs — Corner radius.", "label string (required) — Its text."];
const CARD = "function Card(props: React.HTMLAttributes) { return null; }\n";

const COMPONENTS = {
  "a function": "function Chip(props: Props) { return null; }",
  FC: "const Chip: React.FC<Props> = () => null;",
  memo: "const Chip = React.memo((props: Props) => null);",
  forwardRef: "const Chip = React.forwardRef<Props>(() => null);",
  "a generic function": "function Chip<T>(props: Props & { item?: T }) { return null; }",
  "a class": "class Chip extends React.Component<Props> { render() { return null; } }",
  "a class whose constructor takes anything":
    "class Chip extends React.Component<Props> { constructor(props: any) { super(props); } render() { return null; } }",
  "a class whose constructor takes nothing":
    "class Chip extends React.Component<Props> { constructor() { super(null!); } render() { return null; } }",
};

describe.each(Object.entries(COMPONENTS))("%s", (_, declared) => {
  const code = `${PROPS}/** A small label. */\n${declared}\n`;

  test("has a hover and help", async () => {
    expect(await hoverAt(withReact(`${code}<‸Chip label="" />;`))).toEqual(["Its docs say radius = 14"]);
    const [help] = await parameterTextAt(withReact(`${code}<Chip ‸/>;`));
    expect(help.split("\n").slice(0, 2)).toEqual([`- ${LABEL}`, `- ${RADIUS}`]);
  });

  test("has a card under its own name, from a tag and from its declaration", async () => {
    const { ask, path } = open(withReact(`${code}<Chip label="‸" />;`));
    const declaredCard = (scope) => {
      const statement = scope.file.statements.at(-2);
      const node = statement.declarationList?.declarations[0] ?? statement;
      return cardOf(documentedIn(scope, node, ANY_CALLABLE)[0] ?? {});
    };
    for (const card of [(await ask(cardAt)).card, ...(declared.includes(".FC") ? [] : [await ask(declaredCard)])]) {
      expect(card.place.path).toBe(path);
      expect(textCard(card)).toMatch(/^Chip\(props\) .*\nA small label\.\n[^]*radius[^]*defaults to 14[^]*label/m);
    }
  });
});

test("a member's tag and a closing tag", async () => {
  const code = `${CHIP}const List = Object.assign(() => null, { Chip });\n<List.‸Chip label="">a</List.‸Chip>;`;
  expect(await hoverAt(withReact(code))).toEqual(Array(2).fill("Its docs say radius = 14"));
  expect((await open(withReact(code)).ask(cardAt)).card.documentation.name).toBe("List.Chip");
});

test("an attribute's hover has only what TypeScript's lacks, also in a literal that it holds", async () => {
  const code = `${PROPS}type All = Props & { gap?: number; pad?: { top?: number } };
function Chip({ gap = 2, radius, pad: { top = 3 } = {} }: All) { return null; }
<‸Chip ‸radius={1} ‸label="" ‸gap={‸1} pad={{ ‸top: 1 }} />;`;
  expect(await hoverAt(withReact(code))).toEqual([
    "Defaults gap = 2 · pad.top = 3\nIts docs say radius = 14",
    "silent",
    "silent",
    "gap number = 2",
    "silent",
    "top number = 3",
  ]);
});

test("the attribute at the cursor leads, and a space ends it", async () => {
  const code = `${CHIP}<Chip radius={‸} />; <Chip label="a‸" ‸/>; <Chip radius={1} ‸/>; <Chip ra‸ />;`;
  expect(await parameterTextAt(withReact(code))).toEqual([
    `${RADIUS}\n- ${LABEL}`,
    `${LABEL}\n- ${RADIUS}`,
    `- ${RADIUS}`,
    `- ${LABEL}`,
    `- ${RADIUS}\n- ${LABEL}`,
  ]);
});

test.each([
  "<Chip ‸",
  "<div><Chip ‸</div>",
  "(<Chip radius=‸)",
  "<div>\n<Chip radius={‸\n</div>",
  "<Chip {...a} l‸\nlet b;",
])("half-typed: %j", async (tag) => {
  expect((await parameterTextAt(withReact(`${CHIP}const view = ${tag}`)))[0]).toContain(`- ${LABEL}`);
});

test("attributes narrow a union, and pick an overload", async () => {
  const union = `function Dot(p: { kind: "a";\n/** A. */\na?: 1 } | { kind: "b";\n/** B. */\nb?: 1 }) { return null; }`;
  expect(await parameterTextAt(withReact(`${union}\n<Dot kind="b" ‸/>;`))).toEqual(["- b 1 — B."]);
  const overloads = `${PROPS}declare function Dot(p: { href: string }): null;\ndeclare function Dot(p: Props): null;`;
  expect(await labelAt(withReact(`${overloads}\n<Dot label="" ‸/>;`))).toBe("Dot(p: Props): null");
});

test("what a tag encloses is its children, and what any element takes is one line", async () => {
  const code = `function Box(p: React.HTMLAttributes & {\n/** In it. */\nchildren: React.ReactNode }) { return null; }
<Box ‸/>; <Box ‸>a</Box>;`;
  expect(await parameterTextAt(withReact(code))).toEqual([
    "- children ReactNode (required) — In it.\n- … and 29 from HTMLAttributes",
    "- … and 29 from HTMLAttributes",
  ]);
});

test("there is nothing on an element, or on a component with nothing of its own to tell", async () => {
  const code = `${CARD}const Ref = React.forwardRef<{ a?: 1 }>(() => null);\nfunction div({ a = 1 }) {}
<‸div ‸aria0=""><‸Card ‸aria0="" /><‸Ref ‸a={1} /><‸my-tag ‸a /><‸Unknown ‸a /></‸div>;`;
  expect(new Set(await hoverAt(withReact(code)))).toEqual(new Set(["silent"]));
  expect(new Set(await parameterTextAt(withReact(code)))).toEqual(new Set(["silent"]));
});

test("a hover finds that there are no defaults without reading a comment, and on an element without the checker", async () => {
  const { ask, offsets } = open(withReact(`${CARD}<‸div><‸Card /></div>;`));
  expect(await ask((scope, offset) => [hover(scope, offset), scope.hasUsedChecker])).toEqual([undefined, false]);
  const keysRead = await ask((scope, offset) => {
    const symbols = Object.getPrototypeOf(scope.checker.getSymbolAtLocation(scope.file));
    const spy = vi.spyOn(symbols, "name", "get");
    hover(scope, offset);
    const names = spy.mock.contexts.map(({ escapedName }) => escapedName);
    spy.mockRestore();
    return names.filter((name) => name.startsWith("aria"));
  }, offsets[1]);
  expect(keysRead).toEqual([]);
});

test("a styled component cannot be read, so its name has no hover", async () => {
  const code = `${CHIP}declare function styled<P>(inner: React.FC<P>): (style: object) => React.FC<P>;
const Round = styled(Chip)({});\n<‸Round label="">a</‸Round>; <‸Chip label="" />;`;
  expect(await hoverAt(withReact(code))).toEqual(["silent", "silent", "Its docs say radius = 14"]);
});

test("props are keys, so their setting turns them off", async () => {
  const { ask } = open(withReact(`${CHIP}<‸Chip />;`));
  const extras = { defaults: true, keywords: false };
  expect(await ask((scope, offset) => hover(scope, offset, extras))).toBeUndefined();
  expect(await ask((scope, offset) => signatureHelp(scope, offset, false, shouldShowWith(extras)))).toBeUndefined();
});

test("with no types, the props are those that the code takes", async () => {
  const code = `function Chip({ radius = 14, label }) { return <i />; }\n<‸Chip ‸radius={1} />;`;
  expect(await hoverAt(withReact(code, "main.jsx"))).toEqual(["Defaults radius = 14", "radius number = 14"]);
});

test.each([
  ["Chip", "const Chip = React.memo(React.forwardRef(({ radius = 14 }, ref) => <i />));"],
  ["Chip", "class Chip extends React.Component { static defaultProps = { radius: 14 }; render() {} }"],
  [
    "List.Chip",
    "const Chip = ({ radius = 14 }) => <i />;\nconst List = Object.assign(React.memo(() => {}), { Chip });",
  ],
  ["List.Chip", "const List = React.memo(() => {});\nList.Chip = React.memo(({ radius = 14 }) => <i />);"],
])("with no types for the library, <%s> after %j", async (name, declared) => {
  const code = `${declared}\n<${name}‸ ‸radius={1} />;`;
  expect(await hoverAt(withReact(code, "main.jsx"))).toEqual([
    "Defaults radius = 14",
    expect.stringMatching(/^radius \w+ = 14$/),
  ]);
});

test("at every cursor, and for every key typed, help is for a tag where TypeScript's is", async () => {
  const head = `${PROPS}function Chip<T>(props: Props & { on?: (a: T, b: T) => void; icon?: JSX.Element }) { return null; }
function grow(by = 3) { return by; }\n`;
  const view = `const a = [<div><Chip<number> radius={grow(1) + (2)} label="a, (b" on={(a, b) => a} {...{ a: 1, b: 2 }} />
  text, (more) <Chip icon={<div aria0="">x</div>} label={\`\${1}\`} on={() => { return; }}>{1}</Chip></div>, 2];`;
  const { root, path, text, ask } = open(withReact(head + view));
  const { service, put } = languageServiceAt(root);
  put(path, text);
  const compared = [];
  for (let offset = text.length - view.length; offset <= text.length; offset++) {
    const character = text[offset - 1];
    for (const isTyped of "(,".includes(character) ? [false, true] : [false]) {
      const triggerReason = isTyped ? { kind: "characterTyped", triggerCharacter: character } : { kind: "retrigger" };
      const item = service.getSignatureHelpItems(path, offset, { triggerReason })?.items[0];
      const name = item && ts.displayPartsToString(item.prefixDisplayParts).replace(/[<(].*/, "");
      const ours = await ask((scope) => signatureHelp(scope, offset, isTyped)?.calleeName);
      compared.push({ at: text.slice(offset - 12, offset), isTyped, ours, theirs: name === "on" ? undefined : name });
    }
  }
  expect(compared.filter(({ ours, theirs }) => ours !== theirs)).toEqual([]);
  expect(compared.filter(({ ours }) => ours === "Chip").length).toBeGreaterThan(100);
});
