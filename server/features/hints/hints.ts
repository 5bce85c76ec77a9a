import {
  type Call,
  callableOf,
  docHostsOfCallee,
  documentedCallee,
  isCall,
  rowsOfValues,
  signaturesOf,
  widthOf,
} from "../../analysis/api";
import type { Scope } from "../../engine/checker/scope";
import { eachDescendant, hasRestParameter, ts } from "../../engine/syntax/compiler";
import { lastNameOf, unwrap } from "../../engine/syntax/nodes";
import { type Point, type Range, offsetOf, rangeOf } from "../../engine/syntax/ranges";
import type { Workspace } from "../../engine/workspace/workspace";
import { uninferredTypesOf } from "./uninferred-types";

export interface Hint {
  position: Point;
  label: string;
}

/** Which arguments TypeScript's own parameter name hints are on for. */
export type BuiltInHints = "none" | "literals" | "all";

export async function hints(
  workspace: Workspace,
  path: string,
  range: Range,
  builtIn: BuiltInHints,
  isCancelled?: () => boolean,
): Promise<Hint[] | undefined> {
  let [start, end] = [0, 0];
  const within = (node: ts.Node): boolean => node.end >= start && node.pos <= end;
  const hasValueWithin = (node: ts.Node): node is Call => isCall(node) && (node.arguments?.some(within) ?? false);
  const callsIn = (file: ts.SourceFile): Iterable<Call> => {
    [start, end] = [offsetOf(file, range.start), offsetOf(file, range.end)];
    return eachDescendant(file, hasValueWithin, within);
  };
  return workspace.questions.askEach(path, callsIn, (scope, call) => hintsFor(scope, call, builtIn, within), {
    isCancelled,
  });
}

function hintsFor(scope: Scope, call: Call, builtIn: BuiltInHints, isWanted: (value: ts.Node) => boolean): Hint[] {
  const { checker } = scope;
  const variant = mayHaveList(scope, call) ? documentedCallee(scope, call) : undefined;
  if (!variant) return [];
  const values = call.arguments ?? [];
  const rows = rowsOfValues(checker, variant, values, variant.documentationOfPositions);
  let passed = 0;
  return values.flatMap((value, slot) => {
    const index = passed;
    passed += widthOf(checker, value).least;
    const row = rows[slot];
    const isNamed =
      row?.role === "remaining" ? rows[slot - 1] !== row : row?.role === "position" && !ts.isSpreadElement(value);
    if (!row || !isNamed || row.unnamed || !isWanted(value)) return [];
    if (lastNameOf(ts.isSpreadElement(value) ? value.expression : value)?.text === row.name) return [];
    const isBuiltInOn = builtIn === "all" || (builtIn === "literals" && isLiteral(value));
    const shown = isBuiltInOn && checker.getParameterIdentifierInfoAtPosition(variant.callable.signature, index);
    return shown && shown.parameterName === row.name
      ? []
      : [{ position: rangeOf(value).start, label: `${row.label}:` }];
  });
}

/** Only the values in a list get hints. Most calls are ruled out here, before any reader runs. */
function mayHaveList(scope: Scope, call: Call): boolean {
  if (isDeclaredWithoutList(scope, call)) return false;
  const signatures = signaturesOf(scope, call);
  if (signatures.some(hasRestParameter)) return true;
  const docHosts = signatures.length > 0 ? docHostsOfCallee(scope, call.expression) : [];
  return signatures.some((signature) => callableOf(scope, signature, docHosts)?.hasList);
}

/** Type arguments cannot give a list to a function that is declared without one. */
function isDeclaredWithoutList(scope: Scope, call: Call): boolean {
  const types = ts.isCallExpression(call) ? uninferredTypesOf(scope, call.expression) : undefined;
  const hasNoList = (signature: ts.Signature): boolean => callableOf(scope, signature)?.hasList === false;
  const signatures = types?.map((type) => type.getCallSignatures());
  return signatures?.every((each) => each.length > 0 && each.every(hasNoList)) ?? false;
}

/** What TypeScript's "literals" setting counts as one. */
function isLiteral(value: ts.Expression): boolean {
  const inner = ts.isPrefixUnaryExpression(value) ? value.operand : unwrap(value);
  const isWord = /^(true|false|null|undefined|NaN|Infinity)$/.test(inner.getText());
  return isWord || ts.isLiteralExpression(inner) || ts.isTemplateExpression(inner);
}
