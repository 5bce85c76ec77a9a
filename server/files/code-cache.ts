// V8's compiled form of the server's bundle, kept between runs. It is code, so it is read only from a folder that
// is the user's alone, and only if it is whole.
import * as fs from "node:fs";
import { homedir } from "node:os";
import { dirname, isAbsolute, join, relative } from "node:path";
import { crc32 } from "node:zlib";

/** Enough for a few versions of the server and of Node side by side. Each is about 4 MB. */
const FILES_KEPT = 4;
/** A checksum of the rest, and the warmth. */
const HEAD_BYTES = 8;

export interface CachedCode {
  /** How much of the server had run when it was saved. Only what has run is compiled. */
  warmth: number;
  data: Buffer;
}

/** Every failure leaves it as if there were no cache. */
export class CodeCache {
  /** Node has had `crc32` since 20.15. */
  private readonly folder = typeof crc32 === "function" ? attempt(cacheFolder) : undefined;
  private readonly name: string;

  constructor(bundle: Buffer) {
    const engine = `${process.versions.v8} ${process.arch} ${process.execArgv.join(" ")}`;
    this.name = this.folder ? `code-${bundle.length}-${crc32(bundle)}-${crc32(engine)}` : "";
  }

  read(): CachedCode | undefined {
    return attempt(() => {
      const path = this.folder && join(this.folder, this.name);
      if (!path || !isPrivate(dirname(path)) || !isPrivate(path) || !fs.lstatSync(path).isFile()) return undefined;
      const bytes = fs.readFileSync(path);
      // V8 does not check, and damaged data would crash it.
      const isWhole = bytes.readUInt32LE(0) === crc32(bytes.subarray(4), crc32(this.name));
      return isWhole ? { warmth: bytes.readUInt32LE(4), data: bytes.subarray(HEAD_BYTES) } : undefined;
    });
  }

  /** `make` runs only if there is somewhere to write. Another server sees the old file or the new, never a part. */
  write(make: () => CachedCode): void {
    const { folder, name } = this;
    attempt(() => {
      if (!folder) return;
      fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
      if (!isPrivate(folder)) return;
      fs.accessSync(folder, fs.constants.W_OK);
      const { warmth, data } = make();
      const bytes = Buffer.concat([Buffer.alloc(HEAD_BYTES), data]);
      bytes.writeUInt32LE(warmth, 4);
      bytes.writeUInt32LE(crc32(bytes.subarray(4), crc32(name)));
      const temporary = join(folder, `${name}.${process.pid}`);
      fs.writeFileSync(temporary, bytes, { mode: 0o600 });
      fs.renameSync(temporary, join(folder, name));
      removeOldest(folder);
    });
  }
}

export function readBundle(path: string): Buffer {
  return fs.readFileSync(path);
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
    const holdsHome = !relative(each, home).startsWith("..");
    if (holdsHome) return false;
    if (each === process.cwd() || [".git", "package.json"].some((name) => fs.existsSync(join(each, name)))) return true;
  }
  return false;
}

/** Windows has no such owners and modes, and keeps the folder to its user. */
function isPrivate(path: string): boolean {
  const stats = fs.lstatSync(path);
  return !stats.isSymbolicLink() && (!process.getuid || (stats.uid === process.getuid() && !(stats.mode & 0o022)));
}

function removeOldest(folder: string): void {
  const paths = fs.readdirSync(folder).flatMap((name) => (name.startsWith("code-") ? [join(folder, name)] : []));
  const ageOf = (path: string): number => -(fs.statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0);
  for (const path of paths.sort((a, b) => ageOf(a) - ageOf(b)).slice(FILES_KEPT)) fs.rmSync(path, { force: true });
}

function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
