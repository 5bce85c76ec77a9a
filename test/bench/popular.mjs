// Calls popular packages as an application would. Each list's defaults.json has what their code uses for each key or
// parameter. It is model-labelled: read from the code, at the versions in the package.json beside it.
import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { install } from "../../scripts/setup.mjs";
import { startClient } from "../support/lsp.mjs";
import { offsetsOf, typeCallee } from "./replay.mjs";
import { median, printComparison, quantile } from "./tables.mjs";

const CURSOR = "‸";
const OPTIONS = { strict: true, target: "es2022", module: "esnext", moduleResolution: "bundler", types: ["node"] };
const WARM_UP = "declare function warm(a?: number): void;\nwarm(";
const MEASURES = {
  first: ["First help on a call into a package, ms", ({ times }) => median(times)],
  slowest: ["The same, slowest package, ms", ({ times }) => quantile(times, 1)],
};

/** For each package of a list, its probes. */
function setUp(root, list) {
  const folder = join(import.meta.dirname, list);
  install(folder);
  symlinkSync(join(folder, "node_modules"), join(root, "node_modules"), "junction");
  writeFileSync(join(root, "tsconfig.json"), JSON.stringify({ compilerOptions: OPTIONS }));
  writeFileSync(join(root, "main.ts"), "");
  const packages = Object.entries(JSON.parse(readFileSync(join(folder, "defaults.json"), "utf8")));
  return packages.map(([name, calls]) => calls.flatMap((call) => probesOf(name, call)));
}

export async function measureHeldOutShare(root, ours) {
  const probes = setUp(root, "held-out");
  console.log(`\n### ${probes.length} packages that the analysis was not developed on`);
  printShare((await ask(ours, root, probes)).answers);
}

export async function compareOnPackages(root, ours, peer) {
  const probes = setUp(root, "popular");
  const mine = await ask(ours, root, probes);
  const theirs = await ask(
    peer,
    root,
    probes.map((each) => each.slice(0, 1)),
  );
  if (theirs.answers.some(({ help }) => !help)) throw new Error("TypeScript has no help for a call in defaults.json.");
  printComparison(`${probes.length} popular packages`, MEASURES, mine, theirs, { first: 1.5 });
  printShare(mine.answers);
}

/** One for each default. A cursor in braces asks about keys, and one elsewhere about that parameter. */
function probesOf(packageName, { code, defaults }) {
  const [before, after] = code.split(CURSOR);
  const isKey = after.startsWith(" }");
  return Object.entries(defaults).map(([name, value]) => {
    const typed = isKey ? `${before}${name}: ` : before;
    return { packageName, name, value, isKey, text: typed + after, offset: typed.length };
  });
}

/** The call that a probe is in. What is typed of its callee is the names and dots at its end, such as `qs.parse`. */
function callOf({ text, offset }) {
  let call;
  const visit = (node) => {
    if (node.arguments && node.arguments.pos <= offset && offset < node.end) call = node;
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile("main.ts", text, ts.ScriptTarget.Latest, true));
  let first = call.expression;
  while (ts.isPropertyAccessExpression(first) && !ts.isCallOrNewExpression(first.expression)) first = first.expression;
  return offsetsOf(call, first.name ?? first);
}

/** Types each package's first call and times its bracket, in a server that has started and answered once. */
async function ask(server, root, probesByPackage) {
  const client = await startClient(root, server);
  const path = join(root, "main.ts");
  const helpAt = (text, offset) => {
    client.put(path, text);
    return client.at("signatureHelp", path, text, offset);
  };
  const [times, answers] = [[], []];
  try {
    await helpAt(WARM_UP);
    for (const probes of probesByPackage) {
      const [{ text }] = probes;
      const call = callOf(probes[0]);
      await typeCallee(client, path, text, call);
      const start = performance.now();
      await helpAt(text.slice(0, call.open) + text.slice(call.close), call.open);
      times.push(performance.now() - start);
      for (const probe of probes) answers.push({ ...probe, help: await helpAt(probe.text, probe.offset) });
    }
  } finally {
    client.stop();
  }
  return { times, answers };
}

/** A default may be shown as a name and as its value. */
function defaultsShownIn({ help, name, isKey }) {
  const signature = help?.signatures[help.activeSignature];
  const parameter = signature?.parameters[signature.activeParameter];
  const heading = /^.*?(?= — |$)/m.exec(parameter?.documentation?.value ?? "")[0];
  const leadsWithKey = heading.replace(/[\\"]/g, "").startsWith(`**${name.replaceAll('"', "")}**`);
  if (!parameter || (isKey && !leadsWithKey)) return [];
  const inLabel = isKey ? [] : signature.label.slice(...parameter.label).split(" = ");
  return [...inLabel.slice(1), ...Array.from(heading.matchAll(/= (`+)(.+?)\1(?!`)/g), (match) => match[2])];
}

/** Quotes, spaces, separators and products of numbers make no difference. */
function normalised(value) {
  const bare = value.replace("Number.POSITIVE_INFINITY", "Infinity").replace(/["'\s]/g, "");
  const factors = /^[\d_.e*]+$/.test(bare) ? bare.replaceAll("_", "").split("*").map(Number) : [NaN];
  const product = factors.reduce((a, b) => a * b);
  return Number.isNaN(product) ? bare : String(product);
}

function printShare(helps) {
  const answers = helps.map((answer) => ({ ...answer, shown: defaultsShownIn(answer) }));
  const isRight = ({ shown, value }) => shown.some((each) => normalised(each) === normalised(value));
  const right = answers.filter(isRight).length;
  const different = answers.filter((answer) => answer.shown.length > 0 && !isRight(answer));
  const [share, missing] = [Math.round((100 * right) / answers.length), answers.length - right - different.length];
  console.log(
    `\nOf ${answers.length} defaults, we show ${right} (${share}%), none for ${missing}, and another value for ${different.length}.`,
  );
  for (const { packageName, name, value, shown } of different)
    console.log(`- ${packageName}: ${name} is ${value}, and shows as ${shown.join(" = ")}`);
}
