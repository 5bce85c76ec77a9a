// The command's bundle, and what V8 compiled of it in an earlier run.
import { join } from "node:path";
import { CacheFolder, readBundle } from "../engine/files/cache-folder";

export interface SavedCode {
  bundle: Uint8Array;
  version: string;
  compiled?: Uint8Array;
  /** Only code that has run is compiled, and this is a measure of how much had. */
  warmth: number;
}

export const BUNDLE = join(__dirname, "main.js");
const ENGINE = `${process.versions.v8} ${process.arch} ${process.execArgv.join(" ")}`;
const WARMTH_BYTES = 4;

export function readCode(): SavedCode {
  const { bundle, version } = readBundle(BUNDLE);
  const saved = new CacheFolder(version).read("code", ENGINE);
  return { bundle, version, compiled: saved?.subarray(WARMTH_BYTES), warmth: saved?.readUInt32LE(0) ?? 0 };
}

export function writeCode(cache: CacheFolder, warmth: number, compile: () => Buffer): void {
  const head = Buffer.alloc(WARMTH_BYTES);
  head.writeUInt32LE(warmth);
  cache.write("code", ENGINE, () => Buffer.concat([head, compile()]));
}
