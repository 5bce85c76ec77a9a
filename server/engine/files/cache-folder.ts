// What is kept between runs. Some of it is code, so it is read only from a folder that is the user's alone, and only
// if it is whole.
import * as fs from "node:fs";
import { homedir } from "node:os";
import { dirname, isAbsolute, join, relative, sep } from "node:path";
import { crc32 } from "node:zlib";
import { replaceFile } from "./replace-file";

/** How many files of each kind are kept: for a few versions side by side, and for the workspaces of recent days. */
const FILES_KEPT = { code: 6, index: 20, globals: 20 };
const MOST_BYTES = 16 * 1024 * 1024;
const CHECKSUM_BYTES = 4;

export type CacheKind = keyof typeof FILES_KEPT;

/** Every failure leaves it as if there were no cache. */
export class CacheFolder {
  /** Node has had `crc32` since 20.15. */
  private readonly folder = typeof crc32 === "function" ? attempt(cacheFolder) : undefined;

  /** What one version of the bundle has saved, no other reads. */
  constructor(private readonly version: string) {}

  read(kind: CacheKind, key: string): Buffer | undefined {
    const { folder } = this;
    return attempt(() => {
      const path = folder && join(folder, this.nameOf(kind, key));
      if (!path || !isPrivate(folder) || !isPrivate(path) || !fs.lstatSync(path).isFile()) return undefined;
      const bytes = fs.readFileSync(path);
      const content = bytes.subarray(CHECKSUM_BYTES);
      // V8 does not check its data, and would crash on damage.
      return bytes.readUInt32LE(0) === crc32(content, crc32(this.version + key)) ? content : undefined;
    });
  }

  /** `make` runs only if there is somewhere to write. Another server sees the old file or the new, never a part. */
  write(kind: CacheKind, key: string, make: () => Buffer): void {
    const { folder } = this;
    attempt(() => {
      if (!folder) return;
      fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
      if (!isPrivate(folder)) return;
      fs.accessSync(folder, fs.constants.W_OK);
      const content = make();
      if (content.length > MOST_BYTES) return;
      const checksum = Buffer.alloc(CHECKSUM_BYTES);
      checksum.writeUInt32LE(crc32(content, crc32(this.version + key)));
      replaceFile(join(folder, this.nameOf(kind, key)), Buffer.concat([checksum, content]), { mode: 0o600 });
      removeOldest(folder, kind);
    });
  }

  private nameOf(kind: CacheKind, key: string): string {
    return `${kind}-${this.version}-${crc32(key)}`;
  }
}

export function readBundle(path: string): { bundle: Buffer; version: string } {
  const bundle = fs.readFileSync(path);
  return { bundle, version: `${bundle.length}-${attempt(() => crc32(bundle))}` };
}

function cacheFolder(): string | undefined {
  const home = homedir();
  const named = process.env[process.platform === "win32" ? "LOCALAPPDATA" : "XDG_CACHE_HOME"];
  const usual = join(home, process.platform === "darwin" ? "Library/Caches" : ".cache");
  const folder = join(named && isAbsolute(named) ? named : usual, "describe-docs");
  return isInProject(folder, home) ? undefined : folder;
}

/** Tools such as direnv can point the cache folder into a checkout, where a commit could supply its content. */
function isInProject(folder: string, home: string): boolean {
  for (let each = folder; each !== dirname(each); each = dirname(each)) {
    // Many people keep their home folder's settings in git.
    const wayHome = relative(each, home);
    // There is no relative way to another drive.
    const holdsHome = !isAbsolute(wayHome) && wayHome.split(sep)[0] !== "..";
    if (holdsHome) return false;
    if (!relative(each, process.cwd()) || [".git", "package.json"].some((name) => fs.existsSync(join(each, name))))
      return true;
  }
  return false;
}

/** Windows has no such owners and modes, and keeps the folder to its user. */
function isPrivate(path: string): boolean {
  const stats = fs.lstatSync(path);
  return !stats.isSymbolicLink() && (!process.getuid || (stats.uid === process.getuid() && !(stats.mode & 0o022)));
}

function removeOldest(folder: string, kind: CacheKind): void {
  const paths = fs.readdirSync(folder).flatMap((name) => (name.startsWith(`${kind}-`) ? [join(folder, name)] : []));
  const ageOf = (path: string): number => -(fs.statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0);
  for (const path of paths.sort((a, b) => ageOf(a) - ageOf(b)).slice(FILES_KEPT[kind]))
    fs.rmSync(path, { force: true });
}

function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
