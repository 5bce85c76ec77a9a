// The `@param` tags that stand for the values of a call, which those of keys and of `this` do not.
import { ts } from "../../../engine/syntax/compiler";
import { type DocComment, type ParamTag, paramTagsOf } from "../../../engine/syntax/comments/jsdoc";
import type { Callable } from "../callable";

const IDENTIFIER = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u;
const ANY = /^(any|unknown|mixed)$/i;

/** The one for the remaining values may have no name, as in `[...]`. */
export function valueTagsOf(comment: DocComment | undefined): ParamTag[] {
  return paramTagsOf(comment?.tags ?? [])
    .filter((tag) => !holdsOnlyAList(tag))
    .filter(({ name, isVariadic }) => (IDENTIFIER.test(name) && name !== "this") || (isVariadic && name === ""));
}

/** `annotate --defaults` has added it, after the author's tags. */
function holdsOnlyAList({ positionLines, type, description }: ParamTag): boolean {
  return positionLines !== undefined && !type && !description;
}

/** In JavaScript, a position has only the type in its tag. */
export function typeOfTag({ scope, declaration }: Callable, name: string): ts.Type | undefined {
  const tags = ts.getJSDocTags(declaration).filter(ts.isJSDocParameterTag);
  const tag = tags.find((each) => each.name.getText() === name);
  const isTyped = tag?.typeExpression && tag.flags & ts.NodeFlags.JavaScriptFile;
  return isTyped && tag.typeExpression ? scope.checker.getTypeFromTypeNode(tag.typeExpression.type) : undefined;
}

/** In `[start], end`, what a value means depends on how many there are. In `...values, [done]` its type must tell. */
export function shiftsWithCount(tags: readonly ParamTag[]): boolean {
  const variadic = tags.findIndex((tag) => tag.isVariadic);
  const fixed = variadic < 0 ? tags : tags.slice(0, variadic);
  const trailing = variadic < 0 ? [] : tags.slice(variadic + 1);
  if (trailing.some(({ isOptional, isVariadic, type = "any" }) => isVariadic || (isOptional && ANY.test(type))))
    return true;
  const optional = fixed.findIndex((tag) => tag.isOptional);
  const later = optional < 0 ? [] : [...fixed.slice(optional), ...trailing];
  // After a run of optional values, an options object is optional too, whatever its tag says.
  if (later.length > 2 && /^(options|opts)$/.test(later.at(-1)?.name ?? "")) later.pop();
  return later.some((tag) => !tag.isOptional);
}
