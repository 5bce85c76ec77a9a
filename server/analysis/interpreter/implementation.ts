// The code that a callable runs, as the readers ask about it.
import type { Note } from "../../../runtime/notes";
import type { Callable } from "../callables/callable";
import { isComponent } from "../callables/components";
import type { Scope } from "../../engine/checker/scope";
import type { Origin } from "../implementations/resolution";
import { modeOfImportsIn } from "../implementations/modules/load-paths";
import { Modules } from "../implementations/modules/modules";
import { packageOf } from "../implementations/modules/packages";
import { findImplementations } from "../implementations/search";
import { watchedHoldersOf } from "../implementations/tables";
import { ValueFinder } from "../implementations/value-finder";
import { textOfFallback } from "./default-text";
import type { Answer, Fallback } from "./evidence";
import { type Question, answersOf } from "./interpreter";
import { isPrimitive } from "../expressions/constant-folding";
import { isDependency, isJavaScript } from "../../engine/files/paths";
import { type SourceFile, ts } from "../../engine/syntax/compiler";
import { wrapped } from "../../engine/syntax/nodes";
import { rangeOf } from "../../engine/syntax/ranges";
import { differsFrom } from "../expressions/stated-defaults";
import { enumMemberFor } from "../callables/writable-defaults";

/** How many files may be opened to find the function, and then to follow one value through it. */
const FILES = { toFind: 60, toFollow: 16 };

type Asking = Pick<Question, "path" | "wanted" | "isShallow"> & { positions?: number };

const known = new WeakMap<Callable, Implementation>();
/** Not in the memory of the scope, which any edit clears. */
const keptByChecker = new WeakMap<ts.TypeChecker, Map<string, Kept>>();
const treeNumbers = new WeakMap<SourceFile, number>();
let treeCount = 0;

/** Finding a dependency's code costs a parse, so readers ask only where a value may be left out. */
export function implementationOf(callable: Callable): Implementation {
  const implementation = known.get(callable) ?? new Implementation(callable);
  known.set(callable, implementation);
  return implementation;
}

/** The same, if an earlier reader has had reason to look for it. */
export function implementationIfSought(callable: Callable): Implementation | undefined {
  return known.get(callable);
}

export class Implementation {
  /** Each function or class that may run. Empty where that is not known. */
  readonly origins: readonly Origin[];
  private readonly entries: Origin[];

  constructor(private readonly callable: Callable) {
    const finder = this.finder(FILES.toFind);
    this.origins = findImplementations(callable, finder);
    this.entries = [...finder.modules.entries].map((node) => ({ node }));
  }

  /** Whether a file is published code, and not the user's own. */
  readonly isForeign = ({ fileName }: ts.SourceFile): boolean =>
    isDependency(fileName) ||
    (isJavaScript(fileName) &&
      this.callable.declaration.getSourceFile().isDeclarationFile &&
      !this.callable.scope.unchecked.indexedSummaryOf(fileName));

  /** What is kept lasts until a file that it was read from changes, which retires the checker or edits the tree. */
  answers({ positions = 0, path, wanted, isShallow }: Asking): ReadonlyMap<string, Answer> {
    const { origins, callable } = this;
    const { scope, parameters, hasList } = callable;
    if (origins.length === 0) return new Map();
    const how = isComponent(callable) ? "tag" : this.constructs ? "new" : "call";
    const question: Question = {
      path,
      wanted,
      isShallow,
      how,
      count: parameters.length + positions,
      isOpen: hasList,
      hasFunctionDefaults: how === "tag" && hasFunctionDefaults(scope),
    };
    const memory = keptByChecker.get(scope.checker) ?? new Map<string, Kept>();
    keptByChecker.set(scope.checker, memory);
    const key = JSON.stringify([question, origins.map(identityOf)]);
    const kept = memory.get(key);
    if (kept && [...kept.files].every(([file, edits]) => file.edits === edits)) return kept.answers;
    const finder = this.finder(isShallow ? 1 : FILES.toFollow);
    const answers = answersOf(finder, origins, question);
    if (!finder.modules.lacksExport) memory.set(key, { answers, files: new Map(finder.modules.opened) });
    return answers;
  }

  /** `type` is that of the value, for a fallback that a caller could not give is no default. */
  noteOf({ fallback, isRuledOut }: Answer, type: () => ts.Type | undefined): Note {
    const [first] = this.origins;
    if (!fallback || !first) return isRuledOut ? { rulesOutDefault: true } : {};
    if (fallback.form !== "declared" && !mayBeGiven(this.callable.scope.checker, fallback, type)) return {};
    const { entries, isForeign } = this;
    const parameterNames = this.callable.parameters.map(({ name }) => name);
    const text = textOfFallback(fallback, {
      finder: this.finder(FILES.toFollow),
      called: first.node,
      parameterNames,
      isForeign,
      entries,
    });
    const { node, known } = fallback;
    const isConstant = isPrimitive(known) && known !== null && known !== undefined && fallback.form !== "implied";
    const verdict: Note = isConstant ? { contradicts: (claimed) => differsFrom(claimed, known) } : {};
    if (!text) return verdict;
    const isInlined = isConstant && text.resolvedDefault === undefined && typeof known !== "boolean";
    const member = isInlined ? enumMemberFor(this.callable.scope.checker, type(), known) : undefined;
    const defaultSource = { path: node.getSourceFile().fileName, ...rangeOf(node).start };
    return { ...text, ...(member && { defaultValue: member }), ...verdict, defaultSource };
  }

  private get constructs(): boolean {
    const { callee, declaration } = this.callable;
    const isNew = callee && (ts.isNewExpression(wrapped(callee).parent) || callee.kind === ts.SyntaxKind.SuperKeyword);
    return isNew || ts.isConstructorDeclaration(declaration);
  }

  private finder(files: number): ValueFinder {
    return new ValueFinder(new Modules(this.callable.scope.unchecked, files));
  }
}

interface Kept {
  answers: ReadonlyMap<string, Answer>;
  files: ReadonlyMap<SourceFile, number | undefined>;
}

/** One function is many, if the calls that made it or the objects that it is read out of differ. */
function identityOf({ node, context, owners = [] }: Origin): string {
  const nodes = [node, ...owners.flatMap((owner) => [owner.node, ...watchedHoldersOf(owner)])];
  for (const pending = [context]; pending.length > 0 && nodes.length < 100;) {
    const each = pending.pop();
    if (each) nodes.push(each.fn, ...each.values);
    if (each) pending.push(each.outer, each.caller);
  }
  return nodes.map((each) => `${versionOf(each.getSourceFile() as SourceFile)}:${each.pos}`).join();
}

function versionOf(file: SourceFile): string {
  if (!treeNumbers.has(file)) treeNumbers.set(file, ++treeCount);
  return `${treeNumbers.get(file)}.${file.edits}`;
}

function mayBeGiven(checker: ts.TypeChecker, { known, form }: Fallback, typeOf: () => ts.Type | undefined): boolean {
  const type = isPrimitive(known) && known !== null && known !== undefined ? typeOf() : undefined;
  if (!type) return true;
  const { Any, Unknown, Instantiable, Intersection, StringLike, NumberLike, BigIntLike, BooleanLike } = ts.TypeFlags;
  const kind = { string: StringLike, number: NumberLike, bigint: BigIntLike, boolean: BooleanLike }[
    typeof known as "string"
  ];
  return (type.isUnion() ? type.types : [type]).some((member) => {
    if (form === "implied")
      return (
        member.flags & Any ||
        (member.flags & BooleanLike &&
          checker.isTypeAssignableTo(known ? checker.getTrueType() : checker.getFalseType(), member))
      );
    return member.flags & (Any | Unknown | Instantiable | Intersection | kind);
  });
}

/** React 19 ignores `defaultProps` on a function, and so does Preact 11. */
function hasFunctionDefaults({ unchecked, file }: Scope): boolean {
  const name = unchecked.options.jsxImportSource === "preact" ? "preact" : "react";
  const [path] = new Modules(unchecked, 0).pathsOf(name, file.fileName, modeOfImportsIn(file, unchecked.options));
  const version = path && packageOf(unchecked, path)?.manifest.version;
  return typeof version === "string" && parseInt(version) < (name === "react" ? 19 : 11);
}
