// Libraries to publish, each with the calls that its users make.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { keyRowsOf, rowsOf } from "../../runtime/layout/rows";
import { cardAt } from "../../server/features/cards/card-at";
import { signatureHelp } from "../../server/features/signature-help/signature-help";
import { helpLabel } from "../../server/render/help/help-label";
import { parameterText, signatureText } from "../../server/render/help/help-text";
import { MARKDOWN } from "../../server/render/writer";
import { IMPORT, OVEN, doc, tsconfig, writeProject } from "./files.mjs";
import { open } from "./workspace.mjs";

export const BAKERY = `${OVEN}
/** A tray. */
@describe.arglistitem(2, "two words", "a]b", "@home, */ or \`<b>\` & &#65;\\nnext.", describe.type("{ a: '}' }"))
export class Tray {
  constructor(deep = false, ...args: unknown[]) {}
  @describe.summary("Turns it.")
  @describe.arglistitem(0, "degrees", "Clockwise.")
  turn = (...args: number[]) => { const [, times = 2] = args; };
  @describe.arglist("Hidden.") private hide(...args: unknown[]) {}
  static fill(label: string): void;
  static fill(...buns: number[]): void;
  @describe.argument("label", "What is in it.")
  @describe.arglist("Weights.", Number, BigInt)
  static fill(...args: unknown[]) {}
}
export const first = 1, mix = describe.arglistitem(-1, "parts")(<T,>(bowl: T, ...args: T[]) => bowl);
export default function rest(...args: unknown[]) {}
describe.arglistitem(0, "rest", "Minutes.")(rest);
export namespace tools { export const knife = { cut(...args: unknown[]) {} }; }
describe.arglistitem(0, "slices", 8, "How many.")(tools.knife.cut);
`;
export const BAKERY_CALLS = `new Oven().bake("a", ‸); new Tray(‸).turn(‸); Tray.fill(‸"a"); Tray.fill(‸1); mix(1, ‸); rest(‸); tools.knife.cut(‸);`;

export const PANTRY = `${IMPORT}
${doc("Keeps things.", "@public")}export class Pantry {
${doc("Puts one away.", "@param name - As on its label.", "@param more - From the author.", "@returns Its shelf.", "@public")}
  @describe.summary("Stores it {now}.")
  @describe.argument("options", "How to keep it.")
  @describe.keyword("ttl", 60, "Days to keep it.", Number)
  @describe.keyword("jar.lid-size", "Across the top.", Number)
  @describe.keyword("note.to", "@home", "Who reads it.", String)
  @describe.arglistitem(0, "note", "To stick on it.")
  put(name: string, options?: Record<string, unknown>, ...more: unknown[]): number { return 1; }

  /** Takes one out. @param name - Which one. */
  @describe.keyword("fresh", "Only if it is good.")
  take(name: string, { count = 1, fresh = true }: { count?: number; fresh?: boolean } = {}): void {}

  @describe.keyword("deep")
  @describe.argument("times", "\`2\`")
  clean(times = 2, options?: object): void {}
}
/** @public */
export const jars = { seal: describe.arglistitem(0, "lid", "What closes it.")((...args: unknown[]): void => {}) };
`;
export const PANTRY_CALLS = `const p = new Pantry(); p.put(‸"a", { ‸ }, { ‸ }); p.take(‸"a", { ‸ }); p.clean(‸1, ‸); jars.seal(‸);`;

/** Both, as one module. */
export const KITCHEN = BAKERY + PANTRY.replace(IMPORT, "");
export const KITCHEN_CALLS = `import rest, { Oven, Pantry, Tray, jars, mix, tools } from "./kitchen";\n${BAKERY_CALLS}\n${PANTRY_CALLS}`;

/** A project that emits `src` to `out`. */
export function writeLibrary(files, options, rest = { include: ["src"] }) {
  const manifest = JSON.stringify({ name: "bakery", version: "1.0.0", types: "out/index.d.ts", files: ["out"] });
  const config = tsconfig({ declaration: true, rootDir: "src", outDir: "out", ...options }, rest);
  const { root } = writeProject({ "package.json": manifest, "tsconfig.json": config, ...files });
  return { root, read: (name = "out/index.d.ts") => readFileSync(join(root, name), "utf8") };
}

/** The help and the panel's card at each cursor, where `files` has the library as source or as declarations. */
export async function seenByUser(files, calls) {
  const project = open({ ...files, "use.ts": calls });
  const cards = (await project.askAll(cardAt)).map(({ card }) => [card.documentation.summary, ...rowsOfCard(card)]);
  return { help: (await project.askAll(signatureHelp)).map(drawHelp), cards };
}

function drawHelp({ overloads, chosen, calleeName }) {
  const overload = overloads[chosen];
  const texts = [parameterText(overload.active, overload, MARKDOWN), signatureText(overload, MARKDOWN)];
  return [helpLabel(overload, calleeName).text, ...texts].join("\n");
}

/** A list of types is published as one union, and a pattern without its defaults. */
function rowsOfCard({ documentation }) {
  const rows = rowsOf(documentation).flatMap((row) => [row, ...keyRowsOf(row)]);
  return rows.map((row) => ({
    // Where a default is written is no part of what a user reads.
    ...JSON.parse(JSON.stringify(row)),
    expects: row.expects.join(" | "),
    keywords: undefined,
    name: undefined,
    label: row.label?.replace(/ = \w+/g, "") ?? row.name,
  }));
}
