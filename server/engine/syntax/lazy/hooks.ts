// The functions through which the patched compiler (see patches/) and this folder call each other.
import { type SourceFile, internals, type ts } from "../compiler";
import type { FileRecord } from "./file-record";

/** What stands between a pair of braces: a function's statements, a class's or a type's members, or an ambient module. */
export type Part = "body" | "class" | "type" | "module";
export type NodeList = ts.NodeArray<ts.Node>;

/** A list that the parser passed over. */
export interface SkippedSpan extends ts.TextRange {
  part: Part;
  /** The parser's context there. */
  flags: ts.NodeFlags;
  /** The parser's `parsingContext` there: the kinds of list around it, which decide how it recovers from an error. */
  context: number;
}

export interface Parsed<Result> {
  result: Result;
  record: FileRecord;
}

/** The file that a part belongs to. */
export interface PartSource {
  text: string;
  scriptKind: ts.ScriptKind;
  options: ts.CompilerOptions;
  identifiers: Map<string, string>;
  /** Set once the parser is done with the top level. */
  file?: SourceFile;
}

export interface Hooks {
  /** What the parser consults while it runs. */
  parsing?: {
    skip(part: Part, openBrace: number, flags: ts.NodeFlags, context: number): SkippedSpan | undefined;
    skipDocs(node: ts.Node): boolean;
    backtracks(): void;
  };
  skippedIn(node: ts.Node): SkippedSpan | undefined;
  /** Whether the binder is to leave this node's doc comments alone. */
  bindsDocsOf(node: ts.Node): boolean;
  /** Parses and binds the node's list, if that was skipped. */
  complete(node: ts.Node | undefined): void;

  // The compiler supplies these. Each may be called while the parser or the binder is running.
  parseList(source: PartSource, span: SkippedSpan): Parsed<NodeList>;
  /** Parses an edited body from `pos` until the parser finds its closing brace, wherever that now is. */
  parseBodyAgain(source: PartSource, body: ts.Block, pos: number): Parsed<{ list: NodeList; close: number }>;
  /** Drops the tokens that `getChildren` has made. */
  forgetChildren(file: ts.SourceFile): void;
  parseDocs(source: PartSource, node: ts.Node): Parsed<ts.JSDoc[]>;
  bindDocs(source: PartSource, node: ts.Node, docs: readonly ts.JSDoc[]): void;
}

export const hooks = internals.hooks as Hooks;
export const nodePrototype = internals.objectAllocator.getNodeConstructor().prototype;
