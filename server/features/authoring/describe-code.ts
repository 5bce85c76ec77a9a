// The source text of describe calls.
import { type Argument, NO_DESCRIPTION, REMAINING } from "../../../runtime/model";
import { PRIMITIVE_NAMES } from "../../../runtime/types";
import { ts } from "../../engine/syntax/compiler";
import { unwrap } from "../../engine/syntax/nodes";
import type { Style } from "./style";
import { canonicalLiteralOf, expressionSpelled } from "../../analysis/expressions/stated-defaults";

/** Other classes are named in `describe.type`, since they may be imported as types only, or not be defined yet. */
const AS_VALUES = new Map([
  ...[...PRIMITIVE_NAMES].map(([constructor, shown]) => [shown, constructor] as const),
  ...["null", "undefined", "Date", "RegExp", "Error", "Function", "Array"].map((name) => [name, name] as const),
]);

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

export function typeArguments(expects: readonly string[], owner: string, style: Style, keepsAny = false): string[] {
  const text = expects.join(" | ");
  if (!text || (!keepsAny && /^(any|unknown)$/.test(text))) return [];
  const values = text.split("|").map((member) => AS_VALUES.get(member.trim()));
  // Literal types read better in the other kind of quotes than escaped.
  const other = style.quote === '"' ? "'" : '"';
  const written = text.includes(other) ? text : text.replaceAll(style.quote, other);
  return values.every((value) => value !== undefined) ? values : [`${owner}.type(${quote(written, style.quote)})`];
}

export function argumentCall(parameter: Argument, owner: string, style: Style): string {
  return call(owner, "argument", [quote(parameter.name, style.quote), ...noteArguments(parameter, owner, style)]);
}

export function arglistCall(list: Pick<Argument, "description" | "expects">, owner: string, style: Style): string {
  return call(owner, "arglist", noteArguments(list, owner, style));
}

export function itemCall(position: number, item: Argument | undefined, owner: string, style: Style): string {
  const name = item && (!item.unnamed || position === REMAINING) ? item.name : `arg${position}`;
  const defaultValue = defaultArgument(item?.defaultValue, style);
  const note = noteArguments(item ?? { description: "", expects: [] }, owner, style);
  return call(owner, "arglistitem", [String(position), quote(name, style.quote), ...defaultValue, ...note]);
}

export function keywordCall(name: string, key: Argument, owner: string, style: Style): string {
  const values = [
    quote(name, style.quote),
    ...defaultArgument(key.defaultValue, style),
    ...noteArguments(key, owner, style),
  ];
  return call(owner, "keyword", values);
}

/** Any other default would run when the class is defined, and may name the function's own variables. */
function defaultArgument(text: string | undefined, style: Style): string[] {
  const expression = expressionSpelled(text ?? "");
  const value = expression && unwrap(expression);
  if (!value || canonicalLiteralOf(value.getText()) === undefined) return [];
  return [ts.isStringLiteralLike(value) ? quote(value.text, style.quote) : value.getText()];
}

function noteArguments(
  { description, expects }: Pick<Argument, "description" | "expects">,
  owner: string,
  style: Style,
): string[] {
  const text = description.split(/\s+/).join(" ").trim() || NO_DESCRIPTION;
  return [quote(text, style.quote), ...typeArguments(expects, owner, style)];
}

function call(owner: string, member: string, values: readonly string[]): string {
  return `${owner}.${member}(${values.join(", ")})`;
}
