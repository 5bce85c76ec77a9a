// Loads the command's bundle in its thread, with the compiled code that an earlier run has saved.
import { isAscii } from "node:buffer";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import { CodeCache, readBundle } from "../files/code-cache";

/** V8's value for each flag, and ours. */
const FLAGS = {
  // Left alone, the engine lets garbage grow to several times the live heap before it collects.
  "heap-growing-percent": [0, 40],
};

const filename = join(__dirname, "main.js");

function load(): { script: Script; cache: CodeCache; warmth: number } {
  const bundle = readBundle(filename);
  const cache = new CodeCache(bundle);
  const cached = cache.read();
  const source = `(function (require, __filename, __dirname, saveCode) {${bundle.toString(isAscii(bundle) ? "latin1" : "utf8")}\n})`;
  const script = new Script(source, { filename, cachedData: cached?.data });
  return { script, cache, warmth: cached && !script.cachedDataRejected ? cached.warmth : 0 };
}

/** V8 takes saved code, Node's own too, only under the flags that it was saved with. So ours are set after loading. */
function setFlags(which: 0 | 1): void {
  for (const [name, values] of Object.entries(FLAGS)) setFlagsFromString(`--${name}=${values[which]}`);
}

const { script, cache, warmth: saved } = load();
const saveCode = (warmth: number): void => {
  if (warmth <= saved) return;
  setFlags(0);
  cache.write(() => ({ warmth, data: script.createCachedData() }));
  setFlags(1);
};
(script.runInThisContext() as (...parts: unknown[]) => void)(require, filename, __dirname, saveCode);
setImmediate(setFlags, 1);
