// The quick fix that writes a default's old value into a call.
import {
  type Literal,
  componentGivenTo,
  constantSpelled,
  frameworkOfFile,
  keyedLiteralIn,
  keysWrittenIn,
} from "../../analysis/api";
import { ts } from "../../engine/syntax/compiler";
import { isCompiledMarkup } from "../../engine/syntax/components";
import { type Edit, rangeBetween, rangeOf } from "../../engine/syntax/ranges";
import { indentIn, styleOf } from "../authoring/style";
import type { PlacedDefault } from "./default-table";
import type { DependencyCall } from "./dependency-calls";

const NAME = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;
/** Text that can stand between an attribute's quotes as it is. */
const PLAIN_STRING = /^"[^"\\&{}]*"$/;

/** `value` is a constant, as a lock spells it. `undefined` where there is no sure way to write it. */
export function editsGiving(found: DependencyCall, { index, path }: PlacedDefault, value: string): Edit[] | undefined {
  const { call, callee, values } = found;
  const file = call.getSourceFile();
  const key = path.at(-1);
  if (isCompiledMarkup(call)) return path.length === 1 ? inMarkup(callee, key ?? "", value) : undefined;
  const property = (): string =>
    `${NAME.test(key ?? "") ? key : quoted(file, JSON.stringify(key))}: ${quoted(file, value)}`;
  const given = values[index];
  if (!given) {
    const before = Array<string>(index - values.length).fill("undefined");
    return appended(found, [...before, key === undefined ? quoted(file, value) : `{ ${property()} }`].join(", "));
  }
  const holder = path
    .slice(0, -1)
    .reduce<ts.Expression | undefined>(
      (outer, step) => keysWrittenIn(keyedLiteralIn(outer)).findLast(({ name }) => name === step)?.value,
      given,
    );
  const literal = keyedLiteralIn(holder);
  if (!holder || key === undefined) return undefined;
  if (literal) return [intoLiteral(literal, ts.isJsxAttributes(literal) ? attribute(key, value) : property())];
  if (holder.getText() === "undefined") return [{ range: rangeOf(holder), newText: `{ ${property()} }` }];
  return [inserted(file, holder.getStart(), `{ ${property()}, ...`), inserted(file, holder.end, " }")];
}

/** It goes first, laid out as the first that is there. */
function intoLiteral(literal: Literal, entry: string): Edit {
  const file = literal.getSourceFile();
  const [first] = literal.properties;
  const isTag = ts.isJsxAttributes(literal);
  if (!first && isTag) return inserted(file, literal.pos, ` ${entry}`);
  const start = isTag ? literal.pos : literal.getStart() + 1;
  const space = /^\s*/.exec(file.text.slice(start, literal.end))?.[0] ?? "";
  if (!first) return { range: rangeBetween(file, start, start + space.length), newText: ` ${entry} ` };
  const gap = space.includes("\n") ? styleOf(file).lineEnd + indentIn(file, start + space.length).indent : " ";
  return inserted(file, start + space.length, `${entry}${isTag ? "" : ","}${gap}`);
}

function appended({ call }: DependencyCall, text: string): Edit[] | undefined {
  if (!ts.isCallOrNewExpression(call)) return undefined;
  const file = call.getSourceFile();
  const last = call.arguments?.at(-1) ?? componentGivenTo(call);
  if (last) return [inserted(file, last.end, `, ${text}`)];
  return [call.arguments ? inserted(file, call.arguments.pos, text) : inserted(file, call.end, `(${text})`)];
}

function attribute(key: string, value: string): string {
  return PLAIN_STRING.test(value) ? `${key}=${value}` : `${key}={${value}}`;
}

function inMarkup(tagName: ts.Expression, key: string, value: string): Edit[] | undefined {
  if (value.startsWith('"') && !PLAIN_STRING.test(value)) return undefined;
  const isVue = frameworkOfFile(tagName.getSourceFile())?.extension === ".vue";
  const newText = isVue && !value.startsWith('"') ? ` :${key}="${value}"` : ` ${attribute(key, value)}`;
  const { end } = rangeOf(tagName);
  return [{ range: { start: end, end }, newText }];
}

/** With the file's own quotes, where that needs no other escapes. */
function quoted(file: ts.SourceFile, value: string): string {
  const text = constantSpelled(value);
  const { quote } = styleOf(file);
  return typeof text === "string" && !/['\\]/.test(value) ? quote + text + quote : value;
}

function inserted(file: ts.SourceFile, offset: number, newText: string): Edit {
  return { range: rangeBetween(file, offset, offset), newText };
}
