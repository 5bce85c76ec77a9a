// Source: what `describe-docs annotate` wrote into a declaration file, which stands in for lost decorators.
import { keyHoldersOf, noteWithKeys } from "../../../../runtime/keywords";
import { notesFrom } from "../../../../runtime/notes";
import type { Callable } from "../../callables/callable";
import { outlineOf } from "../../callables/declared";
import { commentAnchorOf, docCommentBefore } from "../../../engine/syntax/comments/comments";
import { ANNOTATION_MARKER, KEYWORD_TAG, type Tag } from "../../../engine/syntax/comments/jsdoc";
import { TSDOC_SIGNATURE, TSDOC_TAG } from "../../../engine/syntax/comments/tsdoc-section";
import { descriptionsOf } from "../positions/describe-calls";
import { type Reading, type Source, withinCallable } from "../reader";
import { sectionOfTags } from "./described-tags";
import type { Section } from "./section";
import { sectionOfLists } from "./tsdoc-lists";

export function readAnnotations({ callable, stronger }: Reading): Source[] {
  // If the source with the decorators is at hand, it may be newer than the declaration file.
  const section = stronger.some(({ described }) => described) ? undefined : sectionOf(callable);
  return section ? [withinCallable(notesFrom(section.descriptions), callable)] : [];
}

export function readAnnotatedKeys({ callable, stronger }: Reading): Source[] {
  const { keys = [] } = sectionOf(callable) ?? {};
  if (keys.length === 0 || descriptionsOf(callable).length > 0) return [];
  const holders = keyHoldersOf(outlineOf(callable, stronger));
  const indexOf = (holder: string | number): number =>
    typeof holder === "number" ? holder : holders.findIndex(({ argument }) => argument.name === holder);
  return holders.flatMap(({ sourceOf }, index) => {
    const own = keys.filter(({ holder, path }) => path.length > 0 && indexOf(holder) === index);
    // A key with no text was only destructured, and is there for its default.
    const notes = own.map(
      ({ path, note }) => [path, { ...note, ...(note.description && { member: "keyword" }) }] as const,
    );
    const described = own.some(({ note }) => note.description);
    return own.length > 0 ? [{ ...sourceOf(noteWithKeys(notes)), described }] : [];
  });
}

export function isAnnotated(callable: Callable): boolean {
  return sectionOf(callable) !== undefined;
}

/** Of a signature's tags as TypeScript has them, which may be inherited, those that `annotate` did not write. */
export function withoutAnnotations(tags: readonly Tag[]): Tag[] {
  const start = tags.findIndex(({ name }) => name === ANNOTATION_MARKER);
  return tags.filter(({ name, text }, index) => {
    const isInSection = start >= 0 && index >= start && (name === ANNOTATION_MARKER || name === KEYWORD_TAG);
    return !isInSection && !(name === TSDOC_TAG && text.startsWith(TSDOC_SIGNATURE));
  });
}

function sectionOf({ declaration, docHosts, parameters, rest }: Callable): Section | undefined {
  if (!declaration.getSourceFile().isDeclarationFile) return undefined;
  // Each overload has its own comment. A class, a field or a variable has it for the signature that it holds.
  const holders = docHosts.filter((host) => host.kind !== declaration.kind);
  for (const node of [declaration, ...holders]) {
    const { tags = [], tsdoc } = docCommentBefore(commentAnchorOf(node)) ?? {};
    const start = tags.findIndex(({ name }) => name === ANNOTATION_MARKER);
    if (start < 0) continue;
    const ordinary = parameters.map(({ name }) => name);
    return tsdoc ? sectionOfLists(tsdoc, ordinary, rest?.name ?? "") : sectionOfTags(tags.slice(start), ordinary);
  }
  return undefined;
}
