// What doc comments say, in the form that readers give it.
import type { Note } from "../../runtime/notes";
import { ts } from "../syntax/compiler";
import { type ParamTag, paramTagsOf, parseDocComment, withoutDash } from "../syntax/jsdoc";
import { TSDOC_SIGNATURE } from "../syntax/tsdoc-section";

export function noteOfText(markdown: string | undefined): Note {
  return markdown ? { description: markdown, markdown: true } : {};
}

export function noteOfTag({ type, defaultValue, description }: ParamTag): Note {
  return { ...noteOfText(description), expects: type ? [type] : undefined, defaultValue };
}

/** What TypeScript itself shows for a parameter, which includes text inherited from a base class or an interface. */
export function shownDocsOf(checker: ts.TypeChecker, parameter: ts.Symbol): string {
  const node = parameter.valueDeclaration;
  const [tag] =
    node && ts.isParameter(node) && node.getSourceFile().isDeclarationFile ? ts.getJSDocParameterTags(node) : [];
  // What `annotate` added is read as describe calls, and is not the author's JSDoc.
  const comment = tag && tag.parent.getText().includes(TSDOC_SIGNATURE) && parseDocComment(tag.parent.getText());
  if (comment) return paramTagsOf(comment.tags).find(({ name }) => name === tag.name.getText())?.description ?? "";
  return withoutDash(ts.displayPartsToString(parameter.getDocumentationComment(checker)));
}
