// Lazy trees. Most of a file is function bodies, members and doc comments that no question will look at. TypeScript's
// parser and binder are patched (see patches/) to jump over them, and each is parsed and bound when something first
// reads it. Nothing outside this folder can tell, except by the time it takes. Take this file, and help on `oven.bake(`:
//
//     export class Oven {
//       /** Bakes one tray. */
//       bake(minutes = 20) { ... }
//       clean() { ... }
//     }
//
// 1. At the class's `{` the parser calls `LazySource.skip`. `matchingBracket` finds the `}` in the text, and the parser
//    goes on from there. The class's node holds an empty list, and a `SkippedList` that says where the members are.
// 2. The binder declares `Oven`, saves its own state in that `SkippedList`, and gives the symbol a table of members that
//    fills itself when it is read (lazy-table.ts).
// 3. The checker looks `bake` up in that table, so the members are now parsed and bound. Their two bodies and the doc
//    comment are skipped in the same way.
// 4. A reader reads the method's `jsDoc`, whose getter parses the comment. The search for defaults reads
//    `body.statements`, whose getter parses the body. The body of `clean` is never parsed.
//
// Code that declares something outside its braces, such as `this.a = 1` in JavaScript, is never skipped
// (eager-marks.ts). An edit inside one body replaces just that body (edit-in-place.ts).
import { isJavaScript } from "../../files/paths";
import { Stopwatch } from "../../scheduling/time-limit";
import { type SourceFile, internals, ts } from "../compiler";
import { PARSE_LIMIT_MS, ParseTimeout } from "../parse-limits";
import { EagerMarks } from "./eager-marks";
import { type FileRecord, addRecord } from "./file-record";
import {
  type NodeList,
  type Parsed,
  type Part,
  type PartSource,
  type SkippedSpan,
  hooks,
  nodePrototype,
} from "./hooks";
import { UNCLOSED, matchingBracket } from "./matching-bracket";
import { type ListSource, SkippedList } from "./skipped-list";

/** In characters. To parse a shorter list costs less than to set it aside. */
const SHORTEST_SKIPPED = 40;
/** A search for a closing bracket that fails may have read to the end of the file. */
const MOST_FAILED_SEARCHES = 100;
const BACKTRACKS_PER_CLOCK_READING = 1024;

/** Until its doc comments are first read, a node's `docs` is the `LazySource` that can parse them. */
export type Documented = ts.Node & { docs?: LazySource | (ts.JSDoc[] & { isBound?: boolean }) };

export const lazySources = new WeakMap<SourceFile, LazySource>();

/** One file's text. The parser asks it what may be skipped, and a skipped part asks it to be parsed. */
export class LazySource implements PartSource, ListSource {
  file?: SourceFile;
  readonly scriptKind: ts.ScriptKind;
  identifiers = new Map<string, string>();
  /** The counts and errors of parts that were parsed before there was a `file` to add them to. */
  private readonly earlyRecords: FileRecord[] = [];
  private marks: EagerMarks;
  private backtrackCount = 0;
  private watch?: Stopwatch;
  private failedSearches = 0;

  /** `onFault` is told when a skipped part turns out to be past a limit, and throws. */
  constructor(
    private readonly path: string,
    public text: string,
    readonly options: ts.CompilerOptions,
    private readonly skips: boolean,
    private readonly onFault?: (error: unknown) => never,
  ) {
    this.scriptKind = internals.getScriptKindFromFileName(path) || ts.ScriptKind.TS;
    this.marks = new EagerMarks(text, isJavaScript(path));
  }

  setFile(file: SourceFile): void {
    this.file = file;
    for (const [name, text] of this.identifiers) file.identifiers.set(name, text);
    this.identifiers = file.identifiers;
    for (const record of this.earlyRecords.splice(0)) addRecord(file, record);
  }

  setText(text: string): void {
    this.text = text;
    this.marks = new EagerMarks(text, isJavaScript(this.path));
    this.failedSearches = 0;
  }

  /** Runs `work`, in which the parser asks this object what to skip. Throws `ParseTimeout` past the time limit. */
  parsing<Result>(work: () => Result): Result {
    const outer = hooks.parsing;
    hooks.parsing = this;
    this.watch = undefined;
    try {
      return work();
    } finally {
      hooks.parsing = outer;
    }
  }

  skip(part: Part, openBrace: number, flags: ts.NodeFlags, context: number): SkippedSpan | undefined {
    if (!this.skips || this.failedSearches > MOST_FAILED_SEARCHES) return undefined;
    const end = matchingBracket(this.text, openBrace, part !== "type" && this.scriptKind !== ts.ScriptKind.TS);
    // After an unclosed bracket nothing more is skipped, since the parser's recovery may pair the later ones differently.
    if (end < 0) this.failedSearches += end === UNCLOSED ? Infinity : 1;
    if (end - openBrace < SHORTEST_SKIPPED || this.marks.next(part, openBrace) < end) return undefined;
    return new SkippedList(this, part, openBrace + 1, end, flags, context);
  }

  skipDocs(node: Documented): boolean {
    if (!this.skips || !("docs" in node)) return false;
    const mark = this.marks.next("docs", node.pos);
    if (mark < node.end && mark < internals.skipTrivia(this.text, node.pos)) return false;
    node.docs = this;
    return true;
  }

  backtracks(): void {
    if (++this.backtrackCount % BACKTRACKS_PER_CLOCK_READING !== 0) return;
    // Most parts are parsed before the first reading, and so never start the watch.
    this.watch ??= new Stopwatch();
    if (this.watch.isPast(PARSE_LIMIT_MS)) throw new ParseTimeout();
  }

  parseList(span: SkippedSpan): NodeList {
    return this.recorded(() => hooks.parseList(this, span));
  }

  readDocs(node: Documented): void {
    this.guarded(() => {
      const docs = this.recorded(() => hooks.parseDocs(this, node));
      node.docs = docs.length > 0 ? Object.assign(docs, { isBound: this.file !== undefined }) : undefined;
      if (this.file) hooks.bindDocs(this, node, docs);
    });
  }

  guarded(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.onFault?.(error);
      throw error;
    }
  }

  private recorded<Result>(work: () => Parsed<Result>): Result {
    const { result, record } = this.parsing(work);
    if (this.file) addRecord(this.file, record);
    else this.earlyRecords.push(record);
    return result;
  }
}

Object.defineProperty(nodePrototype, "jsDoc", {
  get(this: Documented) {
    if (this.docs instanceof LazySource) this.docs.readDocs(this);
    return this.docs;
  },
  set(this: Documented, docs: ts.JSDoc[] | undefined) {
    this.docs = docs;
  },
});
hooks.bindsDocsOf = ({ docs }: Documented) =>
  docs !== undefined && (docs instanceof LazySource || docs.isBound === true);
