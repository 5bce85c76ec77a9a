// Which of the assignments to a member of some name are to this very object, as `Bell.prototype.ring = ...` is to `Bell`.
import { ts } from "../../engine/syntax/compiler";
import { declarationsOfName, referencesTo, resultsOf } from "../../engine/syntax/lexical-scopes";
import { isAssignment, isStatic, lastNameOf, unwrap, wrapped } from "../../engine/syntax/nodes";
import { nodeAt } from "../../engine/syntax/occurrences";
import { TreeMap } from "../../engine/syntax/tree-map";
import { isModelCode } from "../libraries/libraries";
import { type Attachment, attachmentsNamed, finalValueOf, isRebinding, ownerIn } from "./assignments";
import type { Finder } from "./finder";
import { isSureToRun } from "./names";
import {
  type CallContext,
  type Origin,
  type Resolution,
  anyOf,
  eachChanged,
  isRunnable,
  isSameOrigin,
  originsIn,
} from "./resolution";

const knownUses = new TreeMap<ts.Node[]>();

export class AttachmentSearch {
  /** An owner's own name may be the one that is looked for, as in `a.a = 1`. */
  private readonly underWay = new Set<Attachment>();

  constructor(private readonly finder: Finder) {}

  /** It looks in the file that makes the object, and in each file that holds it in a variable on its way here. */
  valuesOf(target: Origin, name: string, counts: (attachment: Attachment) => boolean = () => true): Resolution {
    const places = [target.node, ...(target.holders ?? []).map(({ declaration }) => declaration)];
    const attached = [...new Set(places.map((node) => node.getSourceFile()))]
      .flatMap((file) => attachmentsNamed(name, file))
      .filter((attachment) => !isRebinding(attachment, name) && counts(attachment))
      .map((attachment) => ({ attachment, context: contextOf(attachment, target) }))
      .filter(({ attachment, context }) => this.isTo(target, attachment, context));
    const values = anyOf(
      attached.map(({ attachment: { owner, value, isGetter }, context }) => {
        const written = value && isGetter ? resultsOf(value)[0] : value;
        if (!written) return "doubtful";
        const isSure = isSureToRun(owner, [target.node, ...(context ? [context.fn] : [])]);
        return eachChanged(this.finder.valueOf(written, context), () => (isSure ? {} : { mayBeUnset: true }));
      }),
    );
    const isReplaced = attached.length > 1 && originsIn(values).length !== 1;
    return isReplaced && !ts.isSourceFile(target.node) ? "doubtful" : values;
  }

  private isTo(target: Origin, attachment: Attachment, context?: CallContext): boolean {
    if (this.underWay.has(attachment) || !mayLeadTo(target, attachment.owner)) return false;
    this.underWay.add(attachment);
    const isMatch = originsIn(this.finder.valueOf(attachment.owner, context)).some((owner) =>
      isSameOrigin({ ...owner, isInstance: attachment.isOnPrototype || owner.isInstance }, target),
    );
    this.underWay.delete(attachment);
    const helpers = isMatch && attachment.helper ? originsIn(this.finder.valueOf(attachment.helper)) : [];
    return isMatch && (!attachment.helper || helpers.some(({ node, global }) => global ?? isModelCode(node)));
  }
}

/** What the functions that an object is handed to attach to it, as after `addFiring(Oven)`. */
export function attachedByHelpers(finder: Finder, target: Origin, name: string): Resolution {
  const holders = (target.holders ?? []).flatMap(({ declaration, context }) =>
    usesAsWhole(declaration).flatMap((use) => {
      const call = use.parent;
      if (!ts.isCallExpression(call) || !ts.isExpressionStatement(call.parent)) return [];
      return originsIn(finder.callablesIn(finder.valueOf(call.expression, context))).flatMap((helper) => {
        const fn = helper.node;
        const index = call.arguments.indexOf(use as ts.Expression);
        const parameter = isRunnable(helper) && ts.isFunctionLike(fn) ? fn.parameters[index] : undefined;
        const inner = { fn, call, values: call.arguments, caller: context, outer: helper.context };
        return parameter ? [{ declaration: parameter, context: inner }] : [];
      });
    }),
  );
  return holders.length > 0 ? finder.attachedTo({ ...target, holders }, name) : [];
}

/** Whether a loop such as `api[name] = logged(api[name])` may have replaced any method. */
export function hasComputedReplacement(target: Origin): boolean {
  // Classes often get further methods in this way, so there it counts only if the old member is part of the new.
  return unnamedWritesTo(target).some(
    (write) =>
      ts.isObjectLiteralExpression(target.node) ||
      (isAssignment(write) && write.right.getText().includes(write.left.getText())),
  );
}

/** The writes that may be to any member: `a[name] = b`, and `Object.assign(a, b)` where `b` is not written out. */
export function unnamedWritesTo({ node, holders = [], isInstance }: Origin): ts.Node[] {
  const selves = ts.isClassLike(node) && !isInstance ? node.members.filter(isStatic).flatMap(indexedThisIn) : [];
  return [...selves, ...holders.flatMap(({ declaration }) => usesAsWhole(declaration))].flatMap(
    ({ parent }): ts.Node[] => {
      if (ts.isCallExpression(parent) && parent.expression.getText() === "Object.assign")
        return parent.arguments.slice(1).every((source) => ts.isObjectLiteralExpression(source)) ? [] : [parent];
      const isComputed =
        ts.isElementAccessExpression(parent) &&
        !lastNameOf(parent) &&
        !/^Symbol\b/.test(parent.argumentExpression.getText());
      return isComputed && isAssignment(parent.parent) && parent.parent.left === parent ? [parent.parent] : [];
    },
  );
}

function indexedThisIn(member: ts.Node): ts.Node[] {
  return Array.from(member.getFullText().matchAll(/\bthis\[/g), ({ index }) => nodeAt(member, member.pos + index));
}

/** Where a variable, or its `prototype`, is indexed or is a first argument. */
function usesAsWhole(declaration: ts.Node): ts.Node[] {
  const pattern = (word: string): string =>
    String.raw`${word}(?:(?=(?:\.prototype)?\[[^\n]{1,80}\]\s*=[^=])|(?<=\([\w$]+)(?=(?:\.prototype)?[,)]))`;
  return knownUses.getOrCreate(declaration, () =>
    referencesTo(declaration, pattern).map((use) =>
      wrapped(ts.isPropertyAccessExpression(use.parent) ? use.parent : use),
    ),
  );
}

/** An attachment to a variable that holds the object is in the call that the variable is in. */
function contextOf({ owner }: Attachment, target: Origin): CallContext | undefined {
  const root = rootOf(owner);
  const [declaration] = ts.isIdentifier(root) ? declarationsOfName(root.text, root) : [];
  return target.holders?.find((holder) => holder.declaration === declaration)?.context ?? target.context;
}

/** Spares following an owner that cannot be the target. Those that begin with a call or another's `this` are many. */
function mayLeadTo({ node }: Origin, owner: ts.Expression): boolean {
  const root = rootOf(owner);
  if (root.kind !== ts.SyntaxKind.ThisKeyword) return ts.isIdentifier(root);
  const isInside = root.pos >= node.pos && root.end <= node.end;
  return root.getSourceFile() === node.getSourceFile() && (isInside || root === unwrap(owner));
}

/** The `a` of `a.b.c`. */
function rootOf(expression: ts.Expression): ts.Expression {
  let root = finalValueOf(expression);
  for (let inner = ownerIn(root); inner; inner = ownerIn(root)) root = finalValueOf(inner);
  return root;
}
