// Paths such as /dev/stdout stand for a file that is open already, and that replacing or reopening would empty.
import * as fs from "node:fs";
import { resolve } from "node:path";
import { orAbsent, realPath } from "./disk";
import { baseNameOf, normalize, parentOf } from "./paths";

const OWN_DESCRIPTORS = new RegExp(String.raw`^/(dev|proc/${process.pid}(/task/\d+)?)/fd$`);
const MOST_LINKS = 40;
const scratch = Buffer.alloc(65_536);

export const STANDARD_OUTPUT = 1;

/** Node would make a file of this name, which Windows' own tools then cannot delete. */
export function isWindowsNull(given: string): boolean {
  return process.platform === "win32" && /(^|[\\/])nul:?$/i.test(given);
}

export function descriptorNamedBy(given: string): number | undefined {
  if (process.platform === "win32") return /^con:?$/i.test(given) ? STANDARD_OUTPUT : undefined;
  let path = resolve(given);
  for (let links = 0; links < MOST_LINKS; links++) {
    const folder = realPath(parentOf(normalize(path)));
    if (OWN_DESCRIPTORS.test(folder) && /^\d+$/.test(baseNameOf(path))) return Number(baseNameOf(path));
    if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) break;
    path = resolve(folder, fs.readlinkSync(path));
  }
  return undefined;
}

/** What has arrived on a descriptor that is set not to block. `undefined` if nothing has. */
export function readWaiting(descriptor: number): Uint8Array | undefined {
  const length = orAbsent(() => fs.readSync(descriptor, scratch, 0, scratch.length, null));
  return length ? Buffer.from(scratch.subarray(0, length)) : undefined;
}

export function writeToDescriptor(descriptor: number, content: string): void {
  // A pipe may be set not to block, which a long write would trip over. Reopening one loses nothing.
  fs.writeFileSync(fs.fstatSync(descriptor).isFIFO() ? `/dev/fd/${descriptor}` : descriptor, content);
}
