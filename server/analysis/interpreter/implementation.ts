// The code that a callable runs, as the readers ask about it. This is the only way into the search and the interpreter.
import { getOrCreate } from "../../engine/collections/maps";
import type { Note } from "../../../runtime/notes";
import { isDependency, isJavaScript } from "../../engine/files/paths";
import { ts } from "../../engine/syntax/compiler";
import { resultsOf } from "../../engine/syntax/lexical-scopes";
import { hasObjectPattern, lastNameOf, unwrap, wrapped } from "../../engine/syntax/nodes";
import { rangeOf } from "../../engine/syntax/ranges";
import type { Callable } from "../callables/callable";
import { isComponent } from "../callables/components";
import { isOptional } from "../callables/declared";
import { unionMembersOf } from "../callables/tuples";
import { enumMemberFor, typeTakes } from "../callables/writable-defaults";
import { A_FUNCTION, type Constant, type Primitive, UNKNOWN, isPrimitive } from "../expressions/constant-folding";
import { differsFrom } from "../expressions/stated-defaults";
import { entriesFor } from "../implementations/modules/package-entries";
import { type ElementMaker, elementMakerOf } from "../libraries/element-makers";
import type { Framework } from "../libraries/frameworks/framework";
import { frameworkOfPackage, isModelCode } from "../libraries/libraries";
import { textOfFallback } from "./verdicts/default-text";
import { type Answer, type Fallback, answerIn } from "./verdicts/answer";
import { heapOf } from "./heap";
import { isChangedBy, isChangedByProject } from "./heap/callers-changes";
import { objectsOf } from "./heap/references";
import { keptAnswers } from "./verdicts/kept-answers";
import { everyExposureIn } from "./memory/provenance";
import { EVERY_KEY, type Exposure } from "./memory/values";
import { type DefaultsQuery, type Target, answersOf } from "./question";
import { findTargets } from "./search/search";
import type { Heap } from "./state";

type Asking = Pick<DefaultsQuery, "path" | "wanted" | "isShallow"> & { positions?: number };

const known = new WeakMap<Callable, Implementation>();

/** Finding a dependency's code costs a parse, so readers ask only where a value may be left out. */
export function implementationOf(callable: Callable): Implementation {
  return getOrCreate(known, callable, () => new Implementation(callable));
}

/** The same, if an earlier reader has had reason to look for it. */
export function implementationIfSought(callable: Callable): Implementation | undefined {
  return known.get(callable);
}

export class Implementation {
  /** Each function or class that may run. Empty where that is not known. */
  readonly targets: readonly Target[];
  private readonly heap: Heap;
  private knownToHavePattern?: boolean;
  private readonly changedByCaller = new Map<Exposure, boolean>();

  constructor(private readonly callable: Callable) {
    this.heap = heapOf(callable.scope, this.framework()?.tableOptions);
    this.targets = findTargets(callable, this.heap);
  }

  /** Whether a file is published code, and not the user's own. */
  readonly isForeign = (file: ts.SourceFile): boolean =>
    isDependency(file.fileName) ||
    isModelCode(file) ||
    (isJavaScript(file.fileName) &&
      this.callable.declaration.getSourceFile().isDeclarationFile &&
      !this.callable.scope.unchecked.indexedSummaryOf(file.fileName));

  answers({ positions = 0, path, wanted, isShallow }: Asking): ReadonlyMap<string, Answer> {
    const { targets, heap, how } = this;
    const { parameters, hasList } = this.callable;
    const maker = this.elementMaker();
    const query: DefaultsQuery = {
      ...{ path, wanted, isShallow, how, count: parameters.length + positions, isOpen: hasList },
      maker,
      framework: this.framework(maker),
    };
    const answers = keptAnswers(targets, query, () => answersOf(heap, targets, query));
    const open = (wanted ?? [...answers.keys()]).filter((key) => answerIn(answers, key).mayBeConfigured);
    if (open.length === 0 || isShallow) return answers;
    const fewest = path.length > 0 && !hasList ? Math.max(Number(path[0]) + 1, this.countGiven()) : query.count;
    return keptAnswers(targets, { ...query, fewest }, () => {
      const usual = this.unconfiguredAnswers({
        ...query,
        count: fewest,
        wanted: open.includes(EVERY_KEY) ? wanted : open,
      });
      const found = [...usual].flatMap(([key, { fallback }]) => {
        const answer = answerIn(answers, key);
        return fallback && this.takesPlaceOf(fallback, answer)
          ? [[key, { ...answer, fallback: { ...fallback, isConfigurable: !this.isSetOnReceiver(fallback) } }] as const]
          : [];
      });
      return new Map([...answers, ...found]);
    });
  }

  /** Whether what is used if nothing is configured says more than the answer that supposes nothing. */
  private takesPlaceOf(usual: Fallback, { mayBeConfigured, doubtful = [], fallback }: Answer): boolean {
    const { constant } = usual;
    if (!mayBeConfigured || constant === undefined || !isPrimitive(constant)) return false;
    // A fallback that has a name of its own is shown by that.
    const isNamed =
      fallback &&
      ts.isExpression(fallback.node) &&
      lastNameOf(fallback.node) &&
      this.defaultOf(fallback, () => undefined).defaultValue !== undefined;
    // The project's own value comes before any that the package has.
    return !isNamed && (this.isSetOnReceiver(usual) || doubtful.every((each) => Object.is(each, constant)));
  }

  /** Whether the project wrote the value, and gave it to a package. */
  private isSetOnReceiver({ node, setAt = node }: Fallback): boolean {
    return (
      !this.isForeign(setAt.getSourceFile()) && this.targets.every((each) => this.isForeign(each.node.getSourceFile()))
    );
  }

  /** How many arguments the call has, or must have. A later one, such as a parent, may bring settings of its own. */
  private countGiven(): number {
    const { scope, callee, parameters } = this.callable;
    const call = callee && wrapped(callee).parent;
    const given = call && ts.isCallOrNewExpression(call) ? (call.arguments ?? []) : [];
    if (given.some(ts.isSpreadElement)) return parameters.length;
    return Math.max(given.length, parameters.findLastIndex((each) => !isOptional(scope.checker, each)) + 1);
  }

  /** The same question, supposing that the application has set nothing. */
  private unconfiguredAnswers(query: DefaultsQuery): ReadonlyMap<string, Answer> {
    const heap = heapOf(this.callable.scope, this.heap.tableOptions, true);
    return answersOf(heap, findTargets(this.callable, heap), query);
  }

  /** Whether the function itself takes some object apart with a pattern. Most do not, and need not be interpreted to tell. */
  get hasPattern(): boolean {
    return (this.knownToHavePattern ??= this.targets.some(({ node }) => hasObjectPattern(node)));
  }

  /** The same for one key, which the code may never name. */
  answerFor(key: string, asking: Asking): Answer {
    return answerIn(this.answers(asking), key);
  }

  /** `type` is that of the value, for a fallback that a caller could not give is no default. */
  noteOf(answer: Answer, type: () => ts.Type | undefined): Note {
    const { fallback, isRuledOut, doubtful = [], description } = this.asFrameworkHasIt(answer, type);
    const text: Note = description === undefined ? {} : { description };
    if (isRuledOut) return { ...text, rulesOutDefault: true };
    if (!fallback) return { ...text, ...this.contradictionBy(doubtful, type) };
    const { form, constant } = fallback;
    if (constant === undefined && form !== "declared") return text;
    const isBoolean = ({ flags }: ts.Type): boolean => (flags & ts.TypeFlags.BooleanLike) !== 0;
    if (fallback.isOnlyTested && !unionMembersOf(type()).some(isBoolean)) return text;
    // Published code often has `host = null` where its types take no `null`.
    const isTrusted = form === "declared" && constant !== null;
    if (!isTrusted && !this.mayBeGiven(constant, type, form)) return text;
    const isChanged = this.restsOnChangedTable(fallback);
    // A declared default that names an entry of a table is still true as it is written, and so is an object's name.
    const isNamed = form === "declared" || (!isPrimitive(constant) && ts.isIdentifier(fallback.node));
    if (isChanged && !isNamed) return text;
    const sure = isChanged ? { ...fallback, constant: UNKNOWN, literal: undefined } : fallback;
    return {
      ...text,
      ...this.contradictionBy(form === "implied" ? [] : [sure.constant], type),
      ...this.defaultOf(sure, type),
    };
  }

  /** What a framework does with a prop may depend on its type, which the interpreter does not know. */
  private asFrameworkHasIt(answer: Answer, typeOf: () => ts.Type | undefined): Answer {
    const framework = this.framework();
    const { fallback, ...rest } = answer;
    if (!framework || !fallback) return answer;
    const members = (): readonly ts.Type[] =>
      unionMembersOf(typeOf()).filter(({ flags }) => !(flags & ts.TypeFlags.Undefined));
    const isCast = framework.castsBooleans && fallback.form !== "declared";
    if (isCast && members().some(({ flags }) => flags & ts.TypeFlags.BooleanLike)) return rest;
    if (!answer.isFactory || fallback.constant !== A_FUNCTION) return answer;
    const isFunction = (type: ts.Type): boolean =>
      type.getCallSignatures().length > 0 || type.getSymbol()?.name === "Function";
    if (answer.isFactory !== true && members().length > 0 && members().every(isFunction)) return answer;
    const factory = objectsOf(this.heap.valueAt(fallback.node))[0]?.node;
    const [result, ...others] = factory && members().length > 0 ? resultsOf(factory) : [];
    if (!result || others.length > 0) return rest;
    // As a written one, its text is shown only if all the names in it mean something to a caller.
    return {
      ...rest,
      fallback: { ...fallback, node: unwrap(result), form: "written", constant: UNKNOWN, literal: undefined },
    };
  }

  private defaultOf(fallback: Fallback, type: () => ts.Type | undefined): Note {
    const { node, form, constant, assumptions, isOwn } = fallback;
    const { heap, isForeign, callable } = this;
    const parameterNames = callable.parameters.map(({ name }) => name);
    const called = this.targets[0]?.node ?? node;
    const text = textOfFallback(fallback, {
      heap,
      called,
      parameterNames,
      isForeign,
      entries: () =>
        entriesFor(callable.scope, heap.modules, callable.declaration.getSourceFile().fileName).flatMap(
          ({ code }) => code,
        ),
    });
    if (!text) return {};
    const isInlined =
      text.resolvedDefault === undefined && (typeof constant === "number" || typeof constant === "string");
    const member = isInlined ? enumMemberFor(callable.scope.checker, type(), constant) : undefined;
    const isAssumed = assumptions.length > 0 || fallback.exposures.length > 0;
    // A value that the project gave a package's instance is linked where the project wrote it.
    const place =
      fallback.setAt && isForeign(node.getSourceFile()) && !isForeign(fallback.setAt.getSourceFile())
        ? fallback.setAt
        : node;
    const { fileName: path } = place.getSourceFile();
    const isOffered = form === "written" && isDependency(path) && fallback.isFromSetting;
    const isConfigurable = fallback.isConfigurable || isOffered;
    const isImpliedFalse = form === "implied" && constant === false;
    return {
      ...text,
      ...(member && { defaultValue: member }),
      ...(!isOwn && { isFromCallee: true }),
      ...(isImpliedFalse && { isImplied: true }),
      ...(isImpliedFalse && isAssumed && { yieldsToComment: true }),
      defaultSource: {
        path,
        ...rangeOf(place).start,
        ...(isAssumed && { isAssumed }),
        ...(isConfigurable && { isConfigurable }),
      },
    };
  }

  /** `null` only holds the place of a value that is worked out later, so it contradicts nothing. */
  private contradictionBy(constants: readonly Constant[], type: () => ts.Type | undefined): Note {
    const own = constants.filter((each): each is Primitive => isPrimitive(each) && each !== null && each !== undefined);
    if (own.length === 0) return {};
    return {
      contradicts: (claimed) =>
        own.every((each) => differsFrom(claimed, each)) && own.some((each) => this.mayBeGiven(each, type, "written")),
    };
  }

  private mayBeGiven(constant: Constant, typeOf: () => ts.Type | undefined, form: Fallback["form"]): boolean {
    const type = isPrimitive(constant) && constant !== undefined ? typeOf() : undefined;
    if (!type) return true;
    // A test of a value says little of one that need not be a boolean.
    const isVague = form === "implied" && type.flags & ts.TypeFlags.Unknown;
    return !isVague && typeTakes(this.callable.scope.checker, type, constant as Primitive);
  }

  private restsOnChangedTable({ exposures, isConfigurable, constant, node, setAt = node }: Fallback): boolean {
    const { scope } = this.callable;
    const value = isPrimitive(constant) ? setAt : undefined;
    const isChangedElsewhere = (exposure: Exposure): boolean => {
      const byValue = scope.remembered("changed tables", exposure, () => new Map<ts.Node | undefined, boolean>());
      return getOrCreate(byValue, value, () => isChangedByProject(this.heap, scope.unchecked, exposure, value));
    };
    // Whether the project configures a package is judged by the keys that it writes.
    const isChangedHere = (exposure: Exposure): boolean =>
      !isConfigurable &&
      getOrCreate(this.changedByCaller, exposure, () => isChangedBy(this.heap, scope.file, exposure));
    return everyExposureIn(exposures).some(
      (exposure) => isChangedHere(exposure) || (exposure.isSetting && isChangedElsewhere(exposure)),
    );
  }

  private elementMaker(): ElementMaker | undefined {
    const { scope, callee, component } = this.callable;
    return !component && this.how === "tag" ? elementMakerOf(scope.unchecked, scope.file, callee?.parent) : undefined;
  }

  private framework(maker = this.elementMaker()): Framework | undefined {
    return this.callable.component?.framework ?? frameworkOfPackage(maker?.packageName);
  }

  private get how(): DefaultsQuery["how"] {
    const { callee, declaration } = this.callable;
    const parent = callee && wrapped(callee).parent;
    const isCalled = parent && ts.isCallExpression(parent) && parent.expression === wrapped(callee);
    if (!isCalled && isComponent(this.callable)) return "tag";
    const isNew = parent && (ts.isNewExpression(parent) || callee.kind === ts.SyntaxKind.SuperKeyword);
    return isNew || ts.isConstructorDeclaration(declaration) ? "new" : "call";
  }
}
