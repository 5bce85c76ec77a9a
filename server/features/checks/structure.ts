// Checks of a describe call against its target's parameters, and against the other calls on that target.
import { GAP_NAME } from "../../../runtime/model";
import type { Scope } from "../../engine/checker/scope";
import { variantsOf } from "../../analysis/api";
import { ts } from "../../engine/syntax/compiler";
import { describeNameIn, itemCall, quote, writingAt } from "../authoring/describe-code";
import { insertBeside } from "../authoring/placement";
import { type DescribeTarget, type WrittenCall, subjectOf, winnersOf } from "../described/describe-target";
import { misspellingOf } from "../described/similar-names";
import { type Finding, finding, replacement } from "./finding";
import { mayHaveHiddenCalls } from "./hidden-calls";
import { checkKeyword } from "./keywords";

export function checkStructure(scope: Scope, written: WrittenCall, described: DescribeTarget): Finding[] {
  if (written.member === "keyword") return checkKeyword(scope, written, described);
  const takesList = described.callables.some(({ hasList }) => hasList);
  const isAboutList = written.member === "arglist" || written.member === "arglistitem";
  if (isAboutList && described.callables.length > 0 && !takesList) {
    const advice = "Add one, such as ...args, or use describe.argument for an ordinary parameter.";
    return [finding("no-rest-parameter", written.call.expression, `This function has no rest parameter. ${advice}`)];
  }
  return [
    ...checkDuplicate(written, described),
    ...checkName(written, described),
    ...checkGap(scope, written, described),
  ];
}

function checkDuplicate({ description, parts, call, site }: WrittenCall, { written }: DescribeTarget): Finding[] {
  const subject = description && description.member !== "summary" && subjectOf(description);
  if (!subject || winnersOf(written).get(subject)?.site === site) return [];
  const message = `This has no effect, because ${subject} is described twice and the other call wins. Remove one of them.`;
  return [finding("duplicate", parts.position ?? parts.name ?? call.expression, message)];
}

function checkName({ description, parts }: WrittenCall, { callables, written }: DescribeTarget): Finding[] {
  const name = description?.member === "argument" ? description.name : undefined;
  const parameters = callables.flatMap((callable) => callable.parameters);
  if (!name || !parts.name || callables.length === 0 || parameters.some((each) => each.name === name)) return [];
  // A destructured parameter has no name that the call could have used.
  if (parameters.some(({ node }) => node && !ts.isIdentifier(node.name))) return [];
  if (callables.some(({ rest }) => rest?.name === name)) {
    return [finding("unknown-parameter", parts.name, `"${name}" is the rest parameter. Use describe.arglist for it.`)];
  }

  const taken = written.flatMap((each) => (each.member === "argument" ? [each.description?.name] : []));
  const free = [...new Set(parameters.map((each) => each.name))].filter((each) => !taken.includes(each));
  const nearest = misspellingOf(name, free);
  const otherwise = free.length > 0 ? `Use one of: ${free.join(", ")}.` : "Remove this call.";
  const advice = nearest ? `Did you mean "${nearest}"?` : otherwise;
  const isLiteral = ts.isStringLiteralLike(parts.name);
  const fix =
    nearest && isLiteral ? replacement(parts.name, quote(nearest, parts.name.getText().charAt(0))) : undefined;
  return [finding("unknown-parameter", parts.name, `There is no parameter named "${name}". ${advice}`, fix)];
}

function checkGap(scope: Scope, item: WrittenCall, { visible, written, docHosts }: DescribeTarget): Finding[] {
  const position = item.description?.position ?? 0;
  const items = written.filter(({ member }) => member === "arglistitem");
  // An item that cannot be read may be the one that fills the gap.
  if (!item.description || !item.parts.position || position <= 0 || items.some(({ description }) => !description))
    return [];
  if (winnersOf(items).get(subjectOf(item.description))?.site !== item.site) return [];

  const taken = items.map(({ description }) => description?.position ?? 0);
  const start = Math.max(-1, ...taken.filter((each) => each < position)) + 1;
  const lists = visible.flatMap(variantsOf).flatMap(({ documentation }) => documentation.arglist ?? []);
  const isPlaceholder = (at: number): boolean =>
    lists.length > 0 && lists.every(({ sequence }) => sequence[at]?.unnamed);
  const gaps = Array.from({ length: position - start }, (_, index) => start + index).filter(isPlaceholder);
  if (gaps.length === 0 || mayHaveHiddenCalls(scope, docHosts)) return [];

  const owner = describeNameIn(item.call);
  const writing = owner === undefined ? undefined : writingAt(item.site, owner);
  const what = gaps.length === 1 ? `position ${gaps[0]}` : `positions ${listOf(gaps)}`;
  const edits =
    writing &&
    insertBeside(
      item.site,
      gaps.map((at) => itemCall(at, lists[0]?.sequence[at], writing)),
      writing,
    );
  const message = `Nothing describes ${what}, so "${GAP_NAME}" shows there. Describe it, or renumber this item.`;
  return [finding("position-gap", item.parts.position, message, edits && { title: `Describe ${what}`, edits })];
}

function listOf(positions: readonly number[]): string {
  const [first = 0, last = 0] = [positions[0], positions.at(-1)];
  return positions.length > 3 && last - first + 1 === positions.length ? `${first} to ${last}` : positions.join(", ");
}
