// A workspace in which each module imports up to four earlier ones, one in ten has decorators, and the open file
// reaches them all through two levels of barrels.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

const PER_AREA = 50;
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const moduleName = (id) => `area${Math.floor(id / PER_AREA)}/service${id}`;

function write(root, name, text) {
  mkdirSync(dirname(join(root, name)), { recursive: true });
  writeFileSync(join(root, name), text);
}

function writeConfig(root) {
  const compilerOptions = { strict: true, target: "es2022", module: "esnext", moduleResolution: "bundler" };
  write(root, "tsconfig.json", JSON.stringify({ compilerOptions, include: ["src"] }, null, 2));
}

/** The text of a module with one class. It is described if `id` is a multiple of ten. */
function service(id, peers = []) {
  const isDescribed = id % 10 === 0;
  const decorators = [
    `argument("topic", "Where service ${id} sends the message.", String)`,
    `arglist("The message and its options.")`,
    `arglistitem(0, "body${id}", "Text to send.", String)`,
    `arglistitem(1, "retries${id}", 3, "Attempts before giving up.", Number)`,
    `arglistitem(-1, "tags${id}", "Labels to attach.", String)`,
  ];
  const filler = (index) => [
    "",
    `/** Sums the weights of the rows that pass filter ${index}. */`,
    `export function total${id}_${index}(rows: readonly Row${id}[], floor = ${index}): number {`,
    "  const kept = rows.filter((row) => row.weight > floor && row.tags.length > 0);",
    "  const byId = new Map(kept.map((row) => [row.id, row] as const));",
    "  let sum = 0;",
    "  for (const row of byId.values()) sum += Math.max(row.weight, floor);",
    "  return sum;",
    "}",
  ];
  return [
    isDescribed ? ['import { describe } from "describe-docs";'] : [],
    peers.map((peer) => `import { Service${peer} } from "../${moduleName(peer)}";`),
    ["", `export interface Row${id} { id: string; weight: number; tags: string[] }`, "", `export class Service${id} {`],
    peers.map((peer) => `  readonly peer${peer}?: Service${peer};`),
    ["", "  /** Sends one message. */"],
    isDescribed ? decorators.map((call) => `  @describe.${call}`) : [],
    `  ${isDescribed ? "send" : "post"}(topic: string, ...args: unknown[]): number {`,
    ["    return topic.length + args.length;", "  }", "}"],
    times(10, filler),
    "",
  ]
    .flat(2)
    .join("\n");
}

/** Adds a package that can be configured, and a file that calls it for every ten modules. */
export function addConfigurablePackage(root, count) {
  const code = `let usual = { stay: 4000 };
export function configure(options) { usual = { ...usual, ...options }; }
export function notify(options) { show({ ...usual, ...options }.stay); }`;
  const types = ["configure", "notify"].map((name) => `export function ${name}(options?: { stay?: number }): void;`);
  write(root, "node_modules/notices/package.json", JSON.stringify({ name: "notices", type: "module" }));
  write(root, "node_modules/notices/index.js", code);
  write(root, "node_modules/notices/index.d.ts", types.join("\n"));
  const text = 'import { configure, notify } from "notices";\nnotify({});\n';
  for (let id = 0; id < count / 10; id++) write(root, `src/notices/user${id}.ts`, text);
  return { root, text, path: join(root, "src/notices/user0.ts"), setup: join(root, "src/notices/user1.ts") };
}

/** Writes the workspace, and returns what the benchmark types in it. */
export function syntheticScenario(root, count) {
  let state = 1;
  const randomBelow = (limit) => (state = (state * 48271) % (2 ** 31 - 1)) % limit;
  const starsFrom = (names) => names.map((name) => `export * from "./${name}";\n`).join("");
  for (let id = 0; id < count; id++)
    write(root, `src/${moduleName(id)}.ts`, service(id, id ? [...new Set(times(4, () => randomBelow(id)))] : []));
  const areas = times(count / PER_AREA, (area) => `area${area}`);
  for (const [index, area] of areas.entries())
    write(root, `src/${area}/index.ts`, starsFrom(times(PER_AREA, (member) => `service${index * PER_AREA + member}`)));
  write(root, "src/index.ts", starsFrom(areas));
  writeConfig(root);

  const [described, plain] = [`Service${count - 10}`, `Service${count - 11}`];
  const text = `import { ${described}, ${plain} } from "./index";

const described = new ${described}();
const plain = new ${plain}();

described.send("news", "hello", 5, "urgent");
plain.post("news", "hello");
`;
  write(root, "src/app.ts", text);
  return {
    root,
    path: join(root, "src/app.ts"),
    text,
    undescribed: "plain.post",
    newCall: (round) =>
      `import { Service${round * 90} } from "./index";\nnew Service${round * 90}().send("news", "hello", `,
    others: times(500, (index) => join(root, `src/${moduleName(index * 3)}.ts`)),
  };
}
