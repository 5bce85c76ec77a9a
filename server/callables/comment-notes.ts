// What doc comments say, in the form that readers give it.
import type { Note } from "../../runtime/notes";
import { ts } from "../syntax/compiler";
import { type ParamTag, withoutDash } from "../syntax/jsdoc";

export function noteOfText(markdown: string | undefined): Note {
  return markdown ? { description: markdown, markdown: true } : {};
}

export function noteOfTag({ type, defaultValue, description }: ParamTag): Note {
  return { ...noteOfText(description), expects: type ? [type] : undefined, defaultValue };
}

/** What TypeScript itself shows for a parameter, which includes text inherited from a base class or an interface. */
export function shownDocsOf(checker: ts.TypeChecker, parameter: ts.Symbol): string {
  return withoutDash(ts.displayPartsToString(parameter.getDocumentationComment(checker)));
}
