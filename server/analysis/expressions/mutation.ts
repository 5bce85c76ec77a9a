// Whether a variable is assigned again, and whether an object may be changed through a use of it. This needs no checker.
//
// It lists the uses that only read, and any other use may change the object. So `sizes.small`, `"a" in sizes` and
// `{ ...sizes }` leave `sizes` alone, `const copy = sizes` does if every use of `copy` does, and `tune(sizes)` may not.
import { internals, ts } from "../../engine/syntax/compiler";
import { declarationsOf, declarationsOfName, referencesTo } from "../../engine/syntax/lexical-scopes";
import { dottedNameOf, isConst, keyNameOf, wrapped } from "../../engine/syntax/nodes";
import { TreeMap } from "../../engine/syntax/tree-map";

/** What is known of the object whose uses are judged. */
export interface WatchedObject {
  /** It is an array, so `slice` and the like are the built-in methods. */
  isArray?: boolean;
  /** Leads to a nested object that must not change either: `["limits"]` watches `table` and `table.limits`. */
  path?: readonly string[];
}

const K = ts.SyntaxKind;
/** How many variables and expressions an object is followed through. */
const MOST_STEPS = 60;
/** In a path, any element of a list. */
export const ANY_ELEMENT = "*";
const ARRAY_READERS = new Set(["at", "concat", "includes", "indexOf", "join", "lastIndexOf", "slice"]);
const ARRAY_VISITORS = new Set(["every", "filter", "find", "findIndex", "flatMap", "forEach", "map", "some"]);
const GLOBAL_READERS =
  /^(Object\.(keys|hasOwn|getOwnPropertyNames|is|prototype\.\w+\.call)|Array\.isArray|JSON\.stringify|structuredClone|String|console\.\w+)$/;
/** Their results share the argument's nested objects. */
const GLOBAL_COPIERS = /^(Object\.(values|entries|create|assign)|Array\.from|Set|Map)$/;
const CHOOSING_OPERATORS = new Set([K.BarBarToken, K.AmpersandAmpersandToken, K.QuestionQuestionToken, K.CommaToken]);
/** Nodes that only test, print or drop the expressions in them. */
const INSPECTING_PARENTS = new Set([
  ...[K.IfStatement, K.WhileStatement, K.DoStatement, K.ForStatement, K.ForInStatement, K.SwitchStatement],
  ...[K.CaseClause, K.ExpressionStatement, K.TypeOfExpression, K.VoidExpression, K.PrefixUnaryExpression],
  ...[K.ComputedPropertyName, K.TypeQuery, K.QualifiedName, K.TypeReference],
]);

const knownWrites = new TreeMap<ts.Identifier[]>();

/** Where a variable or a parameter is assigned after its declaration. */
export function writesTo(declaration: ts.Node): ts.Identifier[] {
  if (isConst(declaration as ts.Declaration)) return [];
  // The text alone shows that `a.b`, `a()` or `a == b` is no write, which spares parsing the body around it.
  const unlessPlainlyRead = (word: string): string =>
    String.raw`${word}(?:(?<=(?:\+\+|--)\s*[\w$]+)|(?!\s*(?:[.([;:]|[=!]=)))`;
  return knownWrites.getOrCreate(declaration, () => referencesTo(declaration, unlessPlainlyRead).filter(isWritten));
}

/** Whether a variable or a parameter may hold another value than its first, also by a second `var a = 2`. */
export function isReassigned(declaration: ts.Node): boolean {
  const { name } = declaration as ts.NamedDeclaration;
  if (isConst(declaration as ts.Declaration) || !name || !ts.isIdentifier(name)) return false;
  const givesValue = (other: ts.Node): boolean =>
    other !== declaration &&
    ts.isVariableDeclaration(other) &&
    !(ts.isVariableStatement(other.parent.parent) && !other.initializer);
  return writesTo(declaration).length > 0 || declarationsOfName(name.text, declaration.parent).some(givesValue);
}

/** Whether an expression is assigned, incremented or deleted. */
export function isWritten(expression: ts.Node): boolean {
  const whole = wrapped(expression);
  return internals.isAssignmentTarget(whole) || ts.isDeleteExpression(whole.parent);
}

/** Whether every use of a variable or a parameter in its file is known to leave the object in it alone. */
export function isOnlyRead(declaration: ts.Node, watched: WatchedObject = {}): boolean {
  return new UseJudge(watched).variableReads(declaration, watched.path ?? [], 0);
}

/** Whether this expression, whose value is the object, is known to leave it alone. */
export function onlyReads(use: ts.Node, watched: WatchedObject = {}): boolean {
  return new UseJudge(watched).reads(use, watched.path ?? [], 0);
}

/** In each method, `path` leads from the value at hand to the innermost object that is watched. */
export class UseJudge {
  private readonly judged = new Map<unknown, Set<string>>();

  constructor(protected readonly watched: WatchedObject) {}

  variableReads(declaration: ts.Node, path: readonly string[], steps: number): boolean {
    if (!this.isNew(declaration, path)) return true;
    const { name } = declaration as ts.NamedDeclaration;
    if (!name) return false;
    if (ts.isIdentifier(name)) return referencesTo(declaration).every((use) => this.reads(use, path, steps + 1));
    if (path.length === 0) return true;
    if (!ts.isObjectBindingPattern(name)) return this.unlistedReads?.(name, path, steps) ?? false;
    return name.elements.every((element) => {
      if (element.dotDotDotToken) return this.copyReads(() => this.variableReads(element, path, steps + 1));
      const key = keyNameOf(element.propertyName ?? element.name);
      return !mayLeadAlong(path, key) || this.variableReads(element, path.slice(1), steps + 1);
    });
  }

  reads(use: ts.Node, path: readonly string[], steps: number): boolean {
    const value = wrapped(use);
    if (steps > MOST_STEPS || isWritten(value)) return false;
    return this.listedVerdict(value, path, steps + 1) ?? this.unlistedReads?.(value, path, steps + 1) ?? false;
  }

  /** A judge that can follow imports also knows other uses, such as an argument or an export. */
  protected unlistedReads?(value: ts.Node, path: readonly string[], steps: number): boolean;

  /** Judges a shallow copy, which shares the nested objects. */
  protected copyReads(judge: () => boolean): boolean {
    return judge();
  }

  /** One "no" ends the whole question, so what is met again has either passed or is being judged. */
  protected isNew(subject: unknown, path: readonly string[]): boolean {
    const paths = this.judged.get(subject) ?? new Set<string>();
    const { size } = paths;
    this.judged.set(subject, paths.add(path.join("\n")));
    return paths.size > size;
  }

  protected memberReads(access: ts.AccessExpression, path: readonly string[], steps: number): boolean | undefined {
    const key = accessedKeyOf(access);
    if (isWritten(access)) return path.length > 0 && !mayLeadAlong(path, key);
    const member = wrapped(access);
    const { parent } = member;
    if (!ts.isCallExpression(parent) || parent.expression !== member)
      return !mayLeadAlong(path, key) || this.reads(member, path.slice(1), steps);
    const isArrayRead = this.watched.isArray === true && path.length === 0 && readsArray(key, parent);
    return key === "hasOwnProperty" || isArrayRead ? true : undefined;
  }

  private listedVerdict(value: ts.Node, path: readonly string[], steps: number): boolean | undefined {
    const { parent } = value;
    if (INSPECTING_PARENTS.has(parent.kind)) return true;
    if (ts.isTemplateSpan(parent)) return !ts.isTaggedTemplateExpression(parent.parent.parent);
    if (ts.isPropertyAccessExpression(parent) || ts.isElementAccessExpression(parent))
      return parent.expression !== value || this.memberReads(parent, path, steps);
    if (ts.isSpreadElement(parent) || ts.isForOfStatement(parent) || ts.isJsxSpreadAttribute(parent))
      return path.length === 0 ? true : undefined;
    if (ts.isSpreadAssignment(parent))
      return path.length === 0 || this.copyReads(() => this.reads(parent.parent, path, steps));
    if (ts.isConditionalExpression(parent)) return parent.condition === value || this.reads(parent, path, steps);
    if (ts.isVariableDeclaration(parent) || ts.isParameter(parent) || ts.isBindingElement(parent))
      return this.variableReads(parent, path, steps);
    if (ts.isBinaryExpression(parent)) {
      const operator = parent.operatorToken.kind;
      if (CHOOSING_OPERATORS.has(operator)) return this.reads(parent, path, steps);
      return operator < K.FirstAssignment || operator > K.LastAssignment ? true : undefined;
    }
    if (!ts.isCallExpression(parent) && !ts.isNewExpression(parent)) return undefined;
    const name = startsWithGlobal(parent.expression) ? dottedNameOf(parent.expression) : undefined;
    return this.argumentReads(name ?? "", value, path, steps);
  }

  /** For an argument of the global function of this name. */
  protected argumentReads(name: string, value: ts.Node, path: readonly string[], steps: number): boolean | undefined {
    const call = value.parent as ts.CallExpression;
    if (/^Object(\.(freeze|seal|preventExtensions))?$/.test(name)) return this.reads(call, path, steps);
    if (name === "Object.assign" && call.arguments[0] === value) return false;
    if (GLOBAL_COPIERS.test(name)) return path.length === 0 ? true : undefined;
    return GLOBAL_READERS.test(name) ? true : undefined;
  }
}

/** A key that is computed may be any. */
function mayLeadAlong([first]: readonly string[], key: string | undefined): boolean {
  return first !== undefined && (key === undefined || key === first || (first === ANY_ELEMENT && key !== "length"));
}

export function accessedKeyOf(access: ts.AccessExpression): string | undefined {
  if (ts.isPropertyAccessExpression(access)) return access.name.text;
  const index = access.argumentExpression;
  return ts.isStringLiteralLike(index) || ts.isNumericLiteral(index) ? index.text : undefined;
}

function readsArray(method: string | undefined, call: ts.CallExpression): boolean {
  if (ARRAY_READERS.has(method ?? "")) return true;
  // A callback's third parameter is the array itself.
  const [callback] = call.arguments;
  if (!ARRAY_VISITORS.has(method ?? "") || !callback || !ts.isArrowFunction(callback)) return false;
  return callback.parameters.length < 3 && !callback.parameters.at(-1)?.dotDotDotToken;
}

/** Whether it is a global or a member of one, as `Object.keys` is if the file declares no `Object` of its own. */
export function startsWithGlobal(callee: ts.Expression): boolean {
  let root = callee;
  while (ts.isPropertyAccessExpression(root)) root = root.expression;
  return ts.isIdentifier(root) && declarationsOf(root).length === 0;
}
