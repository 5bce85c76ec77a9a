// From a call or a reference to the documentation of what it calls.
import { keysIn } from "../../../runtime/keywords";
import { defaultAmong } from "../../../runtime/merge";
import type { Note } from "../../../runtime/notes";
import { callableOf } from "../callables/callable";
import { asComponent } from "../callables/components";
import { docHostsOfCallee, docHostsOfValue } from "../callables/doc-hosts";
import { functionParameterOf } from "../callables/lists/given-function";
import type { Scope } from "../../engine/checker/scope";
import { isItsOwnDefaultExport } from "../interpreter/search/wrappers";
import { literalIn } from "../readers/keywords/key-places";
import { hasSignatures } from "../readers/keywords/option-types";
import type { Given } from "../readers/reader";
import { type Variant, variantsAtCall } from "../readers/variants";
import { type Checker, joinedSignaturesOf, ts } from "../../engine/syntax/compiler";
import { isCompiledMarkup } from "../../engine/syntax/components";
import { isFunctionLiteral, unwrap } from "../../engine/syntax/nodes";
import { type Call, type CallOrTag, type CallSite, type Slot, calleeOf, isCall, valuesOf } from "./call-site";
import { frameworkComponentAt } from "./framework-components";
import { mayLackGlobal } from "./missing-globals";
import { chooseVariant } from "./overloads";
import { widthOf } from "./positions";
import { wrappedComponentOf } from "./untyped-components";
import { HAS_POSITIONS } from "./should-show";
import { classBehindMixins } from "../readers/positions/factories";

export interface ResolvedCall {
  /** Every overload, documented or not. Empty when none is worth showing. */
  variants: readonly Variant[];
  chosen: number;
  /** Whether other arguments, with no object literal among them, could give other variants or choose another. */
  dependsOnArguments: boolean;
}

/** The overloads as the checker has them for this call, and the one that it picks. */
interface CheckersChoice {
  candidates: readonly ts.Signature[];
  resolved?: ts.Signature;
}

const NOT_ASKED: CheckersChoice = { candidates: [] };
const NOTHING: ResolvedCall = { variants: [], chosen: 0, dependsOnArguments: false };

/** The signatures that a call can use, before its arguments are looked at. */
export function signaturesOf(scope: Scope, call: Call): readonly ts.Signature[] {
  return signaturesIn(typeOfValue(scope, call.expression), call);
}

function signaturesIn(type: ts.Type, call: CallOrTag): readonly ts.Signature[] {
  const mayConstruct = ts.isCallExpression(call)
    ? call.expression.kind === ts.SyntaxKind.SuperKeyword
    : !ts.isTaggedTemplateExpression(call);
  const constructors = mayConstruct ? type.getConstructSignatures() : [];
  // A tag may name a function, and JavaScript may use `new` on one.
  return constructors.length > 0 ? constructors : type.getCallSignatures();
}

/** With `site`, the call is being written, and a comma at its end asks for room for one more value. */
export function resolveCall(scope: Scope, call: CallOrTag, site?: CallSite, shouldShow = HAS_POSITIONS): ResolvedCall {
  const callee = calleeOf(call);
  if (!callee || isCompiledMarkup(call)) return NOTHING;
  const { checker } = scope;
  const slots = site?.slots ?? valuesOf(call);
  const isTag = ts.isJsxOpeningLikeElement(call);
  const type = isTag ? typeOfComponent(scope, callee) : typeOfValue(scope, callee);
  const component = isTag && frameworkComponentAt(scope, callee, type);
  if (component)
    return { ...NOTHING, variants: variantsAtCall(component, { values: slots }).filter((each) => shouldShow(each)) };
  const own = signaturesIn(type, call);
  const base =
    ts.isNewExpression(call) && own.length === 1 && !own[0]?.declaration ? classBehindMixins(scope, callee) : undefined;
  const signatures = base ? signaturesIn(typeOfValue(scope, base), call) : own;
  if (signatures.length === 0) return NOTHING;
  const spread = slots.findIndex((slot) => slot && ts.isSpreadElement(slot));
  const given = { values: slots.slice(0, spread < 0 ? undefined : spread), active: site?.slots[site.active] };
  const read = readerOf(scope, callee, given);
  const declared = signatures.flatMap(read);
  // Checking the arguments can load many files, so it is skipped unless some overload has, or may gain, something to show.
  const mayChange = (variant: Variant): boolean =>
    mayGainPositions(variant) || (shouldShow !== HAS_POSITIONS && mayGainKeys(variant, call));
  const takesFunction = declared.some(({ callable }) => functionParameterOf(callable));
  if (!declared.some((variant) => mayChange(variant) || shouldShow(variant)))
    return { ...NOTHING, dependsOnArguments: takesFunction };

  // Only signature help shows the type arguments of a tag.
  const isGeneric = signatures[0]?.typeParameters !== undefined && (!isTag || site !== undefined);
  const isInferred = signatures.length > 1 || isGeneric;
  const mayBeRefused =
    site !== undefined &&
    (isTag ? type !== typeOfValue(scope, callee) : ts.isNewExpression(call) && mayRefuseNew(type, signatures));
  const { resolved, candidates } = !base && (isInferred || mayBeRefused) ? askChecker(checker, call, site) : NOT_ASKED;
  if (!base && mayBeRefused && candidates.length === 0) return NOTHING;
  // The checker has compared the attributes with each overload, and no list of values needs counting.
  const values = isTag ? [undefined] : slots;
  const lists = (candidates.length > 0 ? candidates : signatures).map(read);
  const variants = lists.flatMap((each) =>
    each[0]?.isAlternative ? (each[chooseVariant(checker, each, values, undefined)] ?? []) : each,
  );
  const dependsOnArguments = isInferred || takesFunction || declared.length > 1 || declared.some(countsFromItsEnd);
  // Ours replaces TypeScript's help, so if one overload cannot be shown, none is.
  if (!variants.some((variant) => shouldShow(variant)) || !lists.every((each) => canBeShown(each, read)))
    return { ...NOTHING, dependsOnArguments };
  return { variants, chosen: chooseVariant(checker, variants, values, resolved), dependsOnArguments };
}

function askChecker(checker: Checker, call: CallOrTag, site: CallSite | undefined): CheckersChoice {
  const candidates: ts.Signature[] = [];
  const resolved = site
    ? checker.getResolvedSignatureForSignatureHelp(call, candidates, countOf(checker, site.slots))
    : checker.getResolvedSignature(call, candidates);
  return { resolved, candidates };
}

/** The overload that a call uses, if there is something to say about it. */
export function documentedCallee(
  scope: Scope,
  call: CallOrTag,
  site?: CallSite,
  shouldShow = HAS_POSITIONS,
): Variant | undefined {
  const { variants, chosen } = resolveCall(scope, call, site, shouldShow);
  const variant = variants[chosen];
  return variant && shouldShow(variant) ? variant : undefined;
}

/** The documented overloads of a function or class that is named without being called. */
export function resolveReference(scope: Scope, reference: ts.Expression, shouldShow = HAS_POSITIONS): Variant[] {
  const type = typeOfValue(scope, reference);
  const component = shouldShow !== HAS_POSITIONS && frameworkComponentAt(scope, reference, type);
  if (component) return variantsAtCall(component, { values: [] }).filter((variant) => shouldShow(variant));
  const signatures = [...type.getCallSignatures(), ...type.getConstructSignatures()];
  if (signatures.length === 0) return [];
  const read = readerOf(scope, reference, { values: [] });
  const lists = signatures.map(read);
  const shown = lists.flat().filter((variant) => shouldShow(variant));
  return shown.length > 0 && lists.every((each) => canBeShown(each, read)) ? shown : [];
}

function typeOfValue(scope: Scope, expression: ts.Expression): ts.Type {
  const { checker } = scope;
  const type = checker.getTypeAtLocation(expression);
  if (!(type.flags & ts.TypeFlags.Any))
    return typeOfCallableModule(scope, expression, type) ?? checker.getNonNullableType(type);
  if (mayLackGlobal(scope, expression)) scope.widen();
  // Where the library is not installed, the checker cannot know that a describe call returns its target.
  const isUnresolved = type !== checker.getAnyType() && unwrap(expression) === expression;
  const origin = isUnresolved ? docHostsOfValue(scope, expression).at(-1) : undefined;
  return origin && (isFunctionLiteral(origin) || ts.isFunctionDeclaration(origin))
    ? checker.getTypeAtLocation(origin)
    : type;
}

/** A module that is declared to have a default export may be that function too, for the sake of `require`. */
function typeOfCallableModule(scope: Scope, expression: ts.Expression, type: ts.Type): ts.Type | undefined {
  const isModule =
    ((type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.ValueModule) !== 0 && type.getCallSignatures().length === 0;
  const main = isModule ? type.getProperty("default") : undefined;
  return main && isItsOwnDefaultExport(scope, expression) ? scope.checker.getTypeOfSymbol(main) : undefined;
}

/** With no types for the library, what `memo` or `forwardRef` returns has no signature. The function in it has. */
export function typeOfComponent(scope: Scope, name: ts.Expression): ts.Type {
  const type = typeOfValue(scope, name);
  const inner = hasSignatures(type) ? undefined : wrappedComponentOf(scope, name);
  return inner ? typeOfValue(scope, inner) : type;
}

/** TypeScript has no help for a class that is abstract, or whose constructor is out of reach. */
function mayRefuseNew(type: ts.Type, signatures: readonly ts.Signature[]): boolean {
  const { Private, Protected, Abstract } = ts.ModifierFlags;
  const owner = type.getSymbol()?.valueDeclaration;
  return [owner, ...signatures.map(({ declaration }) => declaration)].some(
    (node) => node && ts.getCombinedModifierFlags(node) & (Private | Protected | Abstract),
  );
}

type Read = (signature: ts.Signature) => Variant[];

/** Reads each signature of one callee once. */
function readerOf(scope: Scope, callee: ts.Expression, given: Given): Read {
  const docHosts = docHostsOfCallee(scope, callee);
  const known = new Map<ts.Signature, Variant[]>();
  return (signature) => {
    const callable = known.has(signature) ? undefined : callableOf(scope, signature, docHosts);
    if (callable) known.set(signature, variantsAtCall(asComponent({ ...callable, callee }, docHosts), given));
    return known.get(signature) ?? [];
  };
}

/** For `(a: A | B).send(`, the checker gives the signature of `A.send`. It is shown only if `B.send` is documented alike. */
function canBeShown([first]: readonly Variant[], read: Read): boolean {
  return (
    first !== undefined &&
    new Set(joinedSignaturesOf(first.callable.signature).map((member) => fingerprintOf(read(member)))).size <= 1
  );
}

function fingerprintOf(variants: readonly Variant[]): string {
  const keyDefaults = (notes: Note[]): unknown =>
    keysIn(notes).map((key) => [key.name, defaultAmong(key.notes)?.defaultValue]);
  return JSON.stringify(
    variants.map(({ documentation, keyNotes }) => [
      documentation.arguments,
      documentation.arglist,
      keyNotes.map(keyDefaults),
    ]),
  );
}

function countOf(checker: ts.TypeChecker, slots: readonly Slot[]): number {
  return slots.length === 1 && !slots[0] ? 0 : slots.reduce((sum, slot) => sum + widthOf(checker, slot).least, 0);
}

function countsFromItsEnd({ sources }: Variant): boolean {
  return sources.some(({ trailing }) => trailing?.length);
}

/** A list such as `...args: A` has positions only once `A` is inferred from the call. */
function mayGainPositions({ callable: { scope, signature, rest } }: Variant): boolean {
  const isGeneric = signature.typeParameters !== undefined && rest !== undefined;
  return isGeneric && !scope.checker.isArrayType(scope.checker.getTypeOfSymbol(rest.symbol));
}

/** In a generic function, a literal or a parameter such as `options: Table[K]` has its keys only once the call is inferred. */
function mayGainKeys({ callable: { signature, parameters } }: Variant, call: CallOrTag): boolean {
  // Nearly every tag has attributes, and checking those of a generic component is costly.
  if (!signature.typeParameters || !isCall(call)) return false;
  const isLookedUp = parameters.some(({ node }) => node?.type && ts.isIndexedAccessTypeNode(node.type));
  return isLookedUp || call.typeArguments !== undefined || (call.arguments?.some(literalIn) ?? false);
}
