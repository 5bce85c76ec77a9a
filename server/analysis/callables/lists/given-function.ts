// In `later(ship, "Oslo", 2)`, the list's values are for a function that the same call gives.
import type { Scope } from "../../../engine/checker/scope";
import { isLib } from "../../../engine/checker/standard-library";
import { hasRestParameter, ts } from "../../../engine/syntax/compiler";
import { declarationsOf } from "../../../engine/syntax/lexical-scopes";
import { nameOfDeclaration, parametersOf, unwrap } from "../../../engine/syntax/nodes";
import { isReassigned } from "../../expressions/mutation";
import { type Callable, callableOf, onlyCallableOf } from "../callable";
import { receiverOfList } from "./list-receiver";
import { tuplesOf, unionMembersOf } from "../tuples";

const { Call, Construct } = ts.SignatureKind;

/** The ordinary parameter that takes the function. */
interface FunctionParameter {
  index: number;
  kind: ts.SignatureKind;
  /** How many values that function gets before the list's. */
  skipped: number;
}

export interface GivenFunction {
  lender: Callable;
  /** The ordinary parameter that takes it. */
  index: number;
  skipped: number;
}

/** The platform declares the lists of most of these as `any[]`. */
const SCHEDULERS = new Set(["setTimeout", "setInterval", "setImmediate", "nextTick"]);
export const LISTS_OF_FUNCTIONS = new Map([
  ["Parameters", Call],
  ["ConstructorParameters", Construct],
]);
const MOST_WRAPPERS = 3;

/** Only once the call has reached the list, so that `setTimeout(done, 10)` gets no card. */
export function givenFunctionOf(
  callable: Callable,
  values: readonly (ts.Expression | undefined)[],
): GivenFunction | undefined {
  const parameter = values.length > callable.parameters.length ? functionParameterOf(callable) : undefined;
  const value = parameter && values[parameter.index];
  const lender = value && onlyCallableOf(callable.scope, value, parameter.kind);
  const takesValues = lender && (lender.hasList || lender.parameters.length > parameter.skipped);
  return takesValues && tuplesOf(lender).length < 2
    ? { lender, index: parameter.index, skipped: parameter.skipped }
    : undefined;
}

export function functionParameterOf(callable: Callable, depth = 0): FunctionParameter | undefined {
  if (!callable.rest?.node || callable.parameters.length === 0) return undefined;
  return ofScheduler(callable) ?? byTypes(callable) ?? byBody(callable, depth);
}

function ofScheduler({ declaration }: Callable): FunctionParameter | undefined {
  const file = declaration.getSourceFile();
  const isPlatforms = isLib(file) || file.fileName.includes("/@types/node/");
  return isPlatforms && SCHEDULERS.has(nameOfDeclaration(declaration) ?? "")
    ? { index: 0, kind: Call, skipped: 0 }
    : undefined;
}

/** `job: (...values: A) => void, ...args: A`, or `job: F, ...args: Parameters<F>`. */
function byTypes({ scope: { checker }, parameters, rest }: Callable): FunctionParameter | undefined {
  const list = rest?.node && withoutWrappers(checker, checker.getTypeAtLocation(rest.node));
  const kindOfAlias = LISTS_OF_FUNCTIONS.get(list?.aliasSymbol?.name ?? "");
  const shared = kindOfAlias === undefined ? list : list?.aliasTypeArguments?.[0];
  if (!shared?.isTypeParameter()) return undefined;
  const takers = parameters.flatMap(({ node }, index) =>
    unionMembersOf(node && checker.getTypeAtLocation(node)).flatMap((type): FunctionParameter[] => {
      if (kindOfAlias !== undefined) return type === shared ? [{ index, kind: kindOfAlias, skipped: 0 }] : [];
      return [Call, Construct].flatMap((kind) =>
        checker.getSignaturesOfType(checker.getApparentType(type), kind).flatMap((signature) => {
          const last = hasRestParameter(signature) ? signature.parameters.at(-1) : undefined;
          const takesList = last && withoutWrappers(checker, checker.getTypeOfSymbol(last)) === shared;
          return takesList ? { index, kind, skipped: signature.parameters.length - 1 } : [];
        }),
      );
    }),
  );
  // Where two functions get the values, neither names them.
  return new Set(takers.map(({ index }) => index)).size === 1 ? takers[0] : undefined;
}

/** `A`, for `NoInfer<A>`, `Readonly<A>` and `[...A]`. */
function withoutWrappers(checker: ts.TypeChecker, type: ts.Type): ts.Type {
  if (type.flags & ts.TypeFlags.Substitution) return (type as ts.SubstitutionType).baseType;
  if (type.aliasSymbol?.name === "Readonly") return type.aliasTypeArguments?.[0] ?? type;
  if (!checker.isTupleType(type)) return type;
  const [first, ...others] = (type as ts.TupleTypeReference).target.elementFlags;
  const isSpread = first === ts.ElementFlags.Variadic && others.length === 0;
  return (isSpread && checker.getTypeArguments(type as ts.TypeReference)[0]) || type;
}

/** `job(...args)`, or `setTimeout(job, 10, ...args)`, where no type says so. */
function byBody(callable: Callable, depth: number): FunctionParameter | undefined {
  const receiver = depth < MOST_WRAPPERS && tuplesOf(callable).length === 0 ? receiverOfList(callable) : undefined;
  if (!receiver || receiver.before.some(({ spread }) => spread)) return undefined;
  const { callee, before, constructs } = receiver;
  const index = indexOfParameter(callable, callee);
  if (index >= 0) return { index, kind: constructs ? Construct : Call, skipped: before.length };
  if (!before.some(({ value }) => indexOfParameter(callable, value) >= 0)) return undefined;
  for (const inner of callablesOf(callable.scope, callee)) {
    const parameter = inner.parameters.length <= before.length ? functionParameterOf(inner, depth + 1) : undefined;
    const own = parameter ? indexOfParameter(callable, before[parameter.index]?.value) : -1;
    if (parameter && own >= 0)
      return { ...parameter, index: own, skipped: parameter.skipped + before.length - inner.parameters.length };
  }
  return undefined;
}

function callablesOf(scope: Scope, callee: ts.Expression): Callable[] {
  const signatures = scope.checker.getTypeAtLocation(callee).getCallSignatures();
  return signatures.flatMap((signature) => callableOf(scope, signature) ?? []);
}

/** Which ordinary parameter a value is sure to be, or -1. */
function indexOfParameter({ implementation }: Callable, value: ts.Expression | undefined): number {
  const name = value && unwrap(value);
  const [declaration] = name && ts.isIdentifier(name) ? declarationsOf(name) : [];
  if (!implementation || !declaration || !ts.isParameter(declaration) || isReassigned(declaration)) return -1;
  return parametersOf(implementation).indexOf(declaration);
}
