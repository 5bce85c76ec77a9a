// Follows an expression to where its value is written, by names alone and without regard to the order of execution.
import { ts } from "../../engine/syntax/compiler";
import { resultsOf } from "../../engine/syntax/lexical-scopes";
import { isAssignment, isFunctionLiteral, lastNameOf, unwrap } from "../../engine/syntax/nodes";
import { specifierRequiredBy } from "../expressions/require-calls";
import { RETURNS_ARGUMENT } from "../libraries/built-ins";
import { isModelCode } from "../libraries/libraries";
import { type Attachment, finalValueOf, ownerIn } from "./assignments";
import { AttachmentSearch } from "./attachments";
import type { Finder } from "./finder";
import { baseOf, instancesOf, memberOf, thisAt } from "./members";
import { exportOf, libraryExportOf, wholeOf } from "./modules/module-exports";
import type { Modules } from "./modules/modules";
import { valueOfName } from "./names";
import {
  type CallContext,
  type Origin,
  type Resolution,
  anyOf,
  eachChanged,
  fromEach,
  withHolders,
  isAbsent,
  isRunnable,
  onlyOriginIn,
} from "./resolution";

/** `steps` and `depth` are for one lookup, and end any circle of imports or assignments. `allSteps` is for all together. */
const LIMITS = { steps: 5000, depth: 100, allSteps: 200_000 };
const { AmpersandAmpersandToken, BarBarToken, CommaToken, QuestionQuestionToken } = ts.SyntaxKind;

export class ValueFinder implements Finder {
  private steps = 0;
  private allSteps = 0;
  private depth = 0;
  private hasGivenUp = false;
  private readonly attachments = new AttachmentSearch(this);

  constructor(readonly modules: Modules) {}

  valueOf(node: ts.Node | undefined, context?: CallContext): Resolution {
    if (!node) return "unread";
    return this.step(() => this.findValue(ts.isExpression(node) ? finalValueOf(node) : node, context));
  }

  memberOf(owners: Resolution, name: string): Resolution {
    return fromEach(owners, (owner) => this.step(() => this.findMember(owner, name)));
  }

  attachedTo(owner: Origin, name: string, counts?: (attachment: Attachment) => boolean): Resolution {
    return this.attachments.valuesOf(owner, name, counts);
  }

  callablesIn(resolution: Resolution): Resolution {
    return fromEach(resolution, (origin) => {
      const { node, context } = origin;
      const inner = origin.isMerge
        ? this.valueOf((node as ts.CallExpression).arguments[0], context)
        : wholeOf(this, [origin]);
      return onlyOriginIn(inner)?.node === node ? inner : this.step(() => this.callablesIn(inner));
    });
  }

  /** What a call returns, given what its callee is. */
  protected resultOf(call: ts.CallExpression, callee: Origin, context?: CallContext): Resolution {
    const { node: fn, global = "" } = callee;
    const [first] = call.arguments;
    if (global === "Object.assign") return [{ node: call, context, isMerge: true }];
    if (RETURNS_ARGUMENT.test(global) || global === "Object.defineProperty") return this.valueOf(first, context);
    if (global === "$$wrap" && context && isModelCode(call))
      return eachChanged(this.callablesIn(this.valueOf(first, context)), (inner) => ({
        wrapper: { call: context.call, inner, callsInner: call.arguments.length > 1 },
        holders: [],
      }));
    if (!isRunnable(callee) || !ts.isFunctionLike(fn) || (fn as ts.FunctionDeclaration).asteriskToken) return "unread";
    const owner = ownerIn(call.expression);
    const values = invokedBy(call) ? call.arguments.slice(1) : call.arguments;
    const inner: CallContext = { fn, call, values, caller: context, outer: callee.context };
    const result = anyOf(
      resultsOf(fn).map((each) =>
        // A chained method returns its receiver, which may be of a class that extends the method's.
        each.kind === ts.SyntaxKind.ThisKeyword && owner ? this.valueOf(owner, context) : this.valueOf(each, inner),
      ),
    );
    if (isAbsent(result) || result === "given") return "unread";
    // A constructor that may be called without `new` returns an instance of itself.
    return onlyOriginIn(result)?.node === fn ? withHolders(result, callee.holders) : result;
  }

  protected instanceMadeBy(node: ts.NewExpression, context?: CallContext): Resolution {
    return instancesOf(this.callablesIn(this.valueOf(node.expression, context)));
  }

  protected calleeOf(expression: ts.Expression, context?: CallContext): Resolution {
    return this.callablesIn(this.valueOf(expression, context));
  }

  /** Past a limit, something may have been missed, so nothing that was found counts. */
  private step(find: () => Resolution): Resolution {
    if (this.depth === 0) [this.steps, this.hasGivenUp] = [0, false];
    this.hasGivenUp ||= ++this.steps > LIMITS.steps || ++this.allSteps > LIMITS.allSteps || this.depth > LIMITS.depth;
    if (this.hasGivenUp) return "unread";
    this.depth++;
    const resolution = find();
    this.depth--;
    return this.hasGivenUp ? "unread" : resolution;
  }

  private findMember(owner: Origin, name: string): Resolution {
    const { node, global, library, context } = owner;
    if (global) return [{ node, global: `${global}.${name}` }];
    if (library) return libraryExportOf(this, owner, library, name);
    if (ts.isSourceFile(node)) return exportOf(this, node, name);
    const isElement =
      ts.isArrayLiteralExpression(node) && /^\d+$/.test(name) && !node.elements.some(ts.isSpreadElement);
    const member = isElement ? this.valueOf(node.elements[Number(name)], context) : memberOf(this, owner, name);
    return eachChanged(member, ({ slots = [] }) => ({
      slots: [...(owner.slots ?? []), ...slots, { owner, key: name }],
    }));
  }

  private findValue(node: ts.Node, context?: CallContext): Resolution {
    const either = (...parts: ts.Node[]): Resolution => anyOf(parts.map((part) => this.valueOf(part, context)));
    if (ts.isIdentifier(node)) return valueOfName(this, node, context);
    if (ts.isShorthandPropertyAssignment(node)) return either(node.name);
    if (ts.isPropertyAssignment(node) || ts.isPropertyDeclaration(node)) return this.valueOf(node.initializer, context);
    if (ts.isEnumMember(node) && node.initializer) return either(node.initializer);
    if (ts.isAwaitExpression(node) || ts.isExpressionWithTypeArguments(node)) return either(node.expression);
    if (ts.isGetAccessor(node)) return either(...resultsOf(node));
    if (ts.isConditionalExpression(node)) return either(node.whenTrue, node.whenFalse);
    if (ts.isCallExpression(node)) return this.valueReturned(node, context);
    if (ts.isNewExpression(node)) return this.instanceMadeBy(node, context);
    if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) return this.valueRead(node, context);
    if (node.kind === ts.SyntaxKind.ThisKeyword) return thisAt(this, node, context);
    if (node.kind === ts.SyntaxKind.SuperKeyword) {
      const isCalled = ts.isCallExpression(node.parent);
      return fromEach(thisAt(this, node, context), (own) =>
        own.isInstance && !isCalled ? instancesOf(baseOf(this, own)) : baseOf(this, own),
      );
    }
    if (ts.isBinaryExpression(node)) {
      const { left, right } = node;
      const { kind } = node.operatorToken;
      // Compilers write `A || (A = {})` for a namespace.
      if (kind === BarBarToken && isAssignment(unwrap(right))) return either(left);
      if (kind === CommaToken) return either(right);
      if ([AmpersandAmpersandToken, BarBarToken, QuestionQuestionToken].includes(kind)) return either(left, right);
    }
    return [{ node, context }];
  }

  private valueRead(access: ts.AccessExpression, context?: CallContext): Resolution {
    const { expression: owner } = access;
    const name = lastNameOf(access)?.text;
    if (name === "exports" && ts.isIdentifier(owner) && owner.text === "module")
      return [{ node: access.getSourceFile() }];
    return name === undefined ? "doubtful" : this.memberOf(this.valueOf(owner, context), name);
  }

  private valueReturned(call: ts.CallExpression, context?: CallContext): Resolution {
    const { expression: callee, arguments: values } = call;
    const specifier = callee.kind === ts.SyntaxKind.ImportKeyword ? values[0] : specifierRequiredBy(call);
    if (specifier) return this.modules.open(specifier);
    const owner = ownerIn(callee);
    if (owner && lastNameOf(callee)?.text === "bind")
      return values.length <= 1 ? this.valueOf(owner, context) : "unread";
    const callees = this.calleeOf(invokedBy(call) ?? callee, context);
    return fromEach(callees, (origin) => this.resultOf(call, origin, context));
  }
}

/**
 * Finds the expression that defines a value, and leaves it to the interpreter to work out a call. For
 * `const USUAL = merge(BASE, { size: 5 })` that is the call of `merge`, and not the `{}` that `merge` starts from.
 */
export class DefinitionFinder extends ValueFinder {
  constructor(private readonly values: ValueFinder) {
    super(values.modules);
  }

  protected override resultOf(call: ts.CallExpression, callee: Origin, context?: CallContext): Resolution {
    const { node, global } = callee;
    const isUnderstood = global ? global === "$$wrap" || RETURNS_ARGUMENT.test(global) : isModelCode(node);
    return isUnderstood ? super.resultOf(call, callee, context) : [{ node: call, context }];
  }

  protected override instanceMadeBy(node: ts.NewExpression, context?: CallContext): Resolution {
    return [{ node, context }];
  }

  protected override calleeOf(expression: ts.Expression, context?: CallContext): Resolution {
    return this.values.callablesIn(this.values.valueOf(expression, context));
  }
}

/** The function in `(function () { ... }).call(this)`. */
function invokedBy({ expression }: ts.CallExpression): ts.Expression | undefined {
  const owner = lastNameOf(expression)?.text === "call" ? ownerIn(expression) : undefined;
  return owner && isFunctionLiteral(unwrap(owner)) ? owner : undefined;
}
