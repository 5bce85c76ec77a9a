import { expect, test } from "vitest";
import { describeDocs } from "../support/command.mjs";
import { compile } from "../support/compile.mjs";
import { doc, temporaryFolder, writeFiles } from "../support/files.mjs";
import { writeLibrary } from "../support/libraries.mjs";
import { helpAt } from "../support/workspace.mjs";

/** Builds and annotates. A second run must change nothing. */
function annotated(source, name = "src/index.ts") {
  const library = writeLibrary({ [name]: source }, { types: [] });
  expect(compile(library.root, { emits: true })).toEqual([]);
  const built = library.read();
  const result = describeDocs(library.root, "annotate", "--defaults");
  expect(describeDocs(library.root, "annotate", "--defaults").stdout).toMatch(/^Changed 0/);
  return { ...library, ...result, built, text: `\n${library.read()}` };
}

const SOURCE =
  `type Trip = [/** Where it \`starts\`. See {@link dial}. */ from: string, /** How many.\\n */ seats?: number];
/** Books.
 * @param trip The journey
 * @returns Nothing.
 */
export function book(tries = 3, ...trip: Trip) { const [from, seats = 1] = trip; }
export function dial(...args: unknown[]) { const host = args.shift(), port = args.shift() ?? 80; }
export function tell(...args: unknown[]) { const name = args.shift(); const done = args.pop(); }
export function plain(...args: [from: string, seats?: number]) {}
export const sum = (...values: number[]) => values.length;`.replace("\\n", "\n");

test("lists positions under the rest parameter", () => {
  const { text, stdout } = annotated(SOURCE);
  expect(stdout).toContain("3 parameters");
  expect(text).toMatchInlineSnapshot(`
    "
    type Trip = [ /** Where it \`starts\`. See {@link dial}. */
        from: string, /** How many.
         */
        seats?: number
    ];
    /** Books.
     * @param tries - Defaults to \`3\`.
     * @param trip The journey
     *
     * Takes:
     * - \`0\` **from** \`string\` — Where it \`starts\`. See {@link dial}.
     * - \`1\` **seats** \`number\` = \`1\` — How many.
     * @returns Nothing.
     */
    export declare function book(tries: number | undefined, ...trip: Trip): void;
    /**
     * @param args - Takes:
     * - \`0\` **host** \`unknown\`
     * - \`1\` **port** \`unknown\` = \`80\`
     */
    export declare function dial(...args: unknown[]): void;
    /**
     * @param args - Takes:
     * - \`0\` **name** \`unknown\`
     * - \`1+\` \`unknown\`
     * - \`last\` **done** \`unknown\`
     */
    export declare function tell(...args: unknown[]): void;
    export declare function plain(...args: [from: string, seats?: number]): void;
    export declare const sum: (...values: number[]) => number;
    export {};
    "
  `);
});

test("which the extension reads back as positions, and does not repeat", async () => {
  const files = { "trips.d.ts": annotated(SOURCE).text };
  const helpFor = (call) => helpAt({ ...files, "main.ts": `import * as trips from "./trips";\ntrips.${call}` });
  expect(await helpFor(`dial("a", ‸)`)).toMatch(/^\ndial\(host\?: unknown, port: unknown = 80\): void\n *\^+\n/);
  expect(await helpFor(`tell(‸)`)).toContain("tell(name?: unknown, ...args: unknown[], done: unknown)");
  const help = await helpFor(`book(1, "a", ‸)`);
  expect(help).toContain("seats: number = 1");
  expect(help).toContain("The journey");
  expect(help).not.toContain("Takes:");
});

test("a later run replaces the list, or takes it away", () => {
  const source = (body) => `/** Dials.\n * @param args Where.\n */\nexport function dial(...args: unknown[]) { ${body} }
export function ring(...args: unknown[]) { ${body} }`;
  const { root, read, built } = annotated(source("const [port = 80] = args;"));
  const rerun = (body) => {
    writeFiles(root, { "src/index.ts": source(body) });
    describeDocs(root, "annotate", "--defaults");
    return read();
  };
  expect(rerun("const [port = 81] = args;").match(/= `\d+`/g)).toEqual(["= `81`", "= `81`"]);
  expect(rerun("")).toBe(built);
});

test("named tags keep their text, and get the defaults that they lack", async () => {
  const tags = doc("@param {string} from Where it starts.", "@param {number} [seats] How many.");
  const { text } = annotated(
    `${tags}export function book() { var from = arguments[0], seats = arguments[1] ?? 1; }`,
    "src/index.js",
  );
  expect(text.match(/How many/g)).toHaveLength(1);
  const help = await helpAt({ "trips.d.ts": text, "main.ts": `import { book } from "./trips";\nbook("a", ‸)` });
  expect(help).toMatch(/book\(from: string, seats: number = 1\)[^]*How many\./);
});

test("a comment that names another default is reported, and the list has neither", () => {
  const { text, stderr } = annotated(
    "export function f(...a: [/** Count. @default 1 */ n?: number]) { const [n = 2] = a; }",
  );
  expect(stderr).toContain("the default of n as 1, but the code uses 2");
  expect(text).toContain("- `0` **n** `number` — Count.\n");
});

test("with no config, both kinds are named", () => {
  expect(describeDocs(temporaryFolder(), "annotate")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("There is no tsconfig.json or jsconfig.json in this folder."),
  });
});

test("positions that the compiler makes parameters get a tag each, which a later run replaces", () => {
  const source = (text, seats) =>
    `${doc("@param {[from: string, seats?: number]} trip Takes:", `- \`0\` ${text}`, "- `1` How many")}export function book(...trip) { const [from, seats = ${seats}] = trip; }`;
  const { root, read, text } = annotated(source("Start.", 1), "src/index.js");
  expect(text).toContain(
    " * @param from - Start.\n * @param seats - How many. Defaults to `1`.\n */\nexport function book(from:",
  );
  writeFiles(root, { "src/index.js": source("Start.", 2) });
  describeDocs(root, "annotate", "--defaults");
  expect(`\n${read()}`).toBe(text.replace("to `1`", "to `2`"));
});
