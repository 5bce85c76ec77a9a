// What doc comments say, in the form that readers give it.
import type { Note } from "../../../runtime/notes";
import { eachDescendant, ts } from "../../engine/syntax/compiler";
import {
  type ParamTag,
  paramTagsOf,
  parseDocComment,
  parseParam,
  withoutDash,
} from "../../engine/syntax/comments/jsdoc";
import { keyNameOf } from "../../engine/syntax/nodes";
import { TSDOC_SIGNATURE } from "../../engine/syntax/comments/tsdoc-section";
import { defaultSentenceIn, withoutSentence } from "../../engine/syntax/comments/default-sentences";

export function noteOfText(markdown: string | undefined): Note {
  return markdown ? { description: markdown, markdown: true, claimIn } : {};
}

export function claimIn(description: string): { value: string; otherText: string } | undefined {
  const sentence = defaultSentenceIn(description);
  return sentence && { value: sentence.value, otherText: withoutSentence(description, sentence) };
}

export function noteOfTag({ type, defaultValue, description }: ParamTag): Note {
  return {
    ...noteOfText(description),
    expects: type ? [type] : undefined,
    ...noteOfClaim(defaultValue ?? defaultSentenceIn(description)?.value),
  };
}

export function noteOfClaim(defaultValue: string | undefined): Note {
  return defaultValue === undefined ? {} : { defaultValue, defaultSource: "comment" };
}

/** A tag as it is written. TypeScript's parser gives up on a default of several words, and takes the rest for text. */
export function rawTagOf(tag: ts.JSDocPropertyLikeTag): ParamTag {
  const [first] = parseDocComment(`/** @param${tag.getSourceFile().text.slice(tag.tagName.end, tag.end)}`).tags;
  return parseParam(first?.text ?? "");
}

/** The tags that name no parameter, but a key that this one takes apart. */
export function keysNamedByTags(
  { name, parent }: ts.ParameterDeclaration,
  tags: readonly ParamTag[],
): Map<string, ParamTag> {
  const elements = ts.isObjectBindingPattern(name) ? name.elements.filter((each) => !each.dotDotDotToken) : [];
  const free = tags.filter((tag) => !parent.parameters.some((each) => each.name.getText() === tag.name));
  return new Map(
    elements.flatMap((element) => {
      const key = keyNameOf(element.propertyName ?? element.name);
      const tag = free.find((each) => each.name === key || each.name === element.name.getText());
      // A tag with dotted ones under it is about the whole.
      return key !== undefined && tag && !tags.some((each) => each.name.startsWith(`${tag.name}.`))
        ? [[key, tag] as const]
        : [];
    }),
  );
}

/** Whether a dotted tag is for a pattern's rest, as `@param {...any} props.rest` is. `host` has the comment. */
export function namesRest({ name, isVariadic }: ParamTag, host: ts.Node | undefined): boolean {
  if (isVariadic || name.includes("...")) return true;
  const [fn] = host ? eachDescendant(host, ts.isFunctionLike) : [];
  const parameters = (host && ts.isFunctionLike(host) ? host : fn)?.parameters ?? [];
  return parameters.some(({ name: pattern }) => {
    const last = ts.isObjectBindingPattern(pattern) ? pattern.elements.at(-1) : undefined;
    return last?.dotDotDotToken && name.split(".").slice(1).join(".") === last.name.getText();
  });
}

/** TypeScript gives a pattern the tag at its index. In `@param host` above `({ host, port })`, that is a key's. */
export function hasTagOfKey(parameter: ts.ParameterDeclaration | undefined): boolean {
  const [tag] = parameter?.name && ts.isObjectBindingPattern(parameter.name) ? ts.getJSDocParameterTags(parameter) : [];
  if (!parameter || !tag) return false;
  return [...keysNamedByTags(parameter, tagsAround(tag)).values()].some(({ name }) => name === tag.name.getText());
}

/** In JavaScript that tag also gives the pattern its type, which is then wrong. */
export function isTypedByKey(parameter: ts.ParameterDeclaration | undefined): boolean {
  return parameter !== undefined && (parameter.flags & ts.NodeFlags.JavaScriptFile) !== 0 && hasTagOfKey(parameter);
}

function tagsAround({ parent }: ts.JSDocTag): ParamTag[] {
  return paramTagsOf(parseDocComment(parent.getText()).tags);
}

/**
 * What TypeScript itself shows for a parameter or a member, which includes text inherited from a base class or an
 * interface. Where it misreads a tag, this has what the tag says.
 */
export function shownDocsOf(checker: ts.TypeChecker, symbol: ts.Symbol): string {
  const node = symbol.valueDeclaration ?? symbol.declarations?.[0];
  const parameter = node && ts.isParameter(node) ? node : undefined;
  const ownTag = node && ts.isJSDocPropertyLikeTag(node) ? node : undefined;
  const tag = parameter ? ts.getJSDocParameterTags(parameter)[0] : ownTag;
  if (tag && parameter) {
    // What `annotate` added is read as describe calls, and is not the author's JSDoc.
    if (tag.getSourceFile().isDeclarationFile && tag.parent.getText().includes(TSDOC_SIGNATURE))
      return tagsAround(tag).find(({ name }) => name === tag.name.getText())?.description ?? "";
    if (hasTagOfKey(parameter)) return "";
  }
  const shown = withoutDash(ts.displayPartsToString(symbol.getDocumentationComment(checker)));
  const raw = tag?.isBracketed && /^:|\]/.test(shown) ? rawTagOf(tag) : undefined;
  return raw && (raw.defaultValue ?? shown.startsWith(":")) && !raw.description.includes("]") ? raw.description : shown;
}
