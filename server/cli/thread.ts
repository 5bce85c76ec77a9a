// Loads the command's bundle in its thread, with the compiled code that an earlier run has saved.
import { isAscii } from "node:buffer";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import { CacheFolder, readBundle } from "../files/cache-folder";

/** Our flags for V8, each with what undoes it. */
const FLAGS = [
  // Left alone, the engine lets garbage grow to several times the live heap before it collects.
  ["--heap-growing-percent=40", "--heap-growing-percent=0"],
  // The checker has thousands of lukewarm functions. Optimising them as usual takes as much CPU as running them.
  ["--no-turbo-inlining", "--turbo-inlining"],
  ...(process.versions.v8.startsWith("11.3.") ? [["--interrupt-budget=400000", "--interrupt-budget=67584"]] : []),
];
const ENGINE = `${process.versions.v8} ${process.arch} ${process.execArgv.join(" ")}`;
/** Only code that has run is compiled, so the saved data starts with a measure of how much had. */
const WARMTH_BYTES = 4;

const filename = join(__dirname, "main.js");

function load(): { script: Script; cache: CacheFolder; savedWarmth: number } {
  const bundle = readBundle(filename);
  const cache = new CacheFolder(bundle);
  const saved = cache.read("code", ENGINE);
  // A Latin-1 string stays outside the heap.
  const source = bundle.toString(isAscii(bundle) ? "latin1" : "utf8");
  const script = new Script(source, { filename, cachedData: saved?.subarray(WARMTH_BYTES) });
  return { script, cache, savedWarmth: saved && !script.cachedDataRejected ? saved.readUInt32LE(0) : 0 };
}

/** V8 takes saved code, Node's own too, only under the flags that it was saved with. So ours are set after loading. */
function setFlags(isOn: boolean): void {
  for (const [on = "", off = ""] of FLAGS) setFlagsFromString(isOn ? on : off);
}

const { script, cache, savedWarmth } = load();

function saveCode(warmth: number): void {
  if (warmth <= savedWarmth) return;
  const head = Buffer.alloc(WARMTH_BYTES);
  head.writeUInt32LE(warmth);
  setFlags(false);
  cache.write("code", ENGINE, () => Buffer.concat([head, script.createCachedData()]));
  setFlags(true);
}

(script.runInThisContext() as (...parts: unknown[]) => void)(require, filename, __dirname, { cache, saveCode });
setImmediate(setFlags, true);
