// Whether a table, such as `const USUAL = { size: 5 }`, still has the values that it was written with. It does only if
// every use of it is known to be a read. expressions/mutation.ts lists the plain reads. This adds the uses that lead
// elsewhere: into another object, a function, a result, a member or an export.
import { ts } from "../../engine/syntax/compiler";
import { declarationsOfName, thisHolderOf } from "../../engine/syntax/lexical-scopes";
import { bodyOf, keyNameOf, parametersOf, unwrap, usesOfArguments, wrapped } from "../../engine/syntax/nodes";
import { identifiersNamed, nodeAt } from "../../engine/syntax/occurrences";
import { ANY_ELEMENT, UseJudge, accessedKeyOf, isWritten } from "../expressions/mutation";
import { INSPECTS_KEYS, INSPECTS_KIND } from "../libraries/built-ins";
import { COMPILER_HELPERS, isModelCode, modelFileOf } from "../libraries/libraries";
import { ownerIn } from "./assignments";
import type { Finder } from "./finder";
import { exportsIn } from "./modules/es-exports";
import { type CallContext, type Origin, isRunnable, originsIn } from "./resolution";

type Path = readonly string[];

/** What is watched in a table: a nested object along `path`, or with `isEntry` only that the last key keeps its value. */
export interface Watch {
  path: Path;
  isEntry?: boolean;
  isArray?: boolean;
  /**
   * It is, or goes into, a component's table of props. Builders hand those about a great deal and only ever copy them,
   * so there a use that is not understood counts as one in another file would. These options of a component hold them.
   */
  componentOptions?: readonly string[];
}

/** How other files can reach a table that its own file only reads. */
export interface Exposure {
  file: ts.SourceFile;
  watch: Watch;
  /** The table and the literals that hold it, each with the way from there to what is watched. */
  containers: { node: ts.Node; path: Path }[];
  /** The names of the members and exports that hold it. */
  names: { name: string; path: Path }[];
}

/** With an `exposure`, it is fixed only as long as other code leaves it alone. */
export interface Fixed {
  exposure?: Exposure;
}

/** In a path, the result of calling a function. */
const RESULT = "()";

/** `undefined` if the table may change. */
export function fixedUnless(finder: Finder, table: Origin, watch: Watch): Fixed | undefined {
  const { node, context, holders = [] } = table;
  const { parent } = wrapped(node);
  const isFrozen = ts.isCallExpression(parent) && parent.expression.getText() === "Object.freeze";
  if (isFrozen && watch.path.length === (watch.isEntry ? 1 : 0)) return {};
  const judge = new TableJudge(finder, watch, context);
  const isFixed =
    judge.containerReads(node, watch.path, 0) &&
    holders.every(({ declaration }) => judge.variableReads(declaration, watch.path, 0));
  if (!isFixed) return undefined;
  const { containers, names } = judge;
  return judge.isExposed ? { exposure: { file: node.getSourceFile(), watch, containers, names } } : {};
}

export class TableJudge extends UseJudge {
  readonly containers: Exposure["containers"] = [];
  readonly names: Exposure["names"] = [];
  isExposed = false;
  /** The calls through which a function got the table, and so where its result goes. */
  private readonly callsOf = new Map<ts.Node, CallContext[]>();
  private isInCopy = false;

  constructor(
    private readonly finder: Finder,
    private readonly watch: Watch,
    context?: CallContext,
  ) {
    super(watch);
    for (let each = context; each; each = each.caller) this.noteCall(each);
  }

  override reads(use: ts.Node, path: Path, steps: number): boolean {
    if (this.watch.isEntry && path.length === 0) return true;
    // Giving a variable another value does nothing to the old one.
    return (ts.isIdentifier(use) && isWritten(use)) || super.reads(use, path, steps);
  }

  override variableReads(declaration: ts.Node, path: Path, steps: number): boolean {
    // No library that has a model changes what it is given. Compilers' helpers do.
    if (isModelCode(declaration) && declaration.getSourceFile() !== modelFileOf(COMPILER_HELPERS)) return true;
    const { name } = declaration as ts.NamedDeclaration;
    const isTopLevel = name && ts.isIdentifier(name) && !ts.findAncestor(declaration.parent, ts.isFunctionLike);
    for (const exported of isTopLevel ? exportsIn(declaration.getSourceFile()) : [])
      if (!exported.from && exported.localName === name?.getText()) this.expose(exported.name, path);
    return super.variableReads(declaration, path, steps);
  }

  /** A literal's own methods reach it as `this`. */
  containerReads(node: ts.Node, path: Path, steps: number): boolean {
    this.containers.push({ node, path });
    const own = ts.isObjectLiteralExpression(node) ? thisUsesIn(node) : [];
    return own.every((use) => this.reads(use, path, steps)) && this.reads(node, path, steps);
  }

  /** Which object a member belongs to is hard to tell, so every member of this name in the file is taken for it. */
  membersRead(file: ts.SourceFile, name: string, path: Path, steps: number): boolean {
    const word = String.raw`(?<![\w$])${name.replace(/\W/g, "\\$&")}(?![\w$])`;
    return (
      !this.isNew(`${file.fileName} ${name}`, path) ||
      identifiersNamed(name, file, word).every((label) => {
        const { parent } = label;
        if (ts.isBindingElement(parent) && (parent.propertyName ?? parent.name) === label)
          return this.variableReads(parent, path, steps);
        const isMember = ts.isPropertyAccessExpression(parent) && parent.name === label;
        return !isMember || isWritten(parent) || this.reads(parent, path, steps);
      })
    );
  }

  /** A copy that is merged with options goes wherever they go, and unread code is assumed to leave options alone. */
  protected override copyReads(judge: () => boolean): boolean {
    const wasInCopy = this.isInCopy;
    this.isInCopy = true;
    const isRead = this.watch.isEntry && this.watch.path.length === 1 && this.containers.length === 1 ? true : judge();
    this.isInCopy = wasInCopy;
    return isRead;
  }

  protected override argumentReads(name: string, value: ts.Node, path: Path, steps: number): boolean | undefined {
    const isTop = path.length === (this.watch.isEntry ? 1 : 0);
    if (INSPECTS_KIND.test(name) || INSPECTS_KEYS.test(name)) return true;
    // In `Object.assign({ a }, b)` only the new literal is changed, and it is the result.
    const isNewTarget =
      ts.isObjectLiteralExpression(value) && (value.parent as ts.CallExpression).arguments[0] === value;
    if (name === "Object.assign" && isNewTarget && !isTop) return this.reads(value.parent, path, steps);
    const [target] = (value.parent as ts.CallExpression).arguments;
    // Laying keys over a copy changes nothing that is nested in it.
    if (name === "Object.assign" && target === value && this.isInCopy && !isTop) return true;
    const verdict = super.argumentReads(name, value, isTop ? [] : path, steps);
    const isCopied = verdict === undefined && name === "Object.assign";
    if (!isCopied || !target) return verdict;
    const targetReads = (): boolean => this.targetReads(target, path, steps) ?? this.unknownReads();
    return this.copyReads(
      () => this.reads(value.parent, path, steps) && (ts.isObjectLiteralExpression(target) || targetReads()),
    );
  }

  protected override memberReads(access: ts.AccessExpression, path: Path, steps: number): boolean | undefined {
    const leadsToResult = path[1] === RESULT && accessedKeyOf(access) === path[0] && !isWritten(access);
    return leadsToResult ? this.reads(access, path.slice(1), steps) : super.memberReads(access, path, steps);
  }

  protected override unlistedReads(value: ts.Node, path: Path, steps: number): boolean {
    return this.followed(value, path, steps) ?? this.unknownReads();
  }

  private unknownReads(): boolean {
    const isTrusted = this.isInCopy || this.watch.componentOptions !== undefined;
    this.isExposed ||= isTrusted;
    return isTrusted;
  }

  private followed(value: ts.Node, path: Path, steps: number): boolean | undefined {
    const { parent } = value;
    if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent)) {
      const key = keyNameOf(parent.name) ?? ANY_ELEMENT;
      if (this.watch.componentOptions?.includes(key)) return this.expose(key, path);
      return this.containerReads(parent.parent, [key, ...path], steps);
    }
    if (ts.isArrayLiteralExpression(parent)) return this.containerReads(parent, [ANY_ELEMENT, ...path], steps);
    if (ts.isPropertyDeclaration(parent)) return this.storedAs(parent.name.getText(), parent, path, steps);
    if (ts.isExportAssignment(parent) || ts.isExportSpecifier(parent)) return this.expose("default", path);
    if (ts.isBinaryExpression(parent))
      return this.reads(parent, path, steps) && this.targetReads(parent.left, path, steps);
    if (ts.isAwaitExpression(parent)) return this.reads(parent, path, steps);
    if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) return this.resultReads(parent, path, steps);
    if (ts.isPropertyAccessExpression(parent)) return this.methodReads(parent, path);
    if (ts.isForOfStatement(parent) && ts.isVariableDeclarationList(parent.initializer))
      return parent.initializer.declarations.every((each) => this.variableReads(each, path.slice(1), steps));
    // Spread into an array or a tag, its entries are copied.
    if (this.watch.isEntry && path.length === 1 && (ts.isSpreadElement(parent) || ts.isJsxSpreadAttribute(parent)))
      return true;
    if (!ts.isCallExpression(parent) && !ts.isNewExpression(parent)) return undefined;
    if (parent.expression === value) return path[0] !== RESULT || this.reads(parent, path.slice(1), steps);
    return this.calleeReads(parent, value, path, steps);
  }

  private targetReads(written: ts.Expression, path: Path, steps: number): boolean | undefined {
    const target = unwrap(written);
    if (ts.isIdentifier(target)) {
      const [declaration] = declarationsOfName(target.text, target);
      return declaration
        ? this.variableReads(declaration, path, steps)
        : this.storedAs(target.text, target, path, steps);
    }
    const key = ownerIn(target) && accessedKeyOf(target as ts.AccessExpression);
    return key === undefined ? undefined : this.storedAs(key, target, path, steps);
  }

  private storedAs(name: string, place: ts.Node, path: Path, steps: number): boolean {
    return this.expose(name, path) && this.membersRead(place.getSourceFile(), name, path, steps);
  }

  private expose(name: string, path: Path): true {
    this.names.push({ name, path });
    this.isExposed = true;
    return true;
  }

  private resultReads(exit: ts.Node, path: Path, steps: number): boolean | undefined {
    const fn = ts.findAncestor(exit, ts.isFunctionLike);
    const calls = fn && this.callsOf.get(fn);
    if (!fn || calls) return calls?.every(({ call }) => !this.isNew(call, path) || this.reads(call, path, steps));
    if (ts.isFunctionDeclaration(fn)) return this.variableReads(fn, [RESULT, ...path], steps);
    if (ts.isExpression(fn)) return this.reads(fn, [RESULT, ...path], steps);
    const name = keyNameOf(fn.name);
    return name === undefined
      ? undefined
      : this.storedAs(name, fn, ts.isGetAccessor(fn) ? path : [RESULT, ...path], steps);
  }

  /** The `this` of a literal's own methods has been judged. Any other method must not use it. */
  private methodReads({ name }: ts.PropertyAccessExpression, path: Path): true | undefined {
    const owners = this.containers.filter((each) => each.path.join() === path.join());
    const isHarmless = owners.some(({ node: owner }) => {
      const methods = originsIn(this.finder.memberOf([{ node: owner }], name.text));
      const isOwn = (node: ts.Node): boolean => ts.findAncestor(node, (each) => each === owner) !== undefined;
      return methods.length > 0 && methods.every(({ node }) => isOwn(node) || !/\bthis\b/.test(node.getText()));
    });
    return isHarmless ? true : undefined;
  }

  private calleeReads(
    call: ts.CallExpression | ts.NewExpression,
    value: ts.Node,
    path: Path,
    steps: number,
  ): boolean | undefined {
    const values: readonly ts.Expression[] = call.arguments ?? [];
    const index = values.indexOf(value as ts.Expression);
    if (index < 0 || values.slice(0, index).some(ts.isSpreadElement)) return undefined;
    // The callee may be a parameter of the function that the table was followed into.
    const caller = this.callsOf.get(ts.findAncestor(call, (each) => this.callsOf.has(each)) ?? call)?.at(-1);
    const verdicts = originsIn(this.finder.callablesIn(this.finder.valueOf(call.expression, caller))).map((callee) => {
      if (callee.global) return this.argumentReads(callee.global, value, path, steps);
      const { node } = callee;
      const fn = ts.isClassLike(node) ? node.members.filter(ts.isConstructorDeclaration).find(bodyOf) : node;
      if (!isRunnable(callee) || !fn || !ts.isFunctionLike(fn) || usesOfArguments(fn).length > 0) return undefined;
      this.noteCall({ fn, call, values, caller, outer: callee.context });
      const parameter = parametersOf(fn).find((each, at) => at === index || each.dotDotDotToken);
      if (!parameter) return true;
      if (ts.isParameterPropertyDeclaration(parameter, fn) && !this.storedAs(parameter.name.text, fn, path, steps))
        return false;
      return this.variableReads(parameter, parameter.dotDotDotToken ? [ANY_ELEMENT, ...path] : path, steps);
    });
    return verdicts.length === 0 || verdicts.includes(undefined) ? undefined : !verdicts.includes(false);
  }

  private noteCall(context: CallContext): void {
    this.callsOf.set(context.fn, [...(this.callsOf.get(context.fn) ?? []), context]);
  }
}

function thisUsesIn(literal: ts.ObjectLiteralExpression): ts.Node[] {
  return [...literal.getFullText().matchAll(/\bthis\b/g)]
    .map(({ index }) => nodeAt(literal, literal.pos + index))
    .filter((node) => {
      const holder = node.kind === ts.SyntaxKind.ThisKeyword ? thisHolderOf(node) : undefined;
      const member = holder && (ts.isFunctionExpression(holder) ? wrapped(holder).parent : holder);
      return member?.parent === literal;
    });
}
