// "Describe arguments": writes the describe calls that a callable lacks, from what the other sources already know.
import { type Argument, type Documentation, REMAINING, hasItems } from "../../../runtime/model";
import type { Description } from "../../../runtime/notes";
import type { Scope } from "../../engine/checker/scope";
import { type Variant, variantsOf } from "../../analysis/readers/variants";
import { internals, ts } from "../../engine/syntax/compiler";
import { bodyOf, isAssignment, isFunctionLiteral, isPatternText, unwrap } from "../../engine/syntax/nodes";
import type { Edit } from "../../engine/syntax/ranges";
import { type DescribeTarget, describeTargetOf, subjectOf, winnersOf } from "../described/describe-target";
import { isDestructuredAt, undescribedKeys } from "../described/described-keys";
import { arglistCall, argumentCall, describeNameIn, itemCall, keywordCall } from "./describe-code";
import { importOfDescribe, isUnboundOwner } from "./import";
import { insertFor } from "./placement";
import { type Style, styleOf } from "./style";

const MAX_KEYWORDS = 20;

/** `undefined` if the cursor is not on a function's heading, or nothing is missing. */
export function describeArguments(scope: Scope, offset: number): Edit[] | undefined {
  const { file } = scope;
  const fn = file.isDeclarationFile ? undefined : functionHeadedAt(file, offset);
  if (!fn || (fn.parameters.length === 0 && !fn.getText().includes("arguments"))) return undefined;
  const described = describeTargetOf(scope, ts.isConstructorDeclaration(fn) ? fn.parent : fn);
  const { main, written } = described;
  if (!main || !bodyOf(main.declaration)) return undefined;

  const style = styleOf(file);
  const inUse = written
    .filter(({ call }) => call.getSourceFile() === file && !lacksImport(call))
    .map(({ call }) => describeNameIn(call))
    .find(Boolean);
  const { name, edits } = inUse ? { name: inUse, edits: [] } : importOfDescribe(file, offset, style);
  const [variant, ...others] = variantsOf(main);
  const calls = variant ? missingCalls(variant.documentation, others.length === 0, described, name, style) : [];
  if (variant && others.length === 0) calls.push(...missingKeywords(variant, described, name, style));
  const edit = calls.length > 0 ? insertFor(main, calls, style) : undefined;
  const [importEdit, ...renames] = edits;
  if (!edit || !importEdit) return edit && [edit];
  // Editors do not agree on the order of two insertions at one place.
  const isSamePlace = JSON.stringify(edit.range) === JSON.stringify(importEdit.range);
  const insertions = isSamePlace ? [{ ...edit, newText: importEdit.newText + edit.newText }] : [importEdit, edit];
  return [...insertions, ...renames];
}

function lacksImport({ expression }: ts.CallExpression): boolean {
  return ts.isPropertyAccessExpression(expression) && isUnboundOwner(expression.expression);
}

/** The function whose name, decorators or parameters the cursor is on. */
function functionHeadedAt(file: ts.SourceFile, offset: number): ts.SignatureDeclaration | undefined {
  for (let node = internals.getTouchingPropertyName(file, offset); node; node = node.parent) {
    const holder = ts.isVariableStatement(node) ? node.declarationList.declarations[0] : node;
    const value =
      holder && (isAssignment(holder) ? holder.right : (holder as { initializer?: ts.Expression }).initializer);
    const fn = value && isFunctionLiteral(unwrap(value)) ? unwrap(value) : node;
    const isFunction =
      isFunctionLiteral(fn) ||
      ts.isFunctionDeclaration(fn) ||
      ts.isMethodDeclaration(fn) ||
      ts.isConstructorDeclaration(fn);
    if (isFunction) return offset <= (fn.body?.getStart() ?? fn.end) ? fn : undefined;
  }
  return undefined;
}

/** `hasOneList` is false for a union of tuples, where one position means different things. */
function missingCalls(
  documentation: Documentation,
  hasOneList: boolean,
  described: DescribeTarget,
  owner: string,
  style: Style,
): string[] {
  const winners = winnersOf(described.written);
  const lacks = (subject: Description): boolean => !winners.has(subjectOf(subject));
  const typed = <Item extends Pick<Argument, "expects">>(item: Item): Item => withSafeTypes(item, described);
  const calls = documentation.arguments
    .filter(({ name }) => !isPatternText(name) && lacks({ member: "argument", name }))
    .map((parameter) => argumentCall(typed(parameter), owner, style));
  const { arglist } = documentation;
  if (!arglist) return calls;
  if (lacks({ member: "arglist" }))
    calls.push(arglistCall(typed(hasItems(arglist) ? { ...arglist, expects: [] } : arglist), owner, style));
  // An item whose position cannot be read may be any of them.
  if (!hasOneList || described.written.some(({ description }) => !description)) return calls;
  const items = [...arglist.sequence.entries(), ...(arglist.final ? [[REMAINING, arglist.final] as const] : [])];
  for (const [position, item] of items) {
    if (lacks({ member: "arglistitem", position })) calls.push(itemCall(position, typed(item), owner, style));
  }
  return calls;
}

function missingKeywords(variant: Variant, described: DescribeTarget, owner: string, style: Style): string[] {
  if (described.written.some(({ description }) => !description)) return [];
  const missing = undescribedKeys(variant, described.written);
  // A big type documents its own keys better than a copy would. Then only the destructured ones count.
  const all = undescribedKeys(variant, []);
  const isFew = (index: number): boolean => all.filter((each) => each.index === index).length <= MAX_KEYWORDS;
  return missing
    .filter((each) => isFew(each.index) || isDestructuredAt(variant.callable, each))
    .map(({ name, key }) => keywordCall(name, withSafeTypes(key, described), owner, style));
}

function withSafeTypes<Item extends Pick<Argument, "expects">>(item: Item, described: DescribeTarget): Item {
  return typesVary(item, described) ? { ...item, expects: [] } : item;
}

/** A described type would hide the type that a call infers, or that each overload declares. */
function typesVary({ expects }: Pick<Argument, "expects">, { callables, main }: DescribeTarget): boolean {
  const words = expects.join(" ").split(/[^\w$]+/);
  const declares = (node: ts.Node): boolean =>
    (ts.isFunctionLike(node) || ts.isClassLike(node)) &&
    ts.getEffectiveTypeParameterDeclarations(node).some(({ name }) => words.includes(name.text));
  return callables.length > 1 || ts.findAncestor(main?.declaration, declares) !== undefined;
}
