// The script blocks of a Vue or Svelte component, as one module.
import { scriptOf } from "../files/components/script";
import { type SourceFile, ts } from "./compiler";

interface Span {
  start: number;
  end: number;
}

const blocksByFile = new WeakMap<ts.SourceFile, readonly Span[]>();

export function parseComponent(
  path: string,
  component: string,
  options: ts.CompilerOptions,
  parse: (path: string, text: string, options: ts.CompilerOptions) => SourceFile,
): SourceFile {
  const { text, extension, blocks } = scriptOf(path, component);
  // The compiler takes the language from the name.
  const file = parse(path + extension, text, { ...options, moduleDetection: ts.ModuleDetectionKind.Force });
  file.fileName = file.path = file.resolvedPath = file.originalFileName = path;
  blocksByFile.set(file, blocks);
  return file;
}

/** The stretch of code that holds an offset: a script block, or all of a file that is no component. */
export function codeAround(file: ts.SourceFile, offset: number): Span | undefined {
  const spans = blocksByFile.get(file) ?? [{ start: 0, end: file.text.length }];
  return spans.find(({ start, end }) => start <= offset && offset <= end);
}
