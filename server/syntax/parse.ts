import { mayDescribe } from "../files/summary";
import { withinTime } from "../scheduling/time-limit";
import { type SourceFile, internals, ts } from "./compiler";
import { withCallsClosed } from "./half-typed";
import { parseTimeLimit } from "./parse-limits";

/** Parses and binds. Throws on code that overflows the stack or runs past the time limit. */
export function parse(
  path: string,
  text: string,
  options: ts.CompilerOptions = {},
  impliedNodeFormat?: ts.ResolutionMode,
): SourceFile {
  const setExternalModuleIndicator = internals.getSetExternalModuleIndicator(options);
  const settings = { languageVersion: ts.ScriptTarget.Latest, impliedNodeFormat, setExternalModuleIndicator };
  try {
    return withinTime(parseTimeLimit(text), () => {
      const file = bestTreeOf(text, (each) => ts.createSourceFile(path, each, settings) as SourceFile);
      file.path = file.resolvedPath = file.originalFileName = path;
      file.imports = [];
      file.moduleAugmentations = augmentationsIn(file);
      internals.bindSourceFile(file, options);
      return file;
    });
  } catch (error) {
    // The parser and the binder reset their state only when they finish, so give them something that they can finish.
    internals.bindSourceFile(ts.createSourceFile("", "", ts.ScriptTarget.Latest), options);
    throw error;
  }
}

function bestTreeOf(text: string, treeOf: (text: string) => SourceFile): SourceFile {
  const asWritten = treeOf(text);
  const faults = asWritten.parseDiagnostics.length;
  const closed = faults > 0 && mayDescribe(text) ? withCallsClosed(text) : text;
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
    .flatMap(({ body }) => (body && ts.isModuleBlock(body) ? blocksIn(body.statements) : []))
    .map((block) => block.name)
    .filter((name) => !ts.isExternalModuleNameRelative(name.text));
}
