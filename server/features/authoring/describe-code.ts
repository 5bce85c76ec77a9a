// The source text of describe calls.
import { type Argument, NO_DESCRIPTION, REMAINING } from "../../../runtime/model";
import { PRIMITIVE_NAMES } from "../../../runtime/types";
import { ts } from "../../engine/syntax/compiler";
import { unwrap } from "../../engine/syntax/nodes";
import { plainTextOf } from "../../engine/syntax/comments/prose";
import { declarationsOfName } from "../../engine/syntax/lexical-scopes";
import { type Style, styleOf } from "./style";
import { canonicalLiteralOf, expressionSpelled } from "../../analysis/api";

/** Other classes are named in `describe.type`, since they may be imported as types only, or not be defined yet. */
const AS_VALUES = new Map([
  ...[...PRIMITIVE_NAMES].map(([constructor, shown]) => [shown, constructor] as const),
  ...["null", "undefined", "Date", "RegExp", "Error", "Function", "Array"].map((name) => [name, name] as const),
]);

/** How to write describe calls at one place. */
export interface Writing extends Style {
  /** What `describe` is called there. */
  owner: string;
  place: ts.Node;
}

type Note = Pick<Argument, "description" | "expects" | "markdown">;

export function writingAt(place: ts.Node, owner: string): Writing {
  return { ...styleOf(place.getSourceFile()), owner, place };
}

/** A string literal. It is the one escaper for source code. */
export function quote(text: string, mark: string): string {
  const escaped = JSON.stringify(text)
    .slice(1, -1)
    .replace(/\\.|['`]|\$\{/g, (match) => {
      if (match === '\\"') return mark === '"' ? match : '"';
      return match === mark || (match === "${" && mark === "`") ? `\\${match}` : match;
    });
  // In a component, that tag would end the block even inside a string.
  return mark + escaped.replace(/<(?=\/script)/gi, "<\\") + mark;
}

/** What a describe call's file calls `describe`, unless the member was taken off it. */
export function describeNameIn({ expression }: ts.CallExpression): string | undefined {
  return ts.isPropertyAccessExpression(expression) ? expression.expression.getText() : undefined;
}

export function typeArguments(expects: readonly string[], writing: Writing, keepsAny = false): string[] {
  const text = expects.join(" | ");
  if (!text || (!keepsAny && /^(any|unknown)$/.test(text))) return [];
  const values = text.split("|").map((member) => AS_VALUES.get(member.trim()));
  // Literal types read better in the other kind of quotes than escaped.
  const other = writing.quote === '"' ? "'" : '"';
  const written = text.includes(other) ? text : text.replaceAll(writing.quote, other);
  // A file may have a `String` or a `Date` of its own.
  const isBuiltIn = (value: string | undefined): value is string =>
    value !== undefined && declarationsOfName(value, writing.place).length === 0;
  return values.every(isBuiltIn) ? values : [`${writing.owner}.type(${quote(written, writing.quote)})`];
}

export function argumentCall(parameter: Argument, writing: Writing): string {
  return call(writing.owner, "argument", [quote(parameter.name, writing.quote), ...noteArguments(parameter, writing)]);
}

export function arglistCall(list: Note, writing: Writing): string {
  return call(writing.owner, "arglist", noteArguments(list, writing));
}

export function itemCall(position: number, item: Argument | undefined, writing: Writing): string {
  const name = item && (!item.unnamed || position === REMAINING) ? item.name : `arg${position}`;
  const defaultValue = defaultArgument(item?.defaultValue, writing);
  const note = noteArguments(item ?? { description: "", expects: [] }, writing);
  return call(writing.owner, "arglistitem", [String(position), quote(name, writing.quote), ...defaultValue, ...note]);
}

export function keywordCall(name: string, key: Argument, writing: Writing): string {
  const values = [
    quote(name, writing.quote),
    ...defaultArgument(key.defaultValue, writing),
    ...noteArguments(key, writing),
  ];
  return call(writing.owner, "keyword", values);
}

/** Any other default would run when the class is defined, and may name the function's own variables. */
function defaultArgument(text: string | undefined, writing: Writing): string[] {
  const expression = expressionSpelled(text ?? "");
  const value = expression && unwrap(expression);
  if (!value || canonicalLiteralOf(value.getText()) === undefined) return [];
  return [ts.isStringLiteralLike(value) ? quote(value.text, writing.quote) : value.getText()];
}

function noteArguments({ description, expects, markdown }: Note, writing: Writing): string[] {
  const text = (markdown ? plainTextOf(description) : description.split(/\s+/).join(" ").trim()) || NO_DESCRIPTION;
  return [quote(text, writing.quote), ...typeArguments(expects, writing)];
}

function call(owner: string, member: string, values: readonly string[]): string {
  return `${owner}.${member}(${values.join(", ")})`;
}
