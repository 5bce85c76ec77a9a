// Writes annotations into the comments of a declaration file.
import { getOrCreate } from "../../engine/collections/maps";
import { indentAt } from "../../features/authoring/style";
import { anchorOfParameter, anchorsOf, optionalMemberAt } from "../../features/publishing/anchors";
import type { Annotation } from "../../features/publishing/annotations-to-write";
import { docCommentRangeBefore } from "../../engine/syntax/comments/comments";
import { ts } from "../../engine/syntax/compiler";
import { ANNOTATION_MARKER } from "../../engine/syntax/comments/jsdoc";
import { parse } from "../../engine/syntax/parse";
import { tsdocSectionOf } from "../../engine/syntax/comments/tsdoc-section";
import { annotationLines } from "./described-tags";
import { withTsdoc } from "./tsdoc-lists";
import type { DefaultToWrite } from "../../features/publishing/defaults/agreed-defaults";
import {
  type OpenComment,
  type ParameterDefault,
  defaultNamedForMember,
  defaultNamedForParameter,
  withDefaultSentences,
  withDefaultTag,
} from "./default-tags";
import { rangeOf } from "../../engine/syntax/ranges";
import { nameOfDeclaration } from "../../engine/syntax/nodes";
import { isAnotherDefault } from "../../analysis/expressions/stated-defaults";

export type AnnotationStyle = "described" | "tsdoc";

export interface Splice {
  start: number;
  end: number;
  text: string;
}

const EARLIER_ANNOTATION = new RegExp(String.raw`[\r\n][ \t]*\* @${ANNOTATION_MARKER}(?!\S)`);

/** What goes into one declaration file. */
export interface Additions {
  annotations: Annotation[];
  defaults: DefaultToWrite[];
}

export interface AnnotatedFile {
  annotated: string;
  splices: Splice[];
  written: { keys: number; parameters: number };
  /** The comments that name another default than the code has. They are left as they are. */
  conflicts: { line: number; name: string; named: string; value: string }[];
}

/** What goes into one comment. */
interface CommentAdditions {
  annotation?: Annotation;
  memberDefault?: string;
  parameterDefaults?: Map<number, ParameterDefault>;
}

export function annotateDeclarations(
  path: string,
  text: string,
  { annotations, defaults }: Additions,
  style: AnnotationStyle,
): AnnotatedFile {
  const result: AnnotatedFile = { annotated: text, splices: [], written: { keys: 0, parameters: 0 }, conflicts: [] };
  if (annotations.length + defaults.length === 0) return result;
  const file = parse(path, text);
  const byAnchor = new Map<ts.Node, CommentAdditions>();
  const additionsAt = (anchor: ts.Node): CommentAdditions => getOrCreate(byAnchor, anchor, () => ({}));
  const clearings = new Map<ts.Node, Splice[]>();
  for (const annotation of annotations) {
    const { named, shown } = anchorsOf(file, annotation) ?? {};
    if (named) additionsAt(named).annotation = annotation;
    // TypeDoc reads the one and TypeScript the other.
    if (shown && shown !== named && style === "tsdoc") additionsAt(shown).annotation = annotation;
    else if (shown && shown !== named) clearings.set(shown, clearingOf(shown, text));
  }
  for (const each of defaults) {
    const anchor = "trail" in each ? optionalMemberAt(file, each) : anchorOfParameter(file, each);
    if (anchor && "trail" in each) additionsAt(anchor).memberDefault = each.value;
    else if (anchor && "parameter" in each)
      (additionsAt(anchor).parameterDefaults ??= new Map()).set(each.parameter, each);
  }

  const lineEnd = text.includes("\r\n") ? "\r\n" : "\n";
  const edits = [...byAnchor].flatMap(([anchor, additions]) =>
    spliceFor(
      anchor,
      lineEnd,
      style,
      (comment) => commentWith(comment, anchor, additions, style, result),
      additions.annotation !== undefined,
    ),
  );
  const splices = [...edits, ...[...clearings.values()].flat()].sort((a, b) => a.start - b.start);
  const pieces = splices.map(
    ({ start, text: inserted }, index) => text.slice(splices[index - 1]?.end ?? 0, start) + inserted,
  );
  return { ...result, annotated: pieces.join("") + text.slice(splices.at(-1)?.end ?? 0), splices };
}

/** Keeps what the comment says, and replaces only what an earlier run added to it. It counts what it does in `result`. */
function commentWith(
  { text: whole, margin }: OpenComment,
  anchor: ts.Node,
  { annotation, memberDefault, parameterDefaults }: CommentAdditions,
  style: AnnotationStyle,
  { written, conflicts }: AnnotatedFile,
): string {
  const [{ inherited = [] } = {}] = parameterDefaults?.values() ?? [];
  const own =
    ownPartOf(whole) + (whole === "/**" ? inherited.map((line) => `${margin} * ${line}`.trimEnd()).join("") : "");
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
      isNew(each.parameterNames[each.parameter] ?? "", defaultNamedForParameter(own, each), each.value) &&
      !(annotation && style === "tsdoc"),
  );
  text = withDefaultSentences({ text, margin }, parameters);
  written.parameters += parameters.length;
  if (!annotation) return text === own ? whole : text;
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
  rewrite: (comment: OpenComment) => string,
  isDescribed: boolean,
): Splice[] {
  const { text } = anchor.getSourceFile();
  const comment = docCommentRangeBefore(anchor);
  const start = comment?.pos ?? anchor.getStart();
  const { indent, isFirstOnLine } = indentAt(text, start);
  const line = text.slice(text.lastIndexOf("\n", start) + 1, start);
  const followsComment = line.endsWith(" ") && line.startsWith(`${indent}*/`);
  const margin = lineEnd + indent.slice(0, followsComment ? -1 : undefined);
  const before = comment ? text.slice(comment.pos, comment.end - "*/".length).trimEnd() : "/**";
  const body = rewrite({ text: before, margin });
  if (body === before && !isDescribed) return [];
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

/** Takes the comment that an earlier run in the other style put on a function type off again. */
function clearingOf(type: ts.Node, text: string): Splice[] {
  const comment = docCommentRangeBefore(type);
  const section = comment && tsdocSectionOf(text.slice(comment.pos, comment.end));
  if (!comment || !section) return [];
  if (section.own !== "/**") return [{ start: comment.pos, end: comment.end, text: `${section.own} */` }];
  return [{ start: type.pos, end: type.getStart(), text: " " }];
}

/** Of a comment without its closing mark. */
function ownPartOf(body: string): string {
  return (tsdocSectionOf(body)?.own ?? body.slice(0, EARLIER_ANNOTATION.exec(body)?.index)).trimEnd();
}
