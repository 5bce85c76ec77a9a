import { getOrCreate } from "../collections/maps";
import { isComponentFile, isDependency } from "../files/paths";
import { sourcesBehind } from "../projects/declaration-maps";
import type { Project } from "../projects/project";
import { Retry } from "../scheduling/retry";
import { type Checker, type SourceFile, ts } from "../syntax/compiler";
import { isGlobal, parse } from "../syntax/parse";
import { Program, programsInUse } from "./program";
import { UncheckedFiles } from "./unchecked-files";

/**
 * What one question may use: the file it is about, and a checker that is made only if it is asked for.
 * Any member may throw `Retry`, so a question has no side effects and catches nothing.
 */
export class Scope {
  private entered?: Program;

  constructor(
    private readonly project: Project,
    readonly file: SourceFile,
    private readonly beforeParsing: () => void,
  ) {}

  get checker(): Checker {
    return this.program.checker;
  }

  get compilerOptions(): Project["options"] {
    return this.project.options;
  }

  /** Whether Node would load the file as an ES module, going by its name and its package. */
  get isEsModuleInNode(): boolean {
    const options = { module: ts.ModuleKind.NodeNext, moduleResolution: ts.ModuleResolutionKind.NodeNext };
    const { host } = this.project.environment.files;
    return ts.getImpliedNodeFormatForFile(this.file.fileName, undefined, host, options) === ts.ModuleKind.ESNext;
  }

  get unchecked(): UncheckedFiles {
    return new UncheckedFiles(this.project, (path) => this.program.parse(path));
  }

  /** Whether the checker has been asked anything, and so may have been left half-way. */
  get hasUsedChecker(): boolean {
    return this.entered !== undefined;
  }

  get hasDescribeCalls(): boolean {
    return this.program.project.environment.index.hasDescribeCalls;
  }

  /** Whether anything has led back to this file by its path, as an import in a circle does. */
  get isSeenByOthers(): boolean {
    return this.program.loaded.has(this.file.fileName);
  }

  /** Whether the checker has failed to find any name so far. */
  get lacksName(): boolean {
    return this.program.lacksName;
  }

  /** Computes a value once for each checker and `key`. `topic` keeps callers that use the same keys apart. */
  remembered<Value>(topic: string, key: object, compute: () => Value): Value {
    const values = getOrCreate(this.program.memory, topic, () => new WeakMap());
    return getOrCreate(values, key, compute) as Value;
  }

  /** The workspace files that may describe functions declared elsewhere. */
  filesDescribingOthers(): SourceFile[] {
    const paths = [...this.project.environment.index.describingOthers];
    return paths.sort().flatMap((path) => this.program.load(path) ?? []);
  }

  /** The files that a declaration file was built from, where they may say more than it does. */
  sourcesOf(declarations: SourceFile): SourceFile[] {
    const { files, index } = this.project.environment;
    const paths = sourcesBehind(declarations, files);
    return paths
      .filter((path) => (paths.length === 1 && !isDependency(path)) || index.summaryOf(path)?.describes)
      .flatMap((path) => this.program.load(path) ?? []);
  }

  /**
   * A scope for the file as it would be with another text. Its answers are those of that text only while the
   * file is not `isSeenByOthers`, since they see the real one.
   * `undefined` for a file that the checker can have only one of, and for a component.
   */
  withText(text: string): Scope | undefined {
    const { project, file, beforeParsing } = this;
    if (isGlobal(file) || isComponentFile(file.fileName)) return undefined;
    const copy = parse(file.fileName, text, project.options, { format: file.impliedNodeFormat });
    if (isGlobal(copy)) return undefined;
    const scope = new Scope(project, copy, beforeParsing);
    scope.entered = this.program;
    scope.entered.enterCopy(copy);
    return scope;
  }

  /**
   * For when a type came out as `any`, perhaps for want of a global that a dependency declares. The first time, it throws
   * `Retry` while the project's imports are searched for such files. After that it does nothing.
   */
  widen(): void {
    const widening = this.project.globals.widen();
    if (widening) throw new Retry("widening", widening);
  }

  private get program(): Program {
    if (this.entered) return this.entered;
    const { project, file, beforeParsing } = this;
    const { scanning } = project.environment.index;
    if (scanning) throw new Retry("indexing", scanning);
    let program = programsInUse.get(project);
    programsInUse.delete(project);
    if (program) program.beforeParsing = beforeParsing;
    if (!program?.accepts(file)) {
      const isOutsider = isGlobal(file) && !project.globals.has(file.fileName);
      program = new Program(project, isOutsider ? file.fileName : undefined, beforeParsing);
    }
    programsInUse.set(project, program);
    this.entered = program;
    this.entered.enter(file);
    return this.entered;
  }
}
