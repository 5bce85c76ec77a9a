// A Vue or Svelte component as one module. The code that its markup is compiled to lies past the end of the file.
import type { Link } from "../files/components/compile";
import type { Stretch } from "../files/components/markup";
import { scriptOf } from "../files/components/script";
import { type SourceFile, ts } from "./compiler";

interface Layout {
  blocks: readonly Stretch[];
  setup?: Stretch;
  links: readonly Link[];
  /** That of the file as it is written. */
  length: number;
}

const layouts = new WeakMap<ts.SourceFile, Layout>();

export function parseComponent(
  path: string,
  component: string,
  options: ts.CompilerOptions,
  parse: (path: string, text: string, options: ts.CompilerOptions) => SourceFile,
): SourceFile {
  const { text, extension, blocks, setup, compile } = scriptOf(path, component);
  const { code, links } = compile();
  // The compiler takes the language from the name.
  const file = parse(path + extension, text + code, { ...options, moduleDetection: ts.ModuleDetectionKind.Force });
  file.fileName = file.path = file.resolvedPath = file.originalFileName = path;
  file.written = component;
  layouts.set(file, { blocks, setup, links, length: component.length });
  return file;
}

/** The stretch of code that holds an offset: a script block, or all of a file that is no component. */
export function codeAround(file: ts.SourceFile, offset: number): Stretch | undefined {
  const spans = layouts.get(file)?.blocks ?? [{ start: 0, end: file.text.length }];
  return spans.find(({ start, end }) => start <= offset && offset <= end);
}

/** The offset itself if it is in code. In a component's tag, that of the code which stands for that part of it. */
export function offsetInCode(file: ts.SourceFile, offset: number): number | undefined {
  if (codeAround(file, offset)) return offset;
  const link = layouts.get(file)?.links.find(({ start, end }) => start <= offset && offset <= end);
  return link && link.at + Math.max(0, link.length - 1);
}

/** The way back, for a range that is shown to the user. */
export function stretchAsWritten(file: ts.SourceFile, start: number, end: number): Stretch {
  const layout = layouts.get(file);
  if (!layout || start <= layout.length) return { start, end };
  const before = layout.links.filter(({ at }) => at <= start);
  const nearest = before.reduce((most, { at }) => Math.max(most, at), 0);
  return before.find(({ at }) => at === nearest) ?? { start: 0, end: 0 };
}

/** The name of a tag or an attribute that an offset is on, in a component's markup. */
export function markupNameAt(file: ts.SourceFile, offset: number): Stretch | undefined {
  return layouts.get(file)?.links.find(({ start, end, length }) => length > 0 && start <= offset && offset <= end);
}

export function isCompiledMarkup(node: ts.Node): boolean {
  return node.pos >= (layouts.get(node.getSourceFile())?.length ?? Infinity);
}

/** Whether a node is in the script that runs for each instance of its component. */
export function isInSetup(node: ts.Node): boolean {
  const setup = layouts.get(node.getSourceFile())?.setup;
  return setup !== undefined && node.end > setup.start && node.end <= setup.end;
}

/** The function that a component's file is compiled to, unless its script exports the component itself. */
export function compiledComponentIn(file: ts.SourceFile): ts.FunctionDeclaration | undefined {
  const last = layouts.has(file) ? file.statements.at(-1) : undefined;
  return last && ts.isFunctionDeclaration(last) && !last.name && isCompiledMarkup(last) ? last : undefined;
}
