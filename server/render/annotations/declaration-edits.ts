// Writes annotations into the comments of a declaration file.
import { getOrCreate } from "../../engine/collections/maps";
import { indentAt } from "../../features/authoring/style";
import { anchorOfParameter, anchorsOf, optionalMemberAt } from "../../features/publishing/anchors";
import type { Annotation } from "../../features/publishing/annotations-to-write";
import { type AuthoredComments, documentableIn } from "../../features/publishing/authored-comments";
import { commentAnchorOf, docCommentRangeBefore } from "../../engine/syntax/comments/comments";
import { ts } from "../../engine/syntax/compiler";
import { parse } from "../../engine/syntax/parse";
import { annotationLines } from "./described-tags";
import { EMPTY_COMMENT, MAY_BE_OURS, asAuthored, withoutDefaults, withoutSection } from "./earlier-additions";
import { type Splice, type Spliced, spliced } from "./splices";
import { withTsdoc } from "./tsdoc-lists";
import type { DefaultToWrite } from "../../features/publishing/defaults/agreed-defaults";
import {
  type ParameterDefault,
  type PositionList,
  asParameters,
} from "../../features/publishing/defaults/position-lists";
import {
  type OpenComment,
  defaultNamedForMember,
  defaultNamedForParameter,
  hasPositionList,
  withDefaultSentences,
  withDefaultTag,
  withPositionList,
} from "./default-tags";
import { rangeOf } from "../../engine/syntax/ranges";
import { nameOfDeclaration } from "../../engine/syntax/nodes";
import { isAnotherDefault } from "../../analysis/api";

export type AnnotationStyle = "described" | "tsdoc";

/** What goes into one declaration file. */
export interface Additions {
  annotations: Annotation[];
  /** If absent, the defaults that an earlier run wrote stay. */
  defaults?: (DefaultToWrite | PositionList)[];
}

export interface AnnotatedFile {
  edit: Spliced;
  written: { keys: number; parameters: number };
  /** The comments that name another default than the code has. They are left as they are. */
  conflicts: { line: number; name: string; named: string; value: string }[];
}

/** What goes into one comment. */
interface CommentAdditions {
  annotation?: Annotation;
  memberDefault?: string;
  parameterDefaults?: Map<number, ParameterDefault>;
  list?: PositionList;
  /** The comments in the source, if this one may hold what an earlier run added. */
  authored?: string[];
}

export function annotateDeclarations(
  path: string,
  text: string,
  { annotations, defaults }: Additions,
  style: AnnotationStyle,
  authoredComments: AuthoredComments,
): AnnotatedFile {
  const result: AnnotatedFile = { edit: spliced(text, []), written: { keys: 0, parameters: 0 }, conflicts: [] };
  if (annotations.length === 0 && !defaults?.length && !MAY_BE_OURS.test(text)) return result;
  const file = parse(path, text);
  const byAnchor = new Map<ts.Node, CommentAdditions>();
  const additionsAt = (anchor: ts.Node): CommentAdditions => getOrCreate(byAnchor, anchor, () => ({}));
  for (const node of documentableIn(file)) {
    const anchor = commentAnchorOf(node);
    if (MAY_BE_OURS.test(text.slice(anchor.pos, anchor.getStart())))
      additionsAt(anchor).authored ??= authoredComments.of(node);
  }
  for (const annotation of annotations) {
    const { named, shown } = anchorsOf(file, annotation) ?? {};
    if (named) additionsAt(named).annotation = annotation;
    // TypeDoc reads the one and TypeScript the other.
    if (shown && shown !== named && style === "tsdoc") additionsAt(shown).annotation = annotation;
  }
  for (const each of defaults ?? []) {
    const anchor = "trail" in each ? optionalMemberAt(file, each) : anchorOfParameter(file, each);
    if (!anchor) continue;
    const additions = additionsAt(anchor);
    if ("trail" in each) {
      additions.memberDefault = each.value;
      continue;
    }
    const parameters = "positions" in each ? asParameters(anchor, each) : [each];
    if (!parameters && "positions" in each) additions.list = each;
    for (const one of parameters ?? []) (additions.parameterDefaults ??= new Map()).set(one.parameter, one);
  }

  const lineEnd = text.includes("\r\n") ? "\r\n" : "\n";
  const edits = [...byAnchor].flatMap(([anchor, additions]) =>
    spliceFor(anchor, lineEnd, style, additions, (comment) =>
      commentWith(comment, anchor, additions, { style, replacesDefaults: defaults !== undefined }, result),
    ),
  );
  return { ...result, edit: spliced(text, edits) };
}

/** Keeps what the comment says, and replaces only what an earlier run added to it. It counts what it does in `result`. */
function commentWith(
  { text: whole, margin }: OpenComment,
  anchor: ts.Node,
  { annotation, memberDefault, parameterDefaults, list, authored }: CommentAdditions,
  { style, replacesDefaults }: { style: AnnotationStyle; replacesDefaults: boolean },
  { written, conflicts }: AnnotatedFile,
): string {
  const [{ inherited = [] } = {}] = list ? [list] : (parameterDefaults?.values() ?? []);
  const undescribed = withoutSection(whole);
  const kept = authored && replacesDefaults ? withoutDefaults(undescribed, anchor, authored) : undescribed;
  const own = kept + (kept === EMPTY_COMMENT ? inherited.map((line) => `${margin} * ${line}`.trimEnd()).join("") : "");
  let text = own;
  const isNew = (name: string, named: string | undefined, value: string): boolean => {
    if (named && isAnotherDefault(named, value))
      conflicts.push({ line: rangeOf(anchor).start.line + 1, name, named, value });
    return named === undefined;
  };
  if (
    memberDefault !== undefined &&
    isNew(nameOfDeclaration(anchor) ?? "", defaultNamedForMember(text), memberDefault)
  ) {
    text = withDefaultTag({ text, margin }, style === "tsdoc" ? "defaultValue" : "default", memberDefault);
    written.keys++;
  }
  // In the TSDoc style, a described parameter's own line has its default.
  const parameters = [...(parameterDefaults?.values() ?? [])].filter(
    (each) =>
      (each.value === undefined ||
        isNew(each.parameterNames[each.parameter] ?? "", defaultNamedForParameter(own, each), each.value)) &&
      !(annotation && style === "tsdoc"),
  );
  text = withDefaultSentences({ text, margin }, parameters);
  written.parameters += parameters.filter(({ value }) => value !== undefined).length;
  if (list && !hasPositionList(text)) {
    for (const { position, note, conflict } of list.positions) {
      if (conflict) isNew(note.name ?? `position ${position}`, conflict.named, conflict.value);
      if (note.defaultValue !== undefined) written.parameters++;
    }
    text = withPositionList({ text, margin }, list);
  }
  const isSectionOurs = authored?.every((each) => withoutSection(each) === each);
  if (!annotation && text !== own) return text;
  if (!annotation) return kept !== undescribed || isSectionOurs ? kept : whole;
  if (style === "tsdoc") return withTsdoc(text, annotation, margin);
  return (
    text +
    annotationLines(annotation)
      .map((line) => `${margin} * ${line}`)
      .join("")
  );
}

function spliceFor(
  anchor: ts.Node,
  lineEnd: string,
  style: AnnotationStyle,
  { annotation, authored = [] }: CommentAdditions,
  rewrite: (comment: OpenComment) => string,
): Splice[] {
  const { text } = anchor.getSourceFile();
  const comment = docCommentRangeBefore(anchor);
  const start = comment?.pos ?? anchor.getStart();
  const { indent, isFirstOnLine } = indentAt(text, start);
  const line = text.slice(text.lastIndexOf("\n", start) + 1, start);
  const followsComment = line.endsWith(" ") && line.startsWith(`${indent}*/`);
  const margin = lineEnd + indent.slice(0, followsComment ? -1 : undefined);
  const before = comment ? text.slice(comment.pos, comment.end - "*/".length).trimEnd() : EMPTY_COMMENT;
  const body = rewrite({ text: before, margin });
  const isDescribed = annotation !== undefined;
  if (body === before && !isDescribed) return [];
  if (comment && body === EMPTY_COMMENT) return [removalOf(comment, anchor)];
  const restored = comment && asAuthored(body, margin, authored);
  if (restored) return [{ start, end: comment.end, text: restored }];
  // TypeScript misses a comment that starts on the line of the code before it, unless it is a variable's.
  const needsOwnLine = (style === "tsdoc" || !isDescribed) && !isFirstOnLine && !ts.isVariableDeclaration(anchor);
  const from = needsOwnLine ? start - (line.length - line.trimEnd().length) : start;
  const closing = body.includes("\n") ? `${margin} */` : " */";
  const gap = isFirstOnLine ? margin : " ";
  return [
    {
      start: from,
      end: comment?.end ?? start,
      text: (needsOwnLine ? margin : "") + body + closing + (comment ? "" : gap),
    },
  ];
}

function removalOf({ pos, end }: ts.CommentRange, anchor: ts.Node): Splice {
  const { text } = anchor.getSourceFile();
  const start = anchor.getStart();
  // The line break before a comment in the middle of a line came with it.
  const hadOwnLine = !text.slice(end, start).includes("\n") && /^\s*\n\s*$/.test(text.slice(anchor.pos, pos));
  return hadOwnLine
    ? { start: anchor.pos, end: start, text: " " }
    : { start: pos, end: start - text.slice(end, start).trimStart().length, text: "" };
}
