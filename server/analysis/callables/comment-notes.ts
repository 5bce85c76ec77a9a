// What doc comments say, in the form that readers give it.
import type { Note } from "../../../runtime/notes";
import { ts } from "../../engine/syntax/compiler";
import {
  type ParamTag,
  closingDefaultIn,
  paramTagsOf,
  parseDocComment,
  parseParam,
  withoutDash,
} from "../../engine/syntax/comments/jsdoc";
import { keyNameOf } from "../../engine/syntax/nodes";
import { TSDOC_SIGNATURE } from "../../engine/syntax/comments/tsdoc-section";

export function noteOfText(markdown: string | undefined): Note {
  return markdown ? { description: markdown, markdown: true } : {};
}

export function noteOfTag({ type, defaultValue, description }: ParamTag): Note {
  return {
    ...noteOfText(description),
    expects: type ? [type] : undefined,
    ...noteOfClaim(defaultValue ?? closingDefaultIn(description)),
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

/**
 * What TypeScript itself shows for a parameter or a member, which includes text inherited from a base class or an
 * interface. Where it misreads a tag, this has what the tag says.
 */
export function shownDocsOf(checker: ts.TypeChecker, symbol: ts.Symbol): string {
  const node = symbol.valueDeclaration ?? symbol.declarations?.[0];
  const parameter = node && ts.isParameter(node) ? node : undefined;
  const [tag] = parameter ? ts.getJSDocParameterTags(parameter) : node && ts.isJSDocPropertyLikeTag(node) ? [node] : [];
  if (tag && parameter) {
    const tags = (): ParamTag[] => paramTagsOf(parseDocComment(tag.parent.getText()).tags);
    // What `annotate` added is read as describe calls, and is not the author's JSDoc.
    if (tag.getSourceFile().isDeclarationFile && tag.parent.getText().includes(TSDOC_SIGNATURE))
      return tags().find(({ name }) => name === tag.name.getText())?.description ?? "";
    // It gives a pattern the tag at its index, which may be that of a key.
    const ofKeys = ts.isObjectBindingPattern(parameter.name) ? [...keysNamedByTags(parameter, tags()).values()] : [];
    if (ofKeys.some(({ name }) => name === tag.name.getText())) return "";
  }
  const shown = withoutDash(ts.displayPartsToString(symbol.getDocumentationComment(checker)));
  const raw = tag?.isBracketed && /^:|\]/.test(shown) ? rawTagOf(tag) : undefined;
  return raw && (raw.defaultValue ?? shown.startsWith(":")) && !raw.description.includes("]") ? raw.description : shown;
}
