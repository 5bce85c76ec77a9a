import type { Files } from "../files/files";
import { isComponentFile } from "../files/paths";
import type { SavedFacts } from "../files/saved-facts";
import { Unanswerable } from "../scheduling/retry";
import { type SourceFile, internals, type ts } from "./compiler";
import { parseComponent } from "./components";
import { type Outline, globalOutlineOf } from "./global-outline";
import { editInPlace } from "./lazy/edit-in-place";
import { lazySources } from "./lazy/lazy-source";
import { parse } from "./parse";
import { ParseTimeout, TOO_DEEP, TOO_SLOW, isNestedTooDeeply } from "./parse-limits";

interface Entry {
  /** By the options that change how a file parses. `undefined` for a file that was skipped. */
  variants: Map<string, SourceFile | undefined>;
  lastUsed: number;
}

const SHORT_FILE = 10_000;
/** In bytes, roughly. */
const BUDGET = 120_000_000;
const BYTES_PER_NODE = 270;
/** What the last few files needed stays even over budget, so that switching between them does not parse it again. */
const GENERATIONS_KEPT = 4;

/** Parsed files, shared by all projects. */
export class SyntaxCache {
  private readonly entries = new Map<string, Entry>();
  /** The texts that the parser found to be past a limit, which must not cost it that time again. */
  private readonly faulty = new Map<string, string>();
  private readonly outlines = new Map<string, Outline | undefined>();
  private generation = 0;
  /** Changes when trees are dropped that a checker may still hold, though their files are as they were. */
  revision = 0;

  constructor(
    private readonly files: Files,
    readonly savedOutlines: SavedFacts<Outline>,
  ) {}

  get isOverBudget(): boolean {
    return this.weight > BUDGET;
  }

  /** `beforeParsing` runs only if the file is not cached, and may throw to put the work off. */
  get(
    path: string,
    options: ts.CompilerOptions,
    format: ts.ResolutionMode,
    beforeParsing?: () => void,
  ): SourceFile | undefined {
    const variant = `${format} ${internals.getEmitModuleDetectionKind(options)} ${options.jsx}`;
    const entry: Entry = this.entries.get(path) ?? { variants: new Map(), lastUsed: 0 };
    entry.lastUsed = this.generation;
    if (!entry.variants.has(variant)) {
      beforeParsing?.();
      const file = this.read(path, options, format);
      this.entries.set(path, entry);
      entry.variants.set(variant, file);
    }
    return entry.variants.get(variant);
  }

  /** What a dependency's declaration file adds to the global scope, where that can be told without parsing it. */
  outlineOf(path: string): Outline | undefined {
    if (this.outlines.has(path)) return this.outlines.get(path);
    const { files } = this;
    const read = (): Outline | undefined => {
      const text = files.read(path);
      return text === undefined ? undefined : globalOutlineOf(text);
    };
    // Asking whether the file exists has it watched, as reading it would.
    const isOnDisk = !files.buffers.has(path) && files.host.fileExists(path);
    const outline = isOnDisk ? this.savedOutlines.of(path.replace(/\/node_modules\/.*/, ""), path, read) : read();
    this.outlines.set(path, outline);
    return outline;
  }

  /**
   * Brings a file's tree up to date if the edit allows that, and returns whether it did. `isInUse` says whether a type
   * has been inferred from a function's body.
   */
  follow(path: string, isInUse: (fn: ts.Node) => boolean): boolean {
    const [file, ...others] = this.entries.get(path)?.variants.values() ?? [];
    const text = file && this.files.read(path);
    if (!file || text === undefined) return false;
    if (text === (file.written ?? file.text)) return true;
    try {
      return others.length === 0 && editInPlace(file, text, isInUse) === "edited";
    } catch (error) {
      // Parsing it anew will name the limit.
      if (error instanceof ParseTimeout || error instanceof RangeError || error instanceof Unanswerable) return false;
      throw error;
    }
  }

  /** The text that the cached file was parsed from. */
  textOf(path: string): string | undefined {
    const [file] = this.entries.get(path)?.variants.values() ?? [];
    return file?.written ?? file?.text;
  }

  forget(path: string): void {
    this.entries.delete(path);
    this.outlines.delete(path);
  }

  forgetWhere(test: (path: string) => boolean): void {
    for (const path of [...this.entries.keys(), ...this.outlines.keys()]) if (test(path)) this.forget(path);
  }

  forgetLazyTrees(): void {
    this.revision++;
    for (const [path, { variants }] of this.entries)
      if ([...variants.values()].some((file) => file && lazySources.has(file))) this.entries.delete(path);
  }

  /** Starts a new generation, and drops the files that recent ones did not use. */
  trim(): void {
    this.generation++;
    for (const [path, { lastUsed }] of this.entries)
      if (lastUsed < this.generation - GENERATIONS_KEPT) this.entries.delete(path);
  }

  /** A tree grows as its skipped parts are read. */
  private get weight(): number {
    let bytes = 0;
    for (const { variants } of this.entries.values())
      for (const file of variants.values()) bytes += file ? file.text.length + file.nodeCount * BYTES_PER_NODE : 0;
    return bytes;
  }

  private read(path: string, options: ts.CompilerOptions, format: ts.ResolutionMode): SourceFile | undefined {
    this.files.skipped.delete(path);
    const text = this.files.read(path);
    if (text === undefined) return undefined;
    if (isNestedTooDeeply(text)) return this.files.skip(path, TOO_DEEP);
    const onFault = (error: unknown): never => {
      // The tree is left half-made.
      this.forget(path);
      this.skip(path, text, error);
      throw new Unanswerable();
    };
    if (this.faulty.get(path) === text) return void this.files.skipped.add(path);
    try {
      const parseAs = (name: string, code: string, settings: ts.CompilerOptions): SourceFile =>
        parse(name, code, settings, { format, onFault });
      return isComponentFile(path) ? parseComponent(path, text, options, parseAs) : parseAs(path, text, options);
    } catch (error) {
      return this.skip(path, text, error);
    }
  }

  /** Throws the error again unless it shows the file to be past a limit. */
  private skip(path: string, text: string, error: unknown): undefined {
    const isTooSlow = error instanceof ParseTimeout;
    // Chains such as `a.b.c` or `x => y => z` nest without brackets. If a short file overflows, the stack was nearly full before.
    if (!isTooSlow && !(error instanceof RangeError && text.length > SHORT_FILE)) throw error;
    this.faulty.set(path, text);
    return this.files.skip(path, isTooSlow ? TOO_SLOW : TOO_DEEP);
  }
}
