import { setTimeout as sleep } from "node:timers/promises";
import { setUp } from "./code-bases.mjs";
import { firstAnswer, planVisits, replay } from "./replay.mjs";
import { figure, median, printComparison, printHead, printRow, quantile, ratioText, verdict } from "./tables.mjs";

const STARTS = 5;
/** Long enough for the copied files to count as settled, and for our server to save its cache. */
const SETTLE_MS = 2500;
const MEASURES = {
  cold: ["First answer with no cache, ms", (run) => run.cold ?? median(run.starts)],
  first: ["First answer, ms", (run) => median(run.starts)],
  bracket: ["Bracket, ms", (run) => median(run.bracket)],
  slowBracket: ["Bracket, 95th percentile, ms", (run) => quantile(run.bracket, 0.95)],
  keystroke: ["Keystroke, ms", (run) => median(run.keystroke)],
  hover: ["Hover, ms", (run) => median(run.hover)],
  cpu: ["CPU, s", (run) => run.cpu],
  memory: ["Peak memory, MB", (run) => run.memory],
};

/** The most that the geometric mean of these code bases' ratios to TypeScript 7 may be. */
const JUDGED = ["viem", "webpack", "rxjs", "mongodb"];
const TARGETS = { bracket: 0.75, slowBracket: 1, keystroke: 0.3, cpu: 0.75, memory: 0.85 };
const runsByName = new Map();

/** All the code bases that have been run, side by side. The mean needs all four that are judged. */
export function printRealCode() {
  if (runsByName.size < 2) return;
  const names = [...runsByName.keys()];
  printHead("Real code", "Measure", ...names, "Mean", "Target");
  for (const [key, [title, valueOf]] of Object.entries(MEASURES)) {
    const valuesOf = (name) => runsByName.get(name).map(valueOf);
    const ratioOf = (name) => valuesOf(name).reduce((mine, theirs) => mine / theirs);
    const cells = names.map((name) => `${ratioText(ratioOf(name))} (${valuesOf(name).map(figure).join(" / ")})`);
    const ratios = JUDGED.every((name) => runsByName.has(name)) ? JUDGED.map(ratioOf) : undefined;
    const mean = ratios && ratios.reduce((a, b) => a * b) ** (1 / ratios.length);
    printRow(title, ...cells, mean ? ratioText(mean) : "", mean ? verdict(mean, TARGETS[key]) : "");
  }
}

export async function compareOnRealCode(name, folder, ours, peer) {
  const { root, edited } = setUp(name, folder);
  const visits = planVisits(edited);
  await sleep(SETTLE_MS);
  const { first: cold } = await firstAnswer(ours, root, visits, () => sleep(SETTLE_MS, {}));
  const mine = { ...(await replay(ours, root, visits)), cold, starts: [] };
  const theirs = { ...(await replay(peer, root, visits)), starts: [] };
  for (let start = 0; start < STARTS; start++) {
    mine.starts.push((await firstAnswer(ours, root, visits)).first);
    theirs.starts.push((await firstAnswer(peer, root, visits)).first);
  }

  printComparison(name, MEASURES, mine, theirs);
  runsByName.set(name, [mine, theirs]);
  console.log(
    `\nOf ${mine.bracket.length} brackets, we had help for ${mine.answered} and TypeScript for ${theirs.answered}.`,
  );
}
