import type { GlobalFile } from "../projects/global-files";
import { type SourceFile, localsOf, symbolOf, ts } from "../syntax/compiler";
import { globalBlocksIn, globalNamesIn, isScript } from "../syntax/parse";
import type { StandardLibrary } from "./standard-library";

export interface GlobalsHost {
  library: StandardLibrary;
  parse(path: string): SourceFile | undefined;
  lookedUp(name: string, isFound: boolean): void;
}

/**
 * A checker merges every global declaration as it starts. Ours is handed this table instead, which merges those of
 * one name when it is first looked up, and parses only the files that may declare it.
 */
export class GlobalTable extends Map<ts.__String, ts.Symbol> {
  /** The checker sets this to its own function. */
  merge?: (target: ts.Symbol, source: ts.Symbol) => ts.Symbol;
  private files: readonly GlobalFile[];
  private readonly settled = new Set<ts.__String>();

  constructor(
    private readonly host: GlobalsHost,
    files: readonly GlobalFile[],
  ) {
    super();
    this.files = files;
  }

  override get(name: ts.__String): ts.Symbol | undefined {
    if (!this.settled.has(name)) this.settle(name);
    const symbol = super.get(name);
    this.host.lookedUp(name as string, symbol !== undefined);
    return symbol;
  }

  override has(name: ts.__String): boolean {
    return this.get(name) !== undefined;
  }

  /** The checker lists the table this way only for `typeof globalThis`. */
  override [Symbol.iterator](): MapIterator<[ts.__String, ts.Symbol]> {
    for (const name of this.host.library.valueNames()) this.get(name as ts.__String);
    for (const { names } of this.files) for (const name of names) this.get(name as ts.__String);
    return this.entries();
  }

  /** Takes a longer list of files, unless an answer that it has given would have been different with them. */
  extend(files: readonly GlobalFile[]): boolean {
    const known = new Set(this.files.map(({ path }) => path));
    const isUnnoticed = ({ names, file }: GlobalFile): boolean =>
      ![...names].some((name) => this.settled.has(name as ts.__String)) &&
      !file?.moduleAugmentations.some(ts.isStringLiteral) &&
      !file?.patternAmbientModules?.length;
    if (!files.every((each) => known.has(each.path) || isUnnoticed(each))) return false;
    this.files = files;
    return true;
  }

  /** For a file whose declarations the checker may meet without looking their names up. */
  settleNamesIn(file: SourceFile): void {
    for (const name of globalNamesIn(file)) this.get(name as ts.__String);
  }

  private settle(name: ts.__String): void {
    this.settled.add(name);
    const { library, parse } = this.host;
    const declaring = this.files.flatMap(
      ({ path, names, file }) => (names.has(name as string) && (file ?? parse(path))) || [],
    );
    let merged = super.get(name);
    const add = (symbol: ts.Symbol | undefined): void => {
      if (symbol) this.set(name, (merged = merged && this.merge ? this.merge(merged, symbol) : symbol));
    };
    // The checker's own order, which decides the order of overloads.
    add(library.symbolOf(name as string));
    for (const file of declaring) {
      if (isScript(file)) add(file.locals?.get(name));
      add(file.jsGlobalAugmentations?.get(name));
      if (!merged) add(file.symbol?.globalExports?.get(name));
    }
    const blocks = declaring.flatMap(globalBlocksIn).filter((block) => symbolOf(block)?.exports?.has(name));
    for (const symbol of new Set(blocks.map(symbolOf))) add(symbol?.exports?.get(name));
    for (const block of blocks) this.open(block);
  }

  /**
   * Inside `declare global { ... }` the checker finds a name in the block itself, and never asks this table to merge the
   * name's other declarations. The mark makes it ask (see patches/globals.mjs).
   */
  private open(block: ts.ModuleDeclaration): void {
    for (const table of [localsOf(block), symbolOf(block)?.exports])
      Object.assign(table ?? {}, { isGlobalBlock: true });
    const module = ts.isModuleBlock(block.parent) ? symbolOf(block.parent.parent) : undefined;
    if (module) this.get(module.escapedName);
  }
}
