// From an import to the code that it loads.
import type { UncheckedFiles } from "../../../engine/checker/unchecked-files";
import { isDeclarationFile, isDependency, isJavaScript, isRelative } from "../../../engine/files/paths";
import { type SourceFile, ts } from "../../../engine/syntax/compiler";
import { type Library, libraryImportedBy } from "../../libraries/libraries";
import { LoadPaths, isForNode, modeOfImport, modesOfImport } from "./load-paths";

/** What the default import of a compiled ES module is: Node gives all its exports, and bundlers may give either. */
export type Interop = "node" | "compiled" | "either";

const PASSES_ALL_ON = /export\s*\*|_(export_?star|reExport)\b|exports, key|module\.exports\s*=\s*require/i;
const LONGEST_KEPT_TEXT = 2000;

export class Modules {
  /** The files that have been opened, with how often each had been edited in place. */
  readonly opened = new Map<SourceFile, number | undefined>();
  /** A name was not found behind a barrel, so an edit to a file that was never opened may supply it. */
  private lacksExport = false;

  constructor(readonly files: UncheckedFiles) {}

  get options(): ts.CompilerOptions {
    return this.files.options;
  }

  /** Whether what was read through these may no longer be true. Any other change retires the checker. */
  get hasChanged(): boolean {
    for (const [file, edits] of this.opened) if (file.edits !== edits) return true;
    return this.lacksExport;
  }

  noteMissingExport(barrel: ts.SourceFile): void {
    this.lacksExport ||= !isDependency(barrel.fileName);
  }

  libraryLoadedBy(specifier: ts.Expression): Library | undefined {
    return ts.isStringLiteralLike(specifier) ? libraryImportedBy(this.files, specifier) : undefined;
  }

  /** Each file that may be loaded, with `undefined` for one that cannot be read. */
  open(specifier: ts.Expression): (SourceFile | undefined)[] {
    return ts.isStringLiteralLike(specifier) ? this.pathsNamedBy(specifier).map((path) => this.at(path)) : [];
  }

  at(path: string): SourceFile | undefined {
    const file = path.endsWith(".json") ? undefined : this.files.parse(path);
    if (file && !this.opened.has(file)) this.opened.set(file, file.edits);
    return file;
  }

  /** False if the text of a module shows that it cannot lead to this export, which spares opening it. */
  mayExport(specifier: ts.Expression, name: string): boolean {
    if (!ts.isStringLiteralLike(specifier) || this.libraryLoadedBy(specifier)) return true;
    const { fileName } = specifier.getSourceFile();
    const target = this.files.indexedSummaryOf(fileName) && this.files.starTargetsOf(fileName).get(specifier.text);
    if (target && this.files.indexedSummaryOf(target) && !this.mayLeadTo(name, target)) return false;
    const paths = this.pathsNamedBy(specifier);
    return paths.length === 0 || paths.some((path) => this.mayLeadTo(name, path));
  }

  /** Whether it is loaded as `require` loads it, whatever it is written as. */
  isRequired(specifier: ts.Expression): boolean {
    return modeOfImport(specifier, this.options) === ts.ModuleKind.CommonJS;
  }

  interopOf(specifier: ts.Expression): Interop {
    const { impliedNodeFormat, fileName } = specifier.getSourceFile();
    if (isForNode(this.options) && impliedNodeFormat === ts.ModuleKind.ESNext) return "node";
    return /\.m[jt]s$/.test(fileName) || impliedNodeFormat === ts.ModuleKind.ESNext ? "either" : "compiled";
  }

  private pathsNamedBy(specifier: ts.StringLiteralLike): string[] {
    const from = specifier.getSourceFile() as SourceFile;
    const mode = modeOfImport(specifier, this.options);
    return from.isDeclarationFile
      ? [this.files.typesOf(specifier.text, from.fileName, from.impliedNodeFormat ?? mode) ?? []].flat()
      : [
          ...new Set(
            modesOfImport(specifier, this.options).flatMap((each) => this.pathsOf(specifier.text, from.fileName, each)),
          ),
        ];
  }

  pathsOf(specifier: string, from: string, mode: ts.ResolutionMode): string[] {
    const { files } = this;
    const isInside = isDependency(from) && isJavaScript(from);
    // The user's own sources may be reached through `paths`, references and other things that only the project knows.
    const declared = isInside && isRelative(specifier) ? undefined : files.typesOf(specifier, from, mode);
    // Those mean nothing to a dependency's imports.
    const types = declared && isDependency(from) && !isDependency(declared) ? undefined : declared;
    if (types && !isDeclarationFile(types) && (!isDependency(types) || /\.[cm]?tsx?$/.test(types))) return [types];
    const loaded = files.remembered("load paths", () => new LoadPaths(files)).of(specifier, from, mode);
    if (!types || !isDeclarationFile(types)) return loaded;

    const beside = types.replace(/\.d\.([cm]?)ts$/, ".$1js");
    const isBeside = loaded.every((path) => path === beside);
    // A source has the names as they were written, and in a workspace it is newer than its build.
    const [source, ...others] = isBeside ? files.sourcesBehind({ fileName: types, text: files.read(types) ?? "" }) : [];
    if (source && others.length === 0 && !isDeclarationFile(source) && files.exists(source)) return [source];
    return loaded.length === 0 && !isDependency(types) && files.exists(beside) ? [beside] : loaded;
  }

  private mayLeadTo(name: string, path: string, passed = new Set<string>()): boolean {
    const summary = this.files.indexedSummaryOf(path);
    if (!summary || summary.hidesExports) {
      const text = this.textOf(path);
      return text.includes(name) || PASSES_ALL_ON.test(text);
    }
    if (summary.exports.includes(` ${name} `)) return true;
    if (passed.has(path)) return false;
    passed.add(path);
    return [...this.files.starTargetsOf(path).values()].some((each) => !each || this.mayLeadTo(name, each, passed));
  }

  /** A package's barrel has hundreds of short files behind it, and is searched again for each name. */
  private textOf(path: string): string {
    const kept = this.files.remembered("short texts", () => new Map<string, string>());
    const text = kept.get(path) ?? this.files.read(path) ?? "";
    if (isDependency(path) && text.length < LONGEST_KEPT_TEXT) kept.set(path, text);
    return text;
  }
}
