// "Describe arguments": writes the describe calls that a callable lacks, from what the other sources already know.
import { type Argument, type Documentation, REMAINING, hasItems } from "../../../runtime/model";
import type { Description } from "../../../runtime/notes";
import { groupedBy } from "../../engine/collections/maps";
import { type Callable, type Variant, variantsOf } from "../../analysis/api";
import type { Scope } from "../../engine/checker/scope";
import { internals, ts } from "../../engine/syntax/compiler";
import { bodyOf, isAssignment, isFunctionLiteral, isPatternText, unwrap } from "../../engine/syntax/nodes";
import type { Edit } from "../../engine/syntax/ranges";
import { type DescribeTarget, describeTargetOf, subjectOf, winnersOf } from "../described/describe-target";
import { isDestructuredAt, undescribedKeys } from "../described/described-keys";
import { type Writing, arglistCall, argumentCall, itemCall, keywordCall, writingAt } from "./describe-code";
import { importOfDescribe } from "./import";
import { insertFor } from "./placement";

const MOST_KEYWORDS = 20;

/** `undefined` if the cursor is not on a function's heading, or nothing is missing. */
export function describeArguments(scope: Scope, offset: number): Edit[] | undefined {
  const { file } = scope;
  const fn = file.isDeclarationFile ? undefined : functionHeadedAt(file, offset);
  if (!fn || (fn.parameters.length === 0 && !fn.getText().includes("arguments"))) return undefined;
  const described = describeTargetOf(scope, ts.isConstructorDeclaration(fn) ? fn.parent : fn);
  const { main } = described;
  if (!main || !bodyOf(main.declaration) || !isCalledAsWritten(main)) return undefined;

  const place = ts.isConstructorDeclaration(main.declaration)
    ? main.declaration.parent.parent
    : main.declaration.parent;
  const { name, edits } = importOfDescribe(scope, place, offset);
  const writing = writingAt(place, name);
  const [variant, ...others] = variantsOf(main);
  const calls = variant ? missingCalls(variant.documentation, others.length === 0, described, writing) : [];
  if (variant && others.length === 0) calls.push(...missingKeywords(variant, described, writing));
  const own = calls.length > 0 ? insertFor(main, calls, writing) : undefined;
  return own && joinedAtOnePlace([...edits, ...own]);
}

/** In `const f: Handler = (a) => {}` callers see the parameters of `Handler`, which may be others. */
function isCalledAsWritten(callable: Callable): boolean {
  const { scope, holder } = callable;
  const namesOf = ({ parameters, hasList }: Callable): string =>
    JSON.stringify([parameters.map(({ name }) => name), hasList]);
  const declared =
    (holder as ts.VariableDeclaration | undefined)?.type && holder ? describeTargetOf(scope, holder).callables : [];
  return declared.every((each) => namesOf(each) === namesOf(callable));
}

/** Editors do not agree on the order of two insertions at one place. */
function joinedAtOnePlace(edits: readonly Edit[]): Edit[] {
  const groups = groupedBy(edits, ({ range }) => JSON.stringify(range));
  return [...groups.values()].map((group) =>
    group.reduce((all, { newText }) => ({ ...all, newText: all.newText + newText })),
  );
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
  writing: Writing,
): string[] {
  const winners = winnersOf(described.written);
  const lacks = (subject: Description): boolean => !winners.has(subjectOf(subject));
  const typed = <Item extends Pick<Argument, "expects">>(item: Item): Item => withSafeTypes(item, described);
  const calls = documentation.arguments
    .filter(({ name }) => !isPatternText(name) && lacks({ member: "argument", name }))
    .map((parameter) => argumentCall(typed(parameter), writing));
  const { arglist } = documentation;
  if (!arglist) return calls;
  if (lacks({ member: "arglist" }))
    calls.push(arglistCall(typed(hasItems(arglist) ? { ...arglist, expects: [] } : arglist), writing));
  // An item whose position cannot be read may be any of them.
  if (!hasOneList || described.written.some(({ description }) => !description)) return calls;
  const items = [...arglist.sequence.entries(), ...(arglist.final ? [[REMAINING, arglist.final] as const] : [])];
  for (const [position, item] of items) {
    if (lacks({ member: "arglistitem", position })) calls.push(itemCall(position, typed(item), writing));
  }
  return calls;
}

function missingKeywords(variant: Variant, described: DescribeTarget, writing: Writing): string[] {
  if (described.written.some(({ description }) => !description)) return [];
  const missing = undescribedKeys(variant, described.written);
  // A big type documents its own keys better than a copy would. Then only the destructured ones count.
  const all = undescribedKeys(variant, []);
  const isFew = (index: number): boolean => all.filter((each) => each.index === index).length <= MOST_KEYWORDS;
  return missing
    .filter((each) => isFew(each.index) || isDestructuredAt(variant.callable, each))
    .map(({ name, key }) => keywordCall(name, withSafeTypes(key, described), writing));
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
