import { realPath, spelledAsOnDisk } from "../files/disk";
import type { Files } from "../files/files";
import {
  ancestorsOf,
  isComponentFile,
  isDeclarationFile,
  isJavaScript,
  isSource,
  isWithin,
  join,
  normalize,
  parentOf,
  relative,
} from "../files/paths";
import { internals, ts } from "../syntax/compiler";

/** One tsconfig or jsconfig file. */
export interface Config {
  path: string;
  options: ts.CompilerOptions;
  /** The paths of the configs it refers to. */
  references: string[];
  /** The files it was read from: itself and what it extends, found or not. */
  inputs: string[];
  includes(path: string): boolean;
  /** Whether `files` names it, and not just a pattern. */
  lists(path: string): boolean;
  /** Walks the disk for every file that it includes, so it is for rare use. */
  listFiles(): string[];
  /** The declaration files that `tsc` has written, by their source. `compiled` are all that it read. */
  declarationOutputs(compiled: readonly string[]): Map<string, string>;
}

type DirectoryQuery = Parameters<ts.ParseConfigHost["readDirectory"]>;

/** "No inputs were found" and "The 'files' list is empty": we never ask the parser to look for inputs. */
const NO_INPUTS = new Set([18002, 18003]);

/** A broken config is named in the log, and as much of it as could be read is used. */
export function readConfig(path: string, files: Files): Config {
  const inputs = [path];
  let query: DirectoryQuery | undefined;
  const host: ts.ParseConfigHost = {
    ...files.host,
    useCaseSensitiveFileNames: ts.sys.useCaseSensitiveFileNames,
    fileExists: (input) => {
      inputs.push(input);
      return files.host.fileExists(input);
    },
    // Walking the disk is slow. The patterns alone say whether a file belongs.
    readDirectory: (...asked) => {
      query = asked;
      return [];
    },
  };
  const json = ts.parseJsonText(path, files.read(path) ?? "");
  const parsed = ts.parseJsonSourceFileConfigFileContent(json, host, parentOf(path), undefined, path);
  const fault = ts.getConfigFileParsingDiagnostics(parsed).find(({ code }) => !NO_INPUTS.has(code));
  if (fault) {
    const reason = ts.flattenDiagnosticMessageText(fault.messageText, " ");
    files.warnOnce(`Using what could be read of ${path}: ${reason}`);
  }

  for (const option of ["rootDir", "outDir", "declarationDir"] as const)
    parsed.options[option] &&= asOnDisk(parsed.options[option]);
  const listed = new Set(parsed.fileNames.map(realPath));
  const matches = matcher(query);
  const listFiles = (): string[] => [...listed, ...(query ? ts.sys.readDirectory(...query).map(asOnDisk) : [])];
  return {
    path,
    inputs,
    options: parsed.options,
    references: (parsed.projectReferences ?? []).map((to) => realPath(ts.resolveProjectReferencePath(to))),
    includes: (file) => listed.has(file) || matches(files.metAs(file)),
    lists: (file) => listed.has(file),
    listFiles,
    declarationOutputs: (compiled) => declarationOutputs(parsed.options, parentOf(path), compiled, files),
  };
}

/** Where the file system ignores case, a config may spell a folder otherwise than the disk does. */
function asOnDisk(path: string): string {
  return ts.sys.useCaseSensitiveFileNames ? normalize(path) : spelledAsOnDisk(normalize(path));
}

/** Without `rootDir`, TypeScript 6 lays its output out from the config's folder, and 5 from the sources' common one. */
function declarationOutputs(
  options: ts.CompilerOptions,
  root: string,
  all: readonly string[],
  files: Files,
): Map<string, string> {
  const sources = all.filter((path) => isSource(path) && !isDeclarationFile(path) && !isComponentFile(path));
  const common =
    sources[0] && [...ancestorsOf(sources[0])].find((each) => sources.every((path) => isWithin(each, path)));
  const outputRoot = options.declarationDir ?? options.outDir;
  const layouts = (options.rootDir ? [options.rootDir] : [root, common ?? root]).map((sourceRoot) =>
    sources.map((path) => {
      const output = outputRoot ? join(outputRoot, relative(sourceRoot, path)) : path;
      return [path, output.replace(/\.([cm]?)[jt]sx?$/, ".d.$1ts")] as const;
    }),
  );
  const written = layouts.map((layout) => layout.filter(([, output]) => files.host.fileExists(output)));
  return new Map(written.sort((a, b) => b.length - a.length)[0]);
}

function matcher(query: DirectoryQuery | undefined): (path: string) => boolean {
  if (!query) return () => false;
  const [root, extensions, excludes, includes] = query;
  const { useCaseSensitiveFileNames: isCaseSensitive } = ts.sys;
  const patterns = internals.getFileMatcherPatterns(root, excludes, includes, isCaseSensitive, root);
  const [included, excluded] = [patterns.includeFilePattern, patterns.excludePattern].map(
    (pattern) => new RegExp(pattern ?? "(?!)", isCaseSensitive ? "" : "i"),
  ) as [RegExp, RegExp];
  const takesJavaScript = extensions.includes(".js");
  return (path) => (takesJavaScript || !isJavaScript(path)) && included.test(path) && !excluded.test(path);
}
