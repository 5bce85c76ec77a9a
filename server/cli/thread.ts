// Runs the command's bundle in its thread, with the compiled code that an earlier run has saved.
import { isAscii } from "node:buffer";
import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import { parentPort } from "node:worker_threads";
import { CacheFolder } from "../engine/files/cache-folder";
import { BUNDLE, type SavedCode, writeCode } from "./saved-code";

const V8_MAJOR = parseInt(process.versions.v8);

/** Optimise a function only once it is much hotter than usual. The flags for that changed after Node 20. */
const LATE_OPTIMISATION = process.versions.v8.startsWith("11.3.")
  ? [["--interrupt-budget=400000", "--interrupt-budget=67584"]]
  : [
      ["--invocation-count-for-maglev=3000", "--invocation-count-for-maglev=400"],
      ["--invocation-count-for-turbofan=30000", "--invocation-count-for-turbofan=3000"],
    ];
/** V8 complains of a flag that it does not know, so these are set only on the versions that are known to have them. */
const ON_NODE_20_TO_26 = [
  ...LATE_OPTIMISATION,
  // The interpreter has five kinds of value, and V8 would give up on a read that meets more than four.
  ["--max-valid-polymorphic-map-count=10", "--max-valid-polymorphic-map-count=4"],
  ["--always-sparkplug", "--no-always-sparkplug"],
  // The young heap is small, so helper threads cost more CPU than they save time.
  ["--no-parallel-scavenge", "--parallel-scavenge"],
];
/** Our flags for V8, each with what undoes it. */
const FLAGS = [
  // Left alone, the engine lets garbage grow to several times the live heap before it collects.
  ["--heap-growing-percent=40", "--heap-growing-percent=0"],
  // Collecting that often would drop the code of functions that the next question needs.
  ["--no-flush-bytecode", "--flush-bytecode"],
  // The checker has thousands of lukewarm functions. Optimising them as usual takes as much CPU as running them.
  ["--no-turbo-inlining", "--turbo-inlining"],
  ...(V8_MAJOR <= 14 ? ON_NODE_20_TO_26 : []),
];

/** V8 takes saved code, Node's own too, only under the flags that it was saved with. So ours are set after loading. */
function setFlags(isOn: boolean): void {
  for (const [on = "", off = ""] of FLAGS) setFlagsFromString(isOn ? on : off);
}

/** A command may make this much garbage before it is collected, whether its heap is small or large. */
const GARBAGE_BYTES = 120_000_000;

function limitGarbage(): void {
  const percent = Math.round((100 * GARBAGE_BYTES) / getHeapStatistics().used_heap_size);
  setFlagsFromString(`--heap-growing-percent=${Math.max(20, percent)}`);
}

function run(script: Script, cache: CacheFolder, savedWarmth: number): void {
  const saveCode = (warmth: number): void => {
    if (warmth <= savedWarmth) return;
    setFlags(false);
    writeCode(cache, warmth, () => script.createCachedData());
    setFlags(true);
  };
  (script.runInThisContext() as (...parts: unknown[]) => void)(require, BUNDLE, __dirname, { cache, saveCode });
  setImmediate(setFlags, true);
  if (process.argv[2] !== "lsp") setInterval(limitGarbage, 500).unref();
}

parentPort?.once("message", ({ bundle, version, compiled, warmth }: SavedCode) => {
  // A Latin-1 string stays outside the heap.
  const source = Buffer.from(bundle.buffer, bundle.byteOffset, bundle.length).toString(
    isAscii(bundle) ? "latin1" : "utf8",
  );
  const script = new Script(source, { filename: BUNDLE, cachedData: compiled });
  run(script, new CacheFolder(version), script.cachedDataRejected ? 0 : warmth);
});
