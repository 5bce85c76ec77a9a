import { isUtf8 } from "node:buffer";
import { decode } from "./decode";
import { type EntryKind, type OnUnreadable, directoryEntries, kindOf, readBytes, realPath } from "./disk";
import { isSource, isWithin, join } from "./paths";
import { TOO_LARGE, sizeFault } from "./size-limits";

export type Log = (message: string) => void;

/** The text of every file: an open buffer if there is one, otherwise what is on disk. */
export class Files {
  readonly buffers = new Map<string, string>();
  /** Where a file was met, if that was through a link. A config's `include` speaks of that path. */
  readonly linkedAs = new Map<string, string>();
  /** The files and folders that are there but could not be read. */
  readonly unreadable = new Set<string>();
  /** The files that were past a limit when they were last read. */
  readonly skipped = new Set<string>();
  private readonly warned = new Set<string>();

  /** What the compiler's config parser and module resolver read through. */
  readonly host = {
    readFile: (path: string): string | undefined => this.read(path),
    fileExists: (path: string): boolean => this.buffers.has(path) || this.kindOf(path) === "file",
    directoryExists: (path: string): boolean =>
      this.kindOf(path) === "directory" || [...this.buffers.keys()].some((open) => isWithin(path, open)),
    getDirectories: (path: string): string[] =>
      directoryEntries(path)
        .map((entry) => entry.name)
        .filter((name) => kindOf(join(path, name)) === "directory"),
    realpath: realPath,
  };

  /** `consulted` hears of each path on disk that an answer may come to depend on, whether or not it exists. */
  constructor(
    private readonly log: Log,
    private readonly consulted: (path: string) => void = () => undefined,
  ) {}

  /** `undefined` if the file is missing, unreadable, binary or over a limit. */
  read(path: string): string | undefined {
    const text = this.readAnyway(path);
    const fault = text !== undefined && isSource(path) && sizeFault(text);
    return fault ? this.skip(path, fault) : text;
  }

  /** Also a text that is over the limit for minified code. */
  readAnyway(path: string): string | undefined {
    return this.buffers.get(path) ?? this.readSaved(path);
  }

  /** The path that a file was met under: its own, unless that was through a link. */
  metAs(path: string): string {
    return this.linkedAs.get(path) ?? path;
  }

  skip(path: string, reason: string): undefined {
    this.skipped.add(path);
    this.warnOnce(`Skipped ${path}: ${reason}.`);
  }

  readonly noteUnreadable: OnUnreadable = (path, reason) => {
    this.unreadable.add(path);
    this.warnOnce(`Could not read ${path}: ${reason}.`);
  };

  warnOnce(message: string): void {
    if (!this.warned.has(message)) this.log(message);
    this.warned.add(message);
  }

  private kindOf(path: string): EntryKind | undefined {
    this.consulted(path);
    return kindOf(path);
  }

  private readSaved(path: string): string | undefined {
    this.consulted(path);
    const bytes = readBytes(path, this.noteUnreadable);
    if (bytes === "too large") return this.skip(path, TOO_LARGE);
    if (!bytes) return undefined;
    const text = decode(bytes);
    if (isUtf8(bytes) || !text.includes("\ufffd")) return text;
    this.warnOnce(
      `${path} is not valid UTF-8 or UTF-16, so some of its text is lost. If it is code, save it as UTF-8.`,
    );
    // Video files end in `.ts` too.
    return text.includes("\0") ? undefined : text;
  }
}
