import { type Documentation, hasItems } from "../../runtime/model";
import { type Row, rowsOf } from "../../runtime/rows";
import { shownDocsOf } from "../callables/comment-notes";
import { type CallSite, callSiteAt, isInCallbackHead, isOpenedByTyping } from "../calls/call-site";
import { activeRowOf } from "../calls/filled-rows";
import { type Resolution, resolveCall } from "../calls/resolve";
import type { Scope } from "../checker/scope";
import { hasDescribedSection } from "../sources/positions/described-section";
import type { Variant } from "../sources/variants";
import { ts } from "../syntax/compiler";
import { ANNOTATION_MARKER, PARAM_TAGS, type Tag, paramTagsOf } from "../syntax/jsdoc";
import { lastNameOf } from "../syntax/nodes";
import { type Frame, frameOf } from "./card";

export interface Overload {
  documentation: Documentation;
  frame: Frame;
  /** The row that the cursor's value would fill in this overload. */
  active?: Row;
  /** JSDoc that TypeScript would show and the documentation leaves out, so that nothing is lost. */
  extra: { summary?: string; parameters: Map<string, string>; tags: Tag[] };
}

export interface SignatureHelp {
  /** As the call spells it. */
  calleeName?: string;
  /** Tells one call from another in the file. */
  callOffset: number;
  overloads: Overload[];
  chosen: number;
}

/** `isTyped` says that a bracket or a comma was just typed while no help was showing. */
export function signatureHelp(scope: Scope, offset: number, isTyped = false): SignatureHelp | undefined {
  const site = siteOfHelp(scope.file, offset, isTyped);
  return site && helpFor(scope, site, resolveCall(scope, site.call, site.slots));
}

export function siteOfHelp(file: ts.SourceFile, offset: number, isTyped: boolean): CallSite | undefined {
  const site = callSiteAt(file, offset);
  return site && (!isTyped || isOpenedByTyping(site, offset)) ? site : undefined;
}

export function helpFor(scope: Scope, site: CallSite, resolution: Resolution): SignatureHelp | undefined {
  if (resolution.variants.length === 0 || isInCallbackHead(scope.checker, site)) return undefined;
  const overloads = resolution.variants.map((variant) => ({
    documentation: variant.documentation,
    frame: frameOf(variant),
    active: activeRowOf(scope.checker, variant, site),
    extra: extraOf(variant),
  }));
  const calleeName = lastNameOf(site.call.expression)?.text;
  return { calleeName, callOffset: site.call.getStart(), overloads, chosen: resolution.chosen };
}

function extraOf({ callable, documentation }: Variant): Overload["extra"] {
  const { scope, signature, parameters, rest, comment } = callable;
  const summary = ts.displayPartsToString(signature.getDocumentationComment(scope.checker));
  const written = paramTagsOf(comment?.tags ?? []);
  const rows = rowsOf(documentation);
  const isShown = (text: string): boolean => !text || rows.some(({ description }) => description === text);
  // TypeScript would give back the annotations as well, which the rows have already.
  const isAnnotated = hasDescribedSection(callable);
  const texts = [...parameters, ...(rest?.node ? [rest] : [])].map(({ name, symbol }): [string, string] => {
    const isRaw = isAnnotated || name === rest?.name;
    return [
      name,
      isRaw ? (written.find((tag) => tag.name === name)?.description ?? "") : shownDocsOf(scope.checker, symbol),
    ];
  });
  const { arglist } = documentation;
  const unplaced = written
    .filter(({ name, description }) => !isShown(description) && !texts.some(([each]) => each === name))
    .map(({ name, description }) => ({ name: "param", text: `\`${name}\` ${description}` }));
  const others = signature
    .getJsDocTags()
    .filter(({ name }) => !PARAM_TAGS.has(name) && name !== ANNOTATION_MARKER)
    .map(({ name, text }) => ({ name, text: ts.displayPartsToString(text) }));
  const listText =
    arglist && hasItems(arglist) ? texts.find(([name, text]) => name === arglist.name && !isShown(text)) : undefined;
  return {
    summary: summary && summary !== documentation.summary ? summary : undefined,
    parameters: new Map(texts.filter(([, text]) => !isShown(text))),
    tags: [...(listText ? [{ name: "param", text: `\`${listText[0]}\` ${listText[1]}` }] : []), ...unplaced, ...others],
  };
}
