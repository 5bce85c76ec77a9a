// What the code does where a comment names a default.
import {
  type Answer,
  type Callable,
  type Implementation,
  type Primitive,
  callablesDeclaredBy,
  differsFrom,
  implementationOf,
  isOptional,
  isPrimitive,
  isSameValue,
  literalOf,
  optionTypesIn,
  typeOfKey,
  wrappedIn,
} from "../../../analysis/api";
import type { Scope } from "../../../engine/checker/scope";
import { getOrCreate } from "../../../engine/collections/maps";
import { commentAnchorOf, docCommentRangeBefore } from "../../../engine/syntax/comments/comments";
import { ts } from "../../../engine/syntax/compiler";
import { paramTagsOf } from "../../../engine/syntax/comments/jsdoc";
import { isFunctionLiteral, isPatternText, keyNameOf, unwrap, wrapped } from "../../../engine/syntax/nodes";
import { type Place, placeOf } from "../../../engine/syntax/ranges";
import { type Claim, claimsIn, mayClaim } from "./claims";
import { type Position, positionsOf } from "./positions";
import { defaultBasisOf } from "../../../../runtime/default-source";
import { spellingOf } from "../../described/comment-values";

/** Whether one function agrees with a documented default. */
export interface Use {
  /** The claim's file, and where its value starts. */
  path: string;
  start: number;
  /** Absent if the function agrees, or may. */
  other?: { value: Primitive; spelling: string; place: Place };
}

export interface PlacedClaim extends Claim {
  path: string;
}

/** The claims that are still in question. */
export interface Wanted {
  hasFile: (path: string) => boolean;
  hasClaim: (claim: PlacedClaim) => boolean;
}

/** A parameter, a position or a key that a comment names a default for. */
interface Subject {
  claims: PlacedClaim[];
  /** The parameter's index, and then the keys. */
  steps: string[];
  /** Its default in the parameter list. */
  initializer?: ts.Expression;
  type(): ts.Type | undefined;
}

const DEEPEST = 3;

export function usesBy(scope: Scope, fn: ts.SignatureDeclaration, wanted: Wanted): Use[] {
  // A callback is handed data, whose default may have been applied on the way.
  if (isCallback(scope, fn)) return [];
  return callablesDeclaredBy(scope, fn).flatMap((callable) => {
    const positions = positionsOf(callable);
    const subjects = [
      ...callable.parameters.flatMap((_, index) => subjectsOf(callable, index, wanted)),
      ...positions.flatMap((position) => subjectsOfPosition(callable, position, wanted)),
    ]
      .map((each) => ({ ...each, claims: each.claims.filter(wanted.hasClaim) }))
      .filter(({ claims }) => claims.length > 0);
    if (subjects.length === 0) return [];
    const known = new Map<string, ReadonlyMap<string, Answer>>();
    // Only these are worth following into other functions.
    const keysUnder = (path: readonly string[]): string[] =>
      subjects.flatMap(({ steps }) => (steps.slice(0, -1).join(".") === path.join(".") ? steps.slice(-1) : []));
    return subjects.flatMap(({ claims, steps, type, initializer }) => {
      // Most comments repeat the parameter list, which takes no interpreter to see.
      const declared = initializer ? literalOf(unwrap(initializer)) : undefined;
      if (initializer && isPrimitive(declared) && !claims.some(({ text }) => differsFrom(text, declared)))
        return claims.map(({ path, start }) => ({ path, start }));
      const implementation = implementationOf(callable);
      const path = steps.slice(0, -1);
      const answers = getOrCreate(known, path.join("."), () =>
        implementation.answers({ path, positions: positions.length, wanted: keysUnder(path) }),
      );
      const answer = isSameValue(callable, implementation, Number(steps[0]))
        ? answers.get(steps.at(-1) ?? "")
        : undefined;
      return claims.flatMap((claim) => (answer && useOf(claim, answer, implementation, type)) ?? []);
    });
  });
}

function useOf(
  claim: PlacedClaim,
  answer: Answer,
  implementation: Implementation,
  type: Subject["type"],
): Use | undefined {
  const { fallback, isRead } = answer;
  const mayAgree = { path: claim.path, start: claim.start };
  if (answer.doubtful?.some((each) => isPrimitive(each) && !differsFrom(claim.text, each))) return mayAgree;
  // To code that only tests a value, one that is left out is false.
  if (!fallback || (fallback.form === "implied" && fallback.constant !== true))
    return (isRead || fallback) && claim.value === false ? mayAgree : undefined;
  const { constant: known, node } = fallback;
  // `null` holds the place of a value that is worked out later.
  if (!isPrimitive(known) || known === null || known === undefined || !differsFrom(claim.text, known)) return mayAgree;
  // A value of another kind, deep in the code, is its own way to say the same.
  const isSameKind = fallback.form === "declared" || claim.value === null || typeof claim.value === typeof known;
  const note = isSameKind ? implementation.noteOf(answer, type) : {};
  if (note.defaultValue === undefined) return undefined;
  // A default that rests on an assumption is no ground for changing a comment.
  if (defaultBasisOf(note.defaultSource) !== "proved") return mayAgree;
  return { ...mayAgree, other: { value: known, spelling: spellingOf(note, known), place: placeOf(node) } };
}

function subjectsOf(callable: Callable, index: number, wanted: Wanted): Subject[] {
  const { checker } = callable.scope;
  const parameter = callable.parameters[index];
  if (!parameter?.node) return [];
  const { node, symbol } = parameter;
  const type = (): ts.Type => checker.getTypeOfSymbol(symbol);
  const tags = paramClaimsOf(callable, index);
  const own = [...tags.filter(({ name }) => name === ""), ...claimsOn(node)];
  return [
    {
      claims: node.initializer || isOptional(checker, parameter) ? own : [],
      steps: [`${index}`],
      type,
      initializer: node.initializer,
    },
    ...tags
      .filter(({ name }) => name !== "")
      .map((claim) => ({ claims: [claim], steps: [`${index}`, ...claim.name.split(".")], type: () => undefined })),
    ...(ts.isObjectBindingPattern(node.name) ? node.name.elements : []).map((element) => ({
      claims: claimsOn(element),
      steps: [`${index}`, keyNameOf(element.propertyName ?? element.name) ?? ""],
      type: () => undefined,
    })),
    ...keysOf(checker, type(), [`${index}`], wanted),
  ];
}

function subjectsOfPosition(callable: Callable, position: Position, wanted: Wanted): Subject[] {
  const { index, tagNames, nodes, isOptional: mayBeLeftOut, type } = position;
  const tags = tagClaimsOf(callable);
  const own = [...tags.filter(({ name }) => tagNames.includes(name)), ...nodes.flatMap(claimsOn)];
  const ofKeys = tags.flatMap((claim) => {
    const root = tagNames.find((name) => claim.name.startsWith(`${name}.`));
    const keys = root === undefined ? [] : claim.name.slice(root.length + 1).split(".");
    return keys.length > 0 ? { claims: [claim], steps: [`${index}`, ...keys], type: () => undefined } : [];
  });
  return [
    { claims: mayBeLeftOut ? own : [], steps: [`${index}`], type },
    ...ofKeys,
    ...keysOf(callable.scope.checker, type(), [`${index}`], wanted),
  ];
}

/** The claims in a function's own `@param` tags. */
function tagClaimsOf({ declaration, holder, comment }: Callable): PlacedClaim[] {
  const tags = paramTagsOf(comment?.tags ?? []);
  const owner = ts.isConstructorDeclaration(declaration) ? declaration.parent : holder;
  const host = docCommentRangeBefore(declaration) ? declaration : owner && commentAnchorOf(owner);
  return (host ? claimsBefore(host) : []).filter(
    ({ kind, name, text }) =>
      kind === "param" &&
      tags.some((tag) => tag.name === name && `${tag.defaultValue} ${tag.description}`.includes(text)),
  );
}

/** Those on a parameter and its keys, each named from the parameter down. */
function paramClaimsOf(callable: Callable, index: number): PlacedClaim[] {
  const { parameters, comment } = callable;
  const tags = paramTagsOf(comment?.tags ?? []);
  const name = parameters[index]?.name ?? "";
  const pattern = parameters[index]?.node?.name;
  const keys =
    pattern && ts.isObjectBindingPattern(pattern)
      ? pattern.elements.map((each) => keyNameOf(each.propertyName ?? each.name))
      : [];
  // A pattern goes by the name of the tag at its index, unless the tags name its keys with no prefix.
  const root = isPatternText(name) ? tags.filter((tag) => !tag.name.includes("."))[index]?.name : name;
  return tagClaimsOf(callable).flatMap((claim) => {
    const isParameter = parameters.some((each) => each.name === claim.name);
    if (!isParameter && keys.includes(claim.name)) return [claim];
    const isUnder = claim.name.startsWith(`${root}.`) || claim.name === name;
    return isUnder ? [{ ...claim, name: claim.name.slice((root?.length ?? 0) + 1) }] : [];
  });
}

function keysOf(checker: ts.TypeChecker, type: ts.Type | undefined, steps: string[], wanted: Wanted): Subject[] {
  const keys = optionTypesIn(checker, type).flatMap((member) => member.getProperties());
  return keys.flatMap((key) => {
    const declarations = key.declarations?.filter((node) => wanted.hasFile(node.getSourceFile().fileName)) ?? [];
    if (declarations.length === 0) return [];
    const own = { steps: [...steps, key.name], type: () => typeOfKey(checker, key) };
    // Code that takes the key as required has had the default applied.
    const claims = key.flags & ts.SymbolFlags.Optional ? declarations.flatMap(claimsOn) : [];
    const inner = own.steps.length <= DEEPEST && declarations.some(holdsClaims) ? own.type() : undefined;
    return [{ ...own, claims }, ...keysOf(checker, inner, own.steps, wanted)];
  });
}

/** Whether a member's type is written in place, and has claims of its own. */
function holdsClaims(member: ts.Node): boolean {
  const file = member.getSourceFile();
  return mayClaim(file.text.slice(member.getStart(), member.end));
}

/** The `@default` of a member or a parameter, or the `@property` that declares a member. */
export function claimsOn(node: ts.Node): PlacedClaim[] {
  if (!ts.isJSDocPropertyLikeTag(node)) return claimsBefore(node).filter(({ kind }) => kind === "default");
  return claimsWhere(node, ({ kind, tagStart }) => kind === "property" && tagStart === node.pos);
}

function claimsBefore(node: ts.Node): PlacedClaim[] {
  const range = docCommentRangeBefore(node);
  return range ? claimsWhere(node, ({ comment }) => comment.end === range.end) : [];
}

function claimsWhere(node: ts.Node, test: (claim: Claim) => boolean): PlacedClaim[] {
  const file = node.getSourceFile();
  return claimsIn(file)
    .filter(test)
    .map((claim) => ({ ...claim, path: file.fileName }));
}

/** A function that is passed to a method, as in `columns.map((column) => ...)`, and is not kept under a name. */
function isCallback(scope: Scope, fn: ts.Node): boolean {
  const call = isFunctionLiteral(fn) ? wrapped(fn).parent : undefined;
  const isUntyped = ts.isFunctionLike(fn) && fn.parameters.every(({ type }) => !type);
  return call !== undefined && ts.isCallExpression(call) && isUntyped && !wrappedIn(scope, call);
}
