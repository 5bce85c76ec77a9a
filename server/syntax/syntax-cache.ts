import type { Files } from "../files/files";
import { isTimeout } from "../scheduling/time-limit";
import { type SourceFile, internals, type ts } from "./compiler";
import { parse } from "./parse";
import { TOO_DEEP, TOO_SLOW, isNestedTooDeeply } from "./parse-limits";

interface Entry {
  /** By the options that change how a file parses. `undefined` for a file that was skipped. */
  variants: Map<string, SourceFile | undefined>;
  nodes: number;
  lastUsed: number;
}

const SHORT_FILE = 10_000;
/** About 40 MB of syntax trees. */
const NODE_BUDGET = 150_000;
/** What the last few files needed stays even over budget, so that switching between them does not parse it again. */
const GENERATIONS_KEPT = 4;

/** Parsed files, shared by all projects. */
export class SyntaxCache {
  private readonly entries = new Map<string, Entry>();
  private nodes = 0;
  private generation = 0;

  constructor(private readonly files: Files) {}

  get isOverBudget(): boolean {
    return this.nodes > NODE_BUDGET;
  }

  /** `beforeParsing` runs only if the file is not cached, and may throw to put the work off. */
  get(
    path: string,
    options: ts.CompilerOptions,
    format: ts.ResolutionMode,
    beforeParsing?: () => void,
  ): SourceFile | undefined {
    const variant = `${format} ${internals.getEmitModuleDetectionKind(options)} ${options.jsx}`;
    const entry: Entry = this.entries.get(path) ?? { variants: new Map(), nodes: 0, lastUsed: 0 };
    entry.lastUsed = this.generation;
    if (!entry.variants.has(variant)) {
      beforeParsing?.();
      const file = this.read(path, options, format);
      this.entries.set(path, entry);
      entry.variants.set(variant, file);
      entry.nodes += file?.nodeCount ?? 0;
      this.nodes += file?.nodeCount ?? 0;
    }
    return entry.variants.get(variant);
  }

  /** The text that the cached file was parsed from. */
  textOf(path: string): string | undefined {
    const [file] = this.entries.get(path)?.variants.values() ?? [];
    return file?.text;
  }

  forget(path: string): void {
    this.nodes -= this.entries.get(path)?.nodes ?? 0;
    this.entries.delete(path);
  }

  forgetWhere(test: (path: string, entry: Entry) => boolean): void {
    for (const [path, entry] of this.entries) if (test(path, entry)) this.forget(path);
  }

  /** Starts a new generation, and drops the files that recent ones did not use. */
  trim(): void {
    this.generation++;
    this.forgetWhere((_, entry) => entry.lastUsed < this.generation - GENERATIONS_KEPT);
  }

  private read(path: string, options: ts.CompilerOptions, format: ts.ResolutionMode): SourceFile | undefined {
    this.files.skipped.delete(path);
    const text = this.files.read(path);
    if (text === undefined) return undefined;
    if (isNestedTooDeeply(text)) return this.files.skip(path, TOO_DEEP);
    try {
      return parse(path, text, options, format);
    } catch (error) {
      if (isTimeout(error)) return this.files.skip(path, TOO_SLOW);
      // Chains such as `a.b.c` or `x => y => z` nest without brackets. A short file only found the stack full.
      if (error instanceof RangeError && text.length > SHORT_FILE) return this.files.skip(path, TOO_DEEP);
      throw error;
    }
  }
}
