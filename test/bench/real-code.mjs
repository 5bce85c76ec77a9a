import { setTimeout as sleep } from "node:timers/promises";
import { CODE_BASES, setUp } from "./code-bases.mjs";
import { firstAnswer, planVisits, replay } from "./replay.mjs";
import { median, printComparison, quantile } from "./tables.mjs";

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

  printComparison(name, MEASURES, mine, theirs, CODE_BASES[name].targets);
  console.log(
    `\nOf ${mine.bracket.length} brackets, we had help for ${mine.answered} and TypeScript for ${theirs.answered}.`,
  );
}
