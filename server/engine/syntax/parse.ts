import { mayDescribe } from "../files/indexing/summary";
import { type SourceFile, internals, symbolOf, ts } from "./compiler";
import { withCallsClosed } from "./half-typed";
import { hooks } from "./lazy/hooks";
import { LazySource, lazySources } from "./lazy/lazy-source";
import { kindDependsOnBodies } from "./lazy/module-marks";
import { isSkipped } from "./lazy/skipped-list";

export interface Parsing {
  format?: ts.ResolutionMode;
  /** Told when a part that is parsed later turns out to be past a limit. */
  onFault?: (error: unknown) => never;
}

let isLazy = true;

/** While `work` runs, the parser skips nothing. */
export function withWholeTrees<Result>(work: () => Result): Result {
  const wasLazy = isLazy;
  isLazy = false;
  try {
    return work();
  } finally {
    isLazy = wasLazy;
  }
}

/** Parses and binds. Throws on code that overflows the stack or runs past the time limit. */
export function parse(path: string, text: string, options: ts.CompilerOptions = {}, how: Parsing = {}): SourceFile {
  const setExternalModuleIndicator = internals.getSetExternalModuleIndicator(options);
  const settings = {
    languageVersion: ts.ScriptTarget.Latest,
    impliedNodeFormat: how.format,
    setExternalModuleIndicator,
  };
  const treeOf = (code: string, skips: boolean): SourceFile => {
    const source = new LazySource(path, code, options, skips, (error) => {
      if (isReady) how.onFault?.(error);
      throw error;
    });
    const file = source.parsing(() => ts.createSourceFile(path, code, settings) as SourceFile);
    source.setFile(file);
    if (skips) lazySources.set(file, source);
    return file;
  };
  const bound = (file: SourceFile): SourceFile => {
    file.path = file.resolvedPath = file.originalFileName = path;
    file.imports = [];
    file.moduleAugmentations = augmentationsIn(file);
    internals.bindSourceFile(file, options);
    return file;
  };
  let isReady = false;
  try {
    // Repairs need to know of every syntax error, also in a body.
    let file = bound(mayDescribe(text) ? bestTreeOf(text, (code) => treeOf(code, false)) : treeOf(text, isLazy));
    if (lazySources.has(file) && kindDependsOnBodies(file, options)) file = bound(treeOf(text, false));
    isReady = true;
    return file;
  } catch (error) {
    resetParserAndBinder();
    throw error;
  }
}

/** They reset their state only when they finish, so this gives them something that they can finish. */
function resetParserAndBinder(): void {
  internals.bindSourceFile(ts.createSourceFile("", "", ts.ScriptTarget.Latest), {});
}

/** Clears what the compiler keeps outside its trees and checkers, after it was interrupted at an unknown point. */
export function resetCompiler(): void {
  hooks.parsing = undefined;
  resetParserAndBinder();
  internals.resetPrinting();
}

function bestTreeOf(text: string, treeOf: (text: string) => SourceFile): SourceFile {
  const asWritten = treeOf(text);
  const faults = asWritten.parseDiagnostics.length;
  const closed = faults > 0 ? withCallsClosed(text) : text;
  const repaired = closed === text ? undefined : treeOf(closed);
  return repaired && repaired.parseDiagnostics.length <= faults
    ? Object.assign(repaired, { written: text })
    : asWritten;
}

export function isScript(file: SourceFile): boolean {
  return !ts.isExternalModule(file) && !file.commonJsModuleIndicator && !file.fileName.endsWith(".json");
}

/** Whether the checker must know of this file from its start, because other files see it without importing it. */
export function isGlobal(file: SourceFile): boolean {
  return isScript(file) || file.moduleAugmentations.length > 0 || file.symbol?.globalExports !== undefined;
}

/** The names of the `declare global` and `declare module` blocks that add to something declared elsewhere. */
function augmentationsIn(file: ts.SourceFile): ts.ModuleName[] {
  const blocksIn = (statements: readonly ts.Statement[]): ts.ModuleDeclaration[] =>
    statements
      .filter(ts.isModuleDeclaration)
      .filter((block) => ts.isStringLiteral(block.name) || block.flags & ts.NodeFlags.GlobalAugmentation);
  const outer = blocksIn(file.statements).filter((block) => file.isDeclarationFile || block.modifiers);
  if (ts.isExternalModule(file)) return outer.map((block) => block.name);
  return outer
    .flatMap(({ body }) => (body && ts.isModuleBlock(body) && !isSkipped(body) ? blocksIn(body.statements) : []))
    .map((block) => block.name)
    .filter((name) => !ts.isExternalModuleNameRelative(name.text));
}

export function globalBlocksIn(file: SourceFile): ts.ModuleDeclaration[] {
  return file.moduleAugmentations.filter(ts.isIdentifier).map((name) => name.parent as ts.ModuleDeclaration);
}

/** The names that a file adds to the checker's table of globals. */
export function globalNamesIn(file: SourceFile): Set<string> {
  const tables = [
    isScript(file) ? file.locals : undefined,
    file.jsGlobalAugmentations,
    file.symbol?.globalExports,
    ...globalBlocksIn(file).map((block) => symbolOf(block)?.exports),
  ];
  return new Set(tables.flatMap((table) => [...(table?.keys() ?? [])] as string[]));
}
