import { LAST_POSITION, REMAINING } from "../../../runtime/model";
import { type Member, callSiteAt, describeCallOf, fileMayDescribe, targetOf, variantsOf } from "../../analysis/api";
import type { Scope } from "../../engine/checker/scope";
import { ts } from "../../engine/syntax/compiler";
import { type Edit, type Range, rangeBetween } from "../../engine/syntax/ranges";
import { type DescribeTarget, describeTargetOf } from "../described/describe-target";
import { undescribedKeys } from "../described/described-keys";

export interface Completion {
  label: string;
  detail: string;
  /** What it replaces. */
  range: Range;
  /** What is inserted in place of the label, with tab stops. */
  snippet?: string;
  /** The import that it needs. */
  otherEdits?: Edit[];
}

/** The start of a first argument: an open string, or the digits of a position. */
const FIRST_ARGUMENT = /\(\s*(?:(["'`])([\w$.\u0080-\uffff-]*)|(-?\d*))$/;
const LOOK_AROUND = 200;

export function completions(scope: Scope, offset: number): Completion[] {
  const text = scope.file.written ?? scope.file.text;
  const [match, quote = "", word, digits] =
    FIRST_ARGUMENT.exec(text.slice(Math.max(0, offset - LOOK_AROUND), offset)) ?? [];
  if (!match || !fileMayDescribe(scope.file)) return [];

  const call = callSiteAt(scope.file, offset)?.call;
  const site = call?.parent;
  const isApplied = site && (ts.isDecorator(site) || ts.isCallExpression(site)) && site.expression === call;
  const member = isApplied ? describeCallOf(scope, site.expression)?.member : undefined;
  const target = isApplied && member ? targetOf(scope, site) : undefined;
  if (!member || !target) return [];

  const described = describeTargetOf(scope, target);
  const others = { ...described, written: described.written.filter((each) => each.call !== call) };
  const restOfLine = /^.*/.exec(text.slice(offset, offset + LOOK_AROUND))?.[0] ?? "";
  const tail = /^[\w$.\u0080-\uffff-]*/.exec(quote && !restOfLine.includes(quote) ? "" : restOfLine)?.[0] ?? "";
  const range = rangeBetween(scope.file, offset - (word ?? digits ?? "").length, offset + tail.length);
  const offers: Partial<Record<Member, typeof freeKeys>> = quote
    ? { argument: freeParameters, keyword: freeKeys }
    : { arglistitem: freePositions };
  return offers[member]?.(others).map((offer) => ({ ...offer, range })) ?? [];
}

function freeParameters({ callables, written }: DescribeTarget): Omit<Completion, "range">[] {
  const taken = written.filter(({ member }) => member === "argument").map(({ description }) => description?.name);
  const names = callables
    .flatMap(({ parameters }) => parameters)
    .filter(({ node }) => node && ts.isIdentifier(node.name))
    .map(({ name }) => name);
  return [...new Set(names)]
    .filter((name) => !taken.includes(name))
    .map((label) => ({ label, detail: "parameter not yet described" }));
}

function freeKeys({ callables, written }: DescribeTarget): Omit<Completion, "range">[] {
  const keys = callables.flatMap(variantsOf).flatMap((variant) => undescribedKeys(variant, written));
  return [...new Set(keys.map(({ name }) => name))]
    .filter((name) => !/["'`\\\n]/.test(name))
    .map((label) => ({ label, detail: "key not yet described" }));
}

function freePositions({ written }: DescribeTarget): Omit<Completion, "range">[] {
  const taken = new Set(written.map(({ description }) => description?.position));
  let next = 0;
  while (taken.has(next)) next++;
  return [
    ...(next <= LAST_POSITION ? [{ label: String(next), detail: "next free position" }] : []),
    ...(taken.has(REMAINING) ? [] : [{ label: String(REMAINING), detail: "all remaining values" }]),
  ];
}
