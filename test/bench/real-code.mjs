import { setTimeout as sleep } from "node:timers/promises";
import { setUp } from "./code-bases.mjs";
import { firstAnswer, planVisits, replay } from "./replay.mjs";
import { median, printComparison, printHead, printRow, quantile, ratioText, verdict } from "./tables.mjs";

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
const ratiosByName = new Map();

/** Prints nothing unless all four have been run. */
export function printMeansOnRealCode() {
  if (!JUDGED.every((name) => ratiosByName.has(name))) return;
  printHead(`Geometric mean of ${JUDGED.join(", ")}`, "Measure", "Ratio", "Target");
  for (const [key, [title]] of Object.entries(MEASURES)) {
    const mean = JUDGED.reduce((product, name) => product * ratiosByName.get(name)(key), 1) ** (1 / JUDGED.length);
    printRow(title, ratioText(mean), verdict(mean, TARGETS[key]));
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
  ratiosByName.set(name, (key) => MEASURES[key][1](mine) / MEASURES[key][1](theirs));
  console.log(
    `\nOf ${mine.bracket.length} brackets, we had help for ${mine.answered} and TypeScript for ${theirs.answered}.`,
  );
}
