// The decorators as snippets in the completion list. The server offers them, because a static snippet cannot add an import.
import type { Scope } from "../../engine/checker/scope";
import { internals, ts } from "../../engine/syntax/compiler";
import { codeAround } from "../../engine/syntax/components";
import { rangeBetween } from "../../engine/syntax/ranges";
import type { Completion } from "./completion";
import { importOfDescribe } from "./import";
import { styleOf } from "./style";

const SNIPPETS: readonly (readonly [label: string, values: string, detail: string])[] = [
  ["argument", '"${1:name}", "${2:What it is for.}", ${3:String}', "an ordinary parameter"],
  ["arglist", '"${1:What the values are for.}"', "the rest parameter as a whole"],
  ["arglistitem", '${1:0}, "${2:name}", "${3:What it is for.}", ${4:String}', "one position of the rest parameter"],
  [
    "arglistitem-default",
    '${1:0}, "${2:name}", ${3:0}, "${4:What it is for.}", ${5:Number}',
    "one position and its default",
  ],
  ["arglistitem-remaining", '-1, "${1:name}", "${2:What they are for.}", ${3:String}', "all remaining values"],
  ["keyword", '"${1:name}", "${2:What it is for.}", ${3:String}', "one key of an options object"],
  ["keyword-default", '"${1:name}", ${2:0}, "${3:What it is for.}", ${4:Number}', "one key and its default"],
  ["summary", '"${1:What it does.}"', "the function, for run time"],
];
const TYPED = /(?<![\w$])@[\w$]*(\.[\w-]*)?$/;
const LOOK_BACK = 60;

export function decoratorSnippets(scope: Scope, offset: number): Completion[] {
  const { file } = scope;
  const text = file.written ?? file.text;
  const typed = TYPED.exec(text.slice(Math.max(0, offset - LOOK_BACK), offset))?.[0];
  const start = offset - (typed?.length ?? 0);
  // A decorator that has its brackets is being corrected, and one in a comment or a string is no decorator.
  if (!typed || file.isDeclarationFile || /^[\w$.]*\(/.test(text.slice(offset, offset + LOOK_BACK))) return [];
  if (!codeAround(file, offset)) return [];
  const before = internals.findPrecedingToken(start + 1, file);
  const isInText =
    before &&
    before.end > start &&
    (ts.isLiteralExpression(before) || ts.isTemplateLiteralToken(before) || ts.isJsxText(before));
  if (isInText || internals.isInComment(file, start + 1)) return [];

  const style = styleOf(file);
  const { name, edits } = importOfDescribe(scope, before ?? file, offset);
  return SNIPPETS.map(([label, values, detail]) => ({
    label: `@${name}.${label}`,
    detail: `Document ${detail}`,
    range: rangeBetween(file, start, offset),
    snippet: `@${name.replaceAll("$", "\\$")}.${label.split("-")[0]}(${values.replaceAll('"', style.quote)})`,
    otherEdits: edits,
  }));
}
