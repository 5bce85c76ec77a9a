// Whether a table, such as `const USUAL = { size: 5 }`, still has the values that it was written with. It does only if
// every use of it is known to be a read. expressions/mutation.ts lists the plain reads. This adds the uses that lead
// elsewhere: into another object, a function, a result, a member or an export.
import { isDependency } from "../../../engine/files/paths";
import { ts } from "../../../engine/syntax/compiler";
import { declarationsOf, referencesTo, thisHolderOf } from "../../../engine/syntax/lexical-scopes";
import { thisUsesIn } from "../../../engine/syntax/member-writes";
import { bodyOf, keyNameOf, ownerIn, parametersOf, unwrap } from "../../../engine/syntax/nodes";
import { memberNameOf, usesOfArguments, wrapped } from "../../../engine/syntax/nodes";
import { nodeAt, offsetsOf } from "../../../engine/syntax/occurrences";
import { UNKNOWN, literalOf } from "../../expressions/constant-folding";
import { ANY_ELEMENT, UseJudge, accessedKeyOf, isWritten } from "../../expressions/mutation";
import { exportsIn } from "../../implementations/modules/es-exports";
import { INSPECTS_KEYS, INSPECTS_KIND } from "../../libraries/built-ins";
import { COMPILER_HELPERS, isModelCode, modelFileOf } from "../../libraries/libraries";
import type { Exposure, Frame, HeapObject, Reach, Value, Watch } from "../memory/values";
import type { Heap } from "../state";
import { hasRun, methodOwning, scopeAround } from "./frames";
import { isLateMethodOf, isOwner } from "./late-writes";
import { memberOf } from "./members";
import { candidatesOf, objectsOf } from "./references";

type Path = readonly string[];

/** In a path, the result of calling a function. */
const RESULT = "()";

/** A table or a member that is named more often than this is not worth parsing all that code for. */
const MOST_USES = 600;
const MOST_NAMESAKES = 80;

export class TableJudge extends UseJudge {
  readonly containers: Exposure["containers"] = [];
  readonly names: Exposure["names"] = [];
  isExposed = false;
  /** The calls through which a function got the table, and so where its result goes. */
  private readonly callsOf = new Map<ts.Node, (ts.CallExpression | ts.NewExpression)[]>();
  /** Where the names of the code at hand are looked up. */
  private frame?: Frame;
  private uses = 0;
  private isInCopy = false;
  private isOfAnotherObject = false;

  constructor(
    private readonly heap: Heap,
    private readonly watch: Watch,
  ) {
    super(watch);
  }

  /** The uses of a variable that did not run with its frame. What the others did is in the heap. */
  lateUsesRead(declaration: ts.Node, frame: Frame, path: Path): boolean {
    if (ts.isExportAssignment(declaration)) return this.expose("default", path);
    if (isModelCode(declaration) || !this.isNew(declaration, path)) return true;
    // A package's helper, such as `withInstall`, may leave a way to change a table of props that few ever take.
    const isInHelper = !ts.isSourceFile(frame.fn) && isDependency(declaration.getSourceFile().fileName);
    if (isInHelper && this.heap.tableOptions) return this.trustsUnreadCode();
    this.noteExportsOf(declaration, path);
    return referencesTo(declaration).every((use) => hasRun(use, frame) || this.readsIn(frame, use, path));
  }

  /** The same for a member of a function, an instance or a module. */
  lateMembersRead(frame: Frame, object: HeapObject, name: string, path: Path): boolean {
    this.frame = frame;
    return this.membersRead(frame.fn.getSourceFile(), name, path, 0, (owner) => {
      const method = methodOwning(unwrap(owner));
      const isMaking = method && ts.isConstructorDeclaration(method) && !isLateMethodOf(method, object);
      return hasRun(owner, frame) || isMaking ? undefined : isOwner(this.heap, owner, object, frame);
    });
  }

  readsIn(frame: Frame, use: ts.Node, path: Path): boolean {
    this.frame = frame;
    return this.reads(use, path, 0);
  }

  /** Builders hand a table of props about a great deal and only ever copy it, so there unread code is trusted. */
  trustsUnreadCode(): boolean {
    const isTrusted = this.isInCopy || this.isOfAnotherObject || this.heap.tableOptions !== undefined;
    this.isExposed ||= isTrusted;
    return isTrusted;
  }

  expose(name: string, path: Path): true {
    this.names.push({ name, path });
    this.isExposed = true;
    return true;
  }

  override reads(use: ts.Node, path: Path, steps: number): boolean {
    if (this.watch.isEntry && path.length === 0) return true;
    if (++this.uses > MOST_USES) return false;
    // Giving a variable another value does nothing to the old one.
    return (ts.isIdentifier(use) && isWritten(use)) || super.reads(use, path, steps);
  }

  override variableReads(declaration: ts.Node, path: Path, steps: number): boolean {
    // No library that has a model changes what it is given.
    if (isModelCode(declaration) && declaration.getSourceFile() !== modelFileOf(COMPILER_HELPERS)) return true;
    this.noteExportsOf(declaration, path);
    return super.variableReads(declaration, path, steps);
  }

  /** A literal's own methods reach it as `this`. */
  containerReads(node: ts.Node, path: Path, steps: number): boolean {
    this.containers.push({ node, path });
    const isOwn = (use: ts.Node): boolean => {
      const holder = thisHolderOf(use);
      return (holder && ts.isFunctionExpression(holder) ? wrapped(holder).parent : holder)?.parent === node;
    };
    const own = ts.isObjectLiteralExpression(node) ? thisUsesIn(node).filter(isOwn) : [];
    return own.every((use) => this.reads(use, path, steps)) && this.reads(node, path, steps);
  }

  /**
   * Every member of this name in the file is taken for it. Where `isSureOwner` cannot tell that the object is the one in
   * question, only a use that is seen to change the member counts, and where it has no answer none does.
   */
  membersRead(
    file: ts.SourceFile,
    name: string,
    path: Path,
    steps: number,
    isSureOwner: (owner: ts.Expression) => boolean | undefined = () => true,
  ): boolean {
    const escaped = name.replace(/\W/g, "\\$&");
    // The name comes first, since looking back from each of many spaces would take quadratic time.
    const word = String.raw`${escaped}(?![\w$])(?<=[.{,]\s*${escaped})`;
    const reads = (label: ts.Node): boolean => {
      const { parent, text } = label as ts.Identifier;
      if (text !== name) return true;
      if (ts.isBindingElement(parent) && (parent.propertyName ?? parent.name) === label)
        return this.variableReads(parent, path, steps);
      if (!ts.isPropertyAccessExpression(parent) || parent.name !== label || isWritten(parent)) return true;
      const [isSure, { isOfAnotherObject }] = [isSureOwner(parent.expression), this];
      this.isOfAnotherObject ||= !isSure;
      const isRead = isSure === undefined || this.reads(parent, path, steps);
      this.isOfAnotherObject = isOfAnotherObject;
      return isRead;
    };
    if (!this.isNew(`${file.fileName} ${name}`, path)) return true;
    const offsets = offsetsOf(name, file, word);
    return offsets.length <= MOST_NAMESAKES && offsets.every((offset) => reads(nodeAt(file, offset)));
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
    const targetReads = (): boolean => this.targetReads(target, path, steps) ?? this.trustsUnreadCode();
    return this.copyReads(
      () => this.reads(value.parent, path, steps) && (ts.isObjectLiteralExpression(target) || targetReads()),
    );
  }

  protected override memberReads(access: ts.AccessExpression, path: Path, steps: number): boolean | undefined {
    const leadsToResult = path[1] === RESULT && accessedKeyOf(access) === path[0] && !isWritten(access);
    return leadsToResult ? this.reads(access, path.slice(1), steps) : super.memberReads(access, path, steps);
  }

  protected override unlistedReads(value: ts.Node, path: Path, steps: number): boolean {
    return this.followed(value, path, steps) ?? this.trustsUnreadCode();
  }

  private noteExportsOf(declaration: ts.Node, path: Path): void {
    const { name } = declaration as ts.NamedDeclaration;
    if (!name || !ts.isIdentifier(name) || ts.findAncestor(declaration.parent, ts.isFunctionLike)) return;
    for (const exported of exportsIn(declaration.getSourceFile()))
      if (!exported.from && exported.localName === name.text) this.expose(exported.name, path);
  }

  private followed(value: ts.Node, path: Path, steps: number): boolean | undefined {
    const { parent } = value;
    if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent)) {
      const key = keyNameOf(parent.name) ?? ANY_ELEMENT;
      if (this.heap.tableOptions?.includes(key)) return this.expose(key, path);
      return this.containerReads(parent.parent, [key, ...path], steps);
    }
    if (ts.isArrayLiteralExpression(parent)) return this.containerReads(parent, [ANY_ELEMENT, ...path], steps);
    if (ts.isPropertyDeclaration(parent)) return this.storedAs(memberNameOf(parent) ?? "", parent, path, steps);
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
      const [declaration] = declarationsOf(target);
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

  private resultReads(exit: ts.Node, path: Path, steps: number): boolean | undefined {
    const fn = ts.findAncestor(exit, ts.isFunctionLike);
    const calls = fn && this.callsOf.get(fn);
    if (!fn || calls) return calls?.every((call) => !this.isNew(call, path) || this.reads(call, path, steps));
    if (ts.isFunctionDeclaration(fn)) return this.variableReads(fn, [RESULT, ...path], steps);
    if (ts.isExpression(fn)) return this.reads(fn, [RESULT, ...path], steps);
    const name = keyNameOf(fn.name);
    return name === undefined
      ? undefined
      : this.storedAs(name, fn, ts.isGetAccessor(fn) ? path : [RESULT, ...path], steps);
  }

  /** The `this` of a container's own methods has been judged. Any other method must not use it. */
  private methodReads({ name }: ts.PropertyAccessExpression, path: Path): true | undefined {
    const owners = this.containers.filter((each) => each.path.join() === path.join());
    const isHarmless = owners.some(({ node: owner }) => {
      const methods = objectsOf(memberOf(this.heap, this.heap.valueAt(owner, this.frame), name.text));
      const isOwn = (node: ts.Node): boolean => ts.findAncestor(node, (each) => each === owner) !== undefined;
      return methods.length > 0 && methods.every(({ node }) => node && (isOwn(node) || thisUsesIn(node).length === 0));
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
    const { values: callees, gap } = candidatesOf(this.valueAt(call.expression), reachFor(call.expression));
    const areObjects = values.every((each) => !ts.isSpreadElement(each) && literalOf(each) === UNKNOWN);
    const verdicts = callees.map((written) => {
      const callee = this.heap.modelOf(written, areObjects ? values.length : 0);
      if (callee.kind === "external") return this.argumentReads(callee.link.global ?? "", value, path, steps);
      if (callee.kind !== "closure" || callee.forward) return undefined;
      const { node } = callee;
      const fn = ts.isClassLike(node) ? node.members.filter(ts.isConstructorDeclaration).find(bodyOf) : node;
      if (!fn || !ts.isFunctionLike(fn) || usesOfArguments(fn).length > 0) return undefined;
      this.callsOf.set(fn, [...(this.callsOf.get(fn) ?? []), call]);
      const parameter = parametersOf(fn).find((each, at) => at === index || each.dotDotDotToken);
      if (!parameter) return true;
      if (ts.isParameterPropertyDeclaration(parameter, fn) && !this.storedAs(parameter.name.text, fn, path, steps))
        return false;
      return this.variableReads(parameter, parameter.dotDotDotToken ? [ANY_ELEMENT, ...path] : path, steps);
    });
    return gap || verdicts.length === 0 || verdicts.includes(undefined) ? undefined : !verdicts.includes(false);
  }

  /** A callee may be a parameter of the function that the table was followed into. */
  private valueAt(written: ts.Expression): Value {
    const name = unwrap(written);
    const [parameter] = ts.isIdentifier(name) ? declarationsOf(name) : [];
    const call = parameter && ts.isParameter(parameter) ? this.callsOf.get(parameter.parent)?.at(-1) : undefined;
    const given =
      call?.arguments?.[parametersOf(parameter?.parent as ts.SignatureDeclaration).indexOf(parameter as never)];
    return this.heap.valueAt(given ?? written, this.frame);
  }
}

/** What a function's own variable holds is seldom known, and finding that out would run its calls with nothing to go by. */
function reachFor(expression: ts.Expression): Reach {
  let root = unwrap(expression);
  for (let inner = ownerIn(root); inner; inner = ownerIn(root)) root = unwrap(inner);
  const [declaration] = ts.isIdentifier(root) ? declarationsOf(root) : [];
  const isOfModule = declaration && ts.isSourceFile(scopeAround(declaration));
  return isOfModule ? "far" : "at hand";
}
