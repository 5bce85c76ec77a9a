// Source: the tags that `describe-docs annotate` writes after `@described`, which stand in for lost decorators.
// Ordinary parameters come first, then the rest parameter, then its positions in order, so no name is ambiguous.
import { GAP_NAME, REMAINING } from "../../../runtime/model";
import { type Description, notesFrom } from "../../../runtime/notes";
import type { Callable } from "../../callables/callable";
import { commentAnchorOf, docCommentBefore } from "../../syntax/comments";
import { ANNOTATION_MARKER, type ParamTag, type Tag, paramTagsOf } from "../../syntax/jsdoc";
import { type Reading, type Source, withinCallable } from "../reader";

export function readDescribedSection({ callable, stronger }: Reading): Source[] {
  // Where the decorators themselves can be read, they are newer.
  const descriptions = stronger.some(({ described }) => described) ? undefined : descriptionsIn(callable);
  return descriptions ? [withinCallable(notesFrom(descriptions), callable)] : [];
}

export function hasDescribedSection(callable: Callable): boolean {
  return annotationTagsOf(callable).length > 0;
}

function descriptionsIn(callable: Callable): Description[] | undefined {
  const [marker, ...tags] = annotationTagsOf(callable);
  if (!marker) return undefined;
  const params = paramTagsOf(tags);
  const ordinary = new Set(callable.parameters.map(({ name }) => name));
  const list = params.findIndex(({ name }) => !ordinary.has(decodeEntities(name)));
  const descriptions = params.map((tag, index): Description => {
    const name = decodeEntities(tag.name);
    if (list < 0 || index < list) return { ...noteOf(tag), member: "argument", name };
    if (index === list) return { ...noteOf(tag), member: "arglist" };
    const position = tag.isVariadic ? REMAINING : index - list - 1;
    return { ...noteOf(tag), member: "arglistitem", name: tag.name === GAP_NAME ? undefined : name, position };
  });
  return [...descriptions, { member: "summary", description: decodeEntities(marker.text) || undefined }];
}

/** Any character that could be misread is written as a numeric entity, which Markdown shows as that character. */
export function decodeEntities(text: string): string {
  return text.replace(/&#(\d{1,5});/g, (_, code: string) => String.fromCharCode(Number(code)));
}

function annotationTagsOf({ declaration, docHosts }: Callable): Tag[] {
  if (!declaration.getSourceFile().isDeclarationFile) return [];
  // Each overload has its own comment. A class, a field or a variable has it for the signature that it holds.
  const holders = docHosts.filter((host) => host.kind !== declaration.kind);
  for (const node of [declaration, ...holders]) {
    const tags = docCommentBefore(commentAnchorOf(node))?.tags ?? [];
    const start = tags.findIndex(({ name }) => name === ANNOTATION_MARKER);
    if (start >= 0) return tags.slice(start);
  }
  return [];
}

function noteOf({ description, defaultValue, type }: ParamTag): Omit<Description, "member"> {
  return {
    description: decodeEntities(description) || undefined,
    defaultValue: defaultValue && decodeEntities(defaultValue),
    expects: type ? [decodeEntities(type)] : undefined,
  };
}
