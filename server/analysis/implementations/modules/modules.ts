// From an import to the code that it loads, within a budget.
import type { UncheckedFiles } from "../../../engine/checker/unchecked-files";
import { isDeclarationFile, isDependency, isJavaScript, isRelative } from "../../../engine/files/paths";
import { type SourceFile, ts } from "../../../engine/syntax/compiler";
import { libraryImportedBy } from "../../libraries/libraries";
import { type Resolution, anyOf } from "../resolution";
import { LoadPaths, isForNode, modeOfImport } from "./load-paths";

const PASSES_ALL_ON = /export\s*\*|_(export_?star|reExport)\b|exports, key|module\.exports\s*=\s*require/i;
const LONGEST_KEPT_TEXT = 2000;

export class Modules {
  /** The files that have been opened, with how often each had been edited in place. */
  readonly opened = new Map<SourceFile, number | undefined>();
  /** Those of a dependency that the user's own code imports. */
  readonly entries = new Set<SourceFile>();

  /** A name was not found behind a barrel, so an edit to a file that was never opened may supply it. */
  lacksExport = false;

  /** Files count against `budget` whether or not they were parsed before, so that earlier questions change nothing. */
  constructor(
    readonly files: UncheckedFiles,
    public budget: number,
  ) {}

  /** For lookups that must open nothing. */
  withoutFiles(): Modules {
    return new Modules(this.files, 0);
  }

  /** With `name`, a module whose text shows that it cannot lead to that export is taken to be absent. */
  open(specifier: ts.Expression, name?: string): Resolution {
    if (!ts.isStringLiteralLike(specifier)) return "unread";
    const library = libraryImportedBy(this.files, specifier);
    return library ? [{ node: specifier, library }] : this.openFiles(specifier, name);
  }

  /** The same, for the real code of a package that has a model. */
  openFiles(specifier: ts.StringLiteralLike, name?: string): Resolution {
    if (this.budget <= 0 && this.opened.size === 0) return "unread";
    const from = specifier.getSourceFile() as SourceFile;
    const starTarget =
      name && this.files.indexedSummaryOf(from.fileName) && this.files.starTargetsOf(from.fileName).get(specifier.text);
    if (name && starTarget && this.files.indexedSummaryOf(starTarget) && !this.mayLeadTo(name, starTarget)) return [];
    const mode = modeOfImport(specifier, this.files.options);
    const paths = from.isDeclarationFile
      ? [this.files.typesOf(specifier.text, from.fileName, from.impliedNodeFormat ?? mode) ?? []].flat()
      : this.pathsOf(specifier.text, from.fileName, mode);
    if (paths.length === 0) return "unread";
    return anyOf(paths.map((path) => (name === undefined || this.mayLeadTo(name, path) ? this.at(path, from) : [])));
  }

  /** Whether Node itself runs this `import`, with no compiler or bundler in between. */
  isImportedByNode(specifier: ts.Expression): boolean {
    return isForNode(this.files.options) && specifier.getSourceFile().impliedNodeFormat === ts.ModuleKind.ESNext;
  }

  at(path: string, importer?: SourceFile): Resolution {
    const isOpen = [...this.opened.keys()].some(({ fileName }) => fileName === path);
    const file = isOpen || this.budget-- > 0 ? this.files.parse(path) : undefined;
    if (!file) return "unread";
    this.opened.set(file, file.edits);
    if (importer && !isDependency(importer.fileName) && isDependency(path)) this.entries.add(file);
    return [{ node: file }];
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
