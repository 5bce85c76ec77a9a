// From a call or a reference to the documentation of what it calls.
import { callableOf } from "../callables/callable";
import { docHostsOfValue } from "../callables/doc-hosts";
import type { Scope } from "../checker/scope";
import { type Variant, variantsOf } from "../sources/variants";
import { joinedSignaturesOf, ts } from "../syntax/compiler";
import { isFunctionLiteral, unwrap } from "../syntax/nodes";
import type { Call, Slot } from "./call-site";
import { chooseVariant } from "./overloads";
import { widthOf } from "./positions";

export interface Resolution {
  /** Every overload, documented or not. Empty when none has anything to add to TypeScript's own help. */
  variants: readonly Variant[];
  chosen: number;
  /** Whether other arguments could give other variants, or choose another. */
  dependsOnArguments: boolean;
}

const NOTHING: Resolution = { variants: [], chosen: 0, dependsOnArguments: false };

/** The signatures that a call can use, before its arguments are looked at. */
export function signaturesOf(scope: Scope, call: Call): readonly ts.Signature[] {
  const constructs = ts.isNewExpression(call) || call.expression.kind === ts.SyntaxKind.SuperKeyword;
  const type = typeOfValue(scope, call.expression);
  const own = constructs ? type.getConstructSignatures() : type.getCallSignatures();
  // JavaScript may use `new` on a plain function.
  return own.length === 0 && constructs ? type.getCallSignatures() : own;
}

/** With `typed`, the call is being written, and a comma at its end asks for room for one more value. */
export function resolveCall(scope: Scope, call: Call, typed?: readonly Slot[]): Resolution {
  const slots = typed ?? call.arguments ?? [];
  const signatures = signaturesOf(scope, call);
  if (signatures.length === 0) return NOTHING;
  const docHosts = docHostsOfCallee(scope, call);
  const declared = variantsOfAll(scope, signatures, docHosts);
  // Checking the arguments can load many files, so it waits until there is a reason.
  if (!declared.some(mayAdd)) return NOTHING;
  if (!needsInference(signatures)) {
    const chosen = chooseVariant(scope.checker, declared, slots, undefined);
    return { variants: declared, chosen, dependsOnArguments: declared.length > 1 || declared.some(countsFromItsEnd) };
  }

  const candidates: ts.Signature[] = [];
  const resolved = typed
    ? scope.checker.getResolvedSignatureForSignatureHelp(call, candidates, countOf(scope.checker, typed))
    : scope.checker.getResolvedSignature(call, candidates);
  const variants = candidates.length > 0 ? variantsOfAll(scope, candidates, docHosts) : declared;
  if (!variants.some((variant) => variant.adds)) return { ...NOTHING, dependsOnArguments: true };
  return { variants, chosen: chooseVariant(scope.checker, variants, slots, resolved), dependsOnArguments: true };
}

/** The overload that a call uses, if there is something to say about it. */
export function documentedCallee(scope: Scope, call: Call, slots?: readonly Slot[]): Variant | undefined {
  const { variants, chosen } = resolveCall(scope, call, slots);
  const variant = variants[chosen];
  return variant?.adds ? variant : undefined;
}

/** The documented overloads of a function or class that is named without being called. */
export function resolveReference(scope: Scope, reference: ts.Expression): Variant[] {
  const type = typeOfValue(scope, reference);
  const signatures = [...type.getCallSignatures(), ...type.getConstructSignatures()];
  if (signatures.length === 0) return [];
  return variantsOfAll(scope, signatures, docHostsOfValue(scope, reference)).filter((variant) => variant.adds);
}

function typeOfValue(scope: Scope, expression: ts.Expression): ts.Type {
  const { checker } = scope;
  const type = checker.getTypeAtLocation(expression);
  if (!(type.flags & ts.TypeFlags.Any)) return checker.getNonNullableType(type);
  scope.widen();
  // Where the library is not installed, the checker cannot know that a describe call returns its target.
  const isUnresolved = type !== checker.getAnyType() && unwrap(expression) === expression;
  const origin = isUnresolved ? docHostsOfValue(scope, expression).at(-1) : undefined;
  return origin && (isFunctionLiteral(origin) || ts.isFunctionDeclaration(origin))
    ? checker.getTypeAtLocation(origin)
    : type;
}

function docHostsOfCallee(scope: Scope, call: Call): ts.Node[] {
  const isSuper = call.expression.kind === ts.SyntaxKind.SuperKeyword;
  const owner = isSuper ? ts.findAncestor(call, ts.isClassLike) : undefined;
  const callee = owner?.heritageClauses?.[0]?.types[0]?.expression ?? call.expression;
  // A cast says that the value is to be taken for something else.
  const isCast = ts.isParenthesizedExpression(callee) && ts.isAssertionExpression(callee.expression);
  return isCast ? [] : docHostsOfValue(scope, callee);
}

function variantsOfAll(scope: Scope, signatures: readonly ts.Signature[], docHosts: readonly ts.Node[]): Variant[] {
  const read = (signature: ts.Signature): Variant[] => {
    const callable = callableOf(scope, signature, docHosts);
    return callable ? variantsOf(callable) : [];
  };
  const perSignature = signatures.map((signature) => {
    const variants = read(signature);
    // On a union of receivers the checker shows the first member's signature, though any member may be called.
    const members = joinedSignaturesOf(signature);
    const sayings = variants.some(({ adds }) => adds) ? members.map((member) => saying(read(member))) : [];
    if (new Set(sayings).size > 1) for (const variant of variants) variant.adds = false;
    return variants;
  });
  // Ours replaces TypeScript's help, so if one overload cannot be shown, none is.
  return perSignature.some((variants) => variants.length === 0) ? [] : perSignature.flat();
}

function saying(variants: readonly Variant[]): string {
  return JSON.stringify(variants.map(({ documentation }) => [documentation.arguments, documentation.arglist]));
}

function countOf(checker: ts.TypeChecker, slots: readonly Slot[]): number {
  return slots.length === 1 && !slots[0] ? 0 : slots.reduce((sum, slot) => sum + widthOf(checker, slot).least, 0);
}

function countsFromItsEnd({ sources }: Variant): boolean {
  return sources.some(({ trailing }) => trailing?.length);
}

function needsInference(signatures: readonly ts.Signature[]): boolean {
  return signatures.length > 1 || signatures[0]?.typeParameters !== undefined;
}

/** A list such as `...args: A` has positions only once `A` is inferred from the call. */
function mayAdd({ adds, callable: { scope, signature, rest } }: Variant): boolean {
  const isInferred =
    signature.typeParameters && rest && !scope.checker.isArrayType(scope.checker.getTypeOfSymbol(rest.symbol));
  return adds || isInferred === true;
}
