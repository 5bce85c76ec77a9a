// Checks of the values in a call against a list that decorators describe.
import { REMAINING, isClosed } from "../../../runtime/model";
import { type Row, fillableRows, isSameRow } from "../../../runtime/layout/rows";
import {
  type Call,
  type Variant,
  applicationsTo,
  callableOf,
  docHostsOfCallee,
  fitOf,
  resolveCall,
  rowsFilledBy,
  signaturesOf,
  typeText,
  widthOf,
} from "../../analysis/api";
import type { Scope } from "../../engine/checker/scope";
import { ts } from "../../engine/syntax/compiler";
import { rangeBetween } from "../../engine/syntax/ranges";
import { type WrittenCall, subjectOf, winnersOf, writtenFor } from "../described/describe-target";
import { type Finding, finding } from "./finding";
import { mayHaveHiddenCalls } from "./hidden-calls";
import { checkKeyValues } from "./keywords";
import { typesMeantBy, valueMayBe } from "./type-overlap";

export function checkValues(scope: Scope, call: Call): Finding[] {
  const values = call.arguments ?? [];
  const variant = mayBeDescribed(scope, call) ? onlyFittingVariant(scope, call) : undefined;
  const written = variant ? writtenFor(scope, variant.callable.docHosts) : [];
  if (!variant || written.length === 0 || written.some(({ description }) => !description)) return [];
  const unknownSpread = values.findIndex((value) => !widthOf(scope.checker, value).isExact);
  const rows = rowsFilledBy(scope.checker, values, variant.documentation);
  const winners = winnersOf(written);
  const certain = values.slice(0, unknownSpread < 0 ? undefined : unknownSpread);
  const ofValues = (isPosition: boolean): Finding[] =>
    certain.flatMap((value, slot) =>
      (rows[slot]?.role === "position") === isPosition ? checkType(scope, value, rows[slot], winners) : [],
    );
  const isCounted = unknownSpread < 0 && written.some(({ member }) => member === "arglistitem");
  // These hold only if no item is described out of sight.
  const beyondItems = [...ofValues(false), ...(isCounted ? checkCount(scope, values, variant) : [])];
  const isInDoubt = beyondItems.length > 0 && mayHaveHiddenCalls(scope, variant.callable.docHosts);
  const fillable = fillableRows(variant.documentation);
  const ofKeys = certain.flatMap((value, slot) => {
    const index = fillable.findIndex((row) => isSameRow(row, rows[slot]));
    return checkKeyValues(scope, value, index, variant, written);
  });
  return [...ofValues(true), ...ofKeys, ...(isInDoubt ? [] : beyondItems)];
}

/** This needs neither the readers nor the types of the values. */
function mayBeDescribed(scope: Scope, call: Call): boolean {
  const signatures = signaturesOf(scope, call);
  const reachedThrough = signatures.length > 0 ? docHostsOfCallee(scope, call.expression) : [];
  return signatures.some(
    (signature) => applicationsTo(scope, callableOf(scope, signature, reachedThrough)?.docHosts ?? []).length > 0,
  );
}

/** A call that no overload accepts is TypeScript's to report, and one that several accept is not certain. */
function onlyFittingVariant(scope: Scope, call: Call): Variant | undefined {
  const { variants } = resolveCall(scope, call);
  const isJavaScript = call.flags & ts.NodeFlags.JavaScriptFile;
  const isChecked = scope.file.checkJsDirective?.enabled ?? (!isJavaScript || scope.compilerOptions.checkJs);
  if (!isChecked && variants.length === 1) return variants[0];
  const fitting = variants.filter((variant) => fitOf(scope.checker, variant, call.arguments ?? [], "strictly").accepts);
  return fitting.length === 1 ? fitting[0] : undefined;
}

function checkCount({ checker, file }: Scope, values: readonly ts.Expression[], { documentation }: Variant): Finding[] {
  const { arglist, name } = documentation;
  if (!arglist || !isClosed(arglist)) return [];
  const most = documentation.arguments.length + arglist.sequence.length;
  let count = 0;
  const [first, ...others] = values.filter((value) => (count += widthOf(checker, value).least) > most);
  if (!first) return [];
  const message =
    `${name} takes at most ${most} ${most === 1 ? "value" : "values"}, but this call has ${count}. ` +
    `Remove the extra ones, or describe them with position ${REMAINING}.`;
  return [finding("too-many-values", rangeBetween(file, first.getStart(), (others.at(-1) ?? first).end), message)];
}

function checkType(
  scope: Scope,
  value: ts.Expression,
  row: Row | undefined,
  winners: Map<string, WrittenCall>,
): Finding[] {
  if (!row || row.role === "parameter" || ts.isSpreadElement(value) || value.getText() === row.defaultValue) return [];
  const position = row.role === "position" ? Number(row.position) : REMAINING;
  const own = winners.get(subjectOf({ member: "arglistitem", position }))?.parts.types ?? [];
  const nodes =
    own.length === 0 && position === REMAINING
      ? (winners.get(subjectOf({ member: "arglist" }))?.parts.types ?? [])
      : own;
  const expected = nodes.flatMap((node) => typesMeantBy(scope, node));
  if (expected.length === 0 || valueMayBe(scope, value, expected)) return [];
  const actual = typeText(scope.checker, scope.checker.getTypeAtLocation(value));
  const message = `${row.name} takes ${row.expects.join(" | ")}, but this value has the type ${actual}. Check the order of the values.`;
  return [finding("wrong-type", value, message)];
}
