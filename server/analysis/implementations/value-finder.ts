// Follows an expression to where its value is written, without running anything.
import { ts } from "../../engine/syntax/compiler";
import { resultsOf } from "../../engine/syntax/lexical-scopes";
import { isAssignment, isFunctionLiteral, lastNameOf, unwrap } from "../../engine/syntax/nodes";
import { type Attachment, attachmentsNamed, finalValueOf, ownerIn } from "./assignments";
import type { Finder } from "./finder";
import {
  type CallContext,
  type Resolution,
  type Origin,
  anyOf,
  eachChanged,
  fromEach,
  isAbsent,
  isRunnable,
  isSameOrigin,
  onlyOriginIn,
  originsIn,
} from "./resolution";
import { PASSES_THROUGH, helperNameOf, isMerge } from "./helpers";
import { baseOf, instancesOf, isRebinding, memberOf, thisAt } from "./members";
import { exportOf, wholeOf } from "./modules/module-exports";
import type { Modules } from "./modules/modules";
import { valueOfName } from "./names";

/** For one question. Circles of imports or assignments end here. */
const LIMITS = { steps: 5000, depth: 100 };
const { AmpersandAmpersandToken, BarBarToken, CommaToken, QuestionQuestionToken } = ts.SyntaxKind;

export class ValueFinder implements Finder {
  private steps = 0;
  private depth = 0;
  private hasGivenUp = false;
  private readonly underWay = new Set<Attachment>();

  constructor(readonly modules: Modules) {}

  valueOf(node: ts.Node | undefined, context?: CallContext): Resolution {
    return node
      ? this.step(() => this.findValue(ts.isExpression(node) ? finalValueOf(node) : node, context))
      : "unread";
  }

  memberOf(owners: Resolution, name: string): Resolution {
    return fromEach(owners, (owner) => this.step(() => this.findMember(owner, name)));
  }

  attachedTo(target: Origin, name: string): Resolution {
    const attachments = attachmentsNamed(name, target.node.getSourceFile()).filter((attachment) => {
      if (this.underWay.has(attachment) || isRebinding(attachment, name)) return false;
      // The owner's own name may be the one that is looked for, as in `a.a = 1`.
      this.underWay.add(attachment);
      const owners = this.mayBe(attachment.owner, target)
        ? originsIn(this.valueOf(attachment.owner, target.context))
        : [];
      this.underWay.delete(attachment);
      return owners.some((owner) =>
        isSameOrigin({ ...owner, isInstance: attachment.isOnPrototype || owner.isInstance }, target),
      );
    });
    const found = anyOf(
      attachments.map(({ value, isGetter }) => {
        const written = value && isGetter ? resultsOf(value)[0] : value;
        return written ? this.valueOf(written, target.context) : "doubtful";
      }),
    );
    const isReplaced = attachments.length > 1 && originsIn(found).length !== 1;
    return isReplaced && !ts.isSourceFile(target.node) ? "doubtful" : found;
  }

  /** What a call of the value runs. Of `Object.assign(f, { a })`, that is `f`. */
  callablesIn(found: Resolution): Resolution {
    return fromEach(found, (origin) => {
      const { node, context } = origin;
      if (isMerge(node)) return this.step(() => this.callablesIn(this.valueOf(node.arguments[0], context)));
      const whole = wholeOf(this, [origin]);
      return ts.isSourceFile(node) && onlyOriginIn(whole)?.node !== node
        ? this.step(() => this.callablesIn(whole))
        : whole;
    });
  }

  /** Past a limit, something may have been missed, so nothing that was found counts. */
  private step(find: () => Resolution): Resolution {
    if (this.depth === 0) [this.steps, this.hasGivenUp] = [0, false];
    this.hasGivenUp ||= ++this.steps > LIMITS.steps || this.depth > LIMITS.depth;
    if (this.hasGivenUp) return "unread";
    this.depth++;
    const found = find();
    this.depth--;
    return this.hasGivenUp ? "unread" : found;
  }

  /** Spares following an owner that cannot be the target. Those that begin with a call or another's `this` are many. */
  private mayBe(owner: ts.Expression, target: Origin): boolean {
    let root = finalValueOf(owner);
    for (let inner; (inner = ownerIn(root));) root = finalValueOf(inner);
    if (root.kind !== ts.SyntaxKind.ThisKeyword) return ts.isIdentifier(root);
    return root === unwrap(owner) || (root.pos >= target.node.pos && root.end <= target.node.end);
  }

  private findMember(owner: Origin, name: string): Resolution {
    const { node, global, context } = owner;
    if (global) return [{ node, global: `${global}.${name}` }];
    if (ts.isSourceFile(node)) return exportOf(this, node, name);
    const isElement =
      ts.isArrayLiteralExpression(node) && /^\d+$/.test(name) && !node.elements.some(ts.isSpreadElement);
    const found = isElement ? this.valueOf(node.elements[Number(name)], context) : memberOf(this, owner, name);
    return eachChanged(found, ({ owners = [] }) => ({ owners: [...(owner.owners ?? []), ...owners, owner] }));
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
    if (ts.isCallExpression(node)) return this.resultOf(node, context);
    if (ts.isNewExpression(node)) return instancesOf(this.callablesIn(either(node.expression)));
    if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) return this.valueRead(node, context);
    if (node.kind === ts.SyntaxKind.ThisKeyword) return thisAt(this, node, context);
    if (node.kind === ts.SyntaxKind.SuperKeyword) {
      const isCalled = ts.isCallExpression(node.parent);
      return fromEach(thisAt(this, node, context), (own) =>
        own.isInstance && !isCalled ? instancesOf(baseOf(this, own)) : baseOf(this, own),
      );
    }
    if (ts.isBinaryExpression(node)) {
      const {
        left,
        right,
        operatorToken: { kind },
      } = node;
      // Compilers write `A || (A = {})` for a namespace.
      if (kind === BarBarToken && isAssignment(unwrap(right))) return either(left);
      if (kind === CommaToken || kind === AmpersandAmpersandToken)
        return kind === CommaToken ? either(right) : either(left, right);
      if (kind === BarBarToken || kind === QuestionQuestionToken) return either(left, right);
    }
    return [{ node, context }];
  }

  private valueRead(
    access: ts.PropertyAccessExpression | ts.ElementAccessExpression,
    context?: CallContext,
  ): Resolution {
    const { expression: owner } = access;
    const name = lastNameOf(access)?.text;
    if (name === "exports" && ts.isIdentifier(owner) && owner.text === "module")
      return [{ node: access.getSourceFile() }];
    return name === undefined ? "doubtful" : this.memberOf(this.valueOf(owner, context), name);
  }

  private resultOf(call: ts.CallExpression, context?: CallContext): Resolution {
    const { expression: callee, arguments: values } = call;
    const [first] = values;
    const helper = helperNameOf(callee);
    if ((helper === "require" || callee.kind === ts.SyntaxKind.ImportKeyword) && first) return this.modules.open(first);
    if (PASSES_THROUGH.test(helper)) return this.valueOf(first, context);
    if (isMerge(call as ts.Node)) return [{ node: call, context }];
    const owner = ownerIn(callee);
    if (helper === "bind" && owner) return values.length <= 1 ? this.valueOf(owner, context) : "unread";
    const isInvoked = helper === "call" && owner && isFunctionLiteral(unwrap(owner));
    return fromEach(this.callablesIn(this.valueOf(isInvoked ? owner : callee, context)), (origin) => {
      const fn = origin.node;
      if (!isRunnable(origin) || !ts.isFunctionLike(fn) || (fn as ts.FunctionDeclaration).asteriskToken)
        return "unread";
      const inner: CallContext = {
        fn,
        values: isInvoked ? values.slice(1) : values,
        caller: context,
        outer: origin.context,
      };
      const results = resultsOf(fn).map((result) =>
        // A chained method returns its receiver, which may be of a class that extends the method's.
        result.kind === ts.SyntaxKind.ThisKeyword && owner ? this.valueOf(owner, context) : this.valueOf(result, inner),
      );
      const result = anyOf(results);
      return isAbsent(result) || result === "given" ? "unread" : result;
    });
  }
}
