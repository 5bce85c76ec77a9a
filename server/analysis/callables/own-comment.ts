// Finds a signature's doc comment, which may be on its class or on the variable that holds it.
import { commentAnchorOf, docCommentBefore } from "../../engine/syntax/comments/comments";
import { ts } from "../../engine/syntax/compiler";
import {
  ANNOTATION_MARKER,
  type DocComment,
  type ParamTag,
  paramTagsOf,
  parseDocComment,
} from "../../engine/syntax/comments/jsdoc";

/** `holder` is the field, variable or alias that the signature is written in. */
export function commentOf(declaration: ts.Node, holder: ts.Node | undefined): DocComment | undefined {
  if (ts.isJSDocFunctionType(declaration)) return undefined;
  if (ts.isJSDocSignature(declaration)) return tagsOfSignature(declaration);
  const outer = ts.isConstructorDeclaration(declaration) ? declaration.parent : holder;
  const own = docCommentBefore(declaration);
  const isWritten = own && (own.summary !== "" || own.tags[0]?.name !== ANNOTATION_MARKER);
  return isWritten ? own : outer && docCommentBefore(commentAnchorOf(outer));
}

/** The comment on `const ship = raw as (port: string) => void`, if it has tags for the parameters. */
export function commentOnCast(reachedThrough: readonly ts.Node[]): DocComment | undefined {
  const constant = reachedThrough.find(
    (node) => ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node) || ts.isPropertyAssignment(node),
  );
  let value = constant?.initializer;
  while (value && ts.isParenthesizedExpression(value) && !ts.getJSDocTypeTag(value)) value = value.expression;
  const isCast = value && (ts.isAssertionExpression(value) || ts.isParenthesizedExpression(value));
  const comment = constant && isCast ? docCommentBefore(commentAnchorOf(constant)) : undefined;
  return comment && paramTagsOf(comment.tags).length > 0 ? comment : undefined;
}

/** A `@callback` or an `@overload` has only its own part of a comment. */
function tagsOfSignature({ parameters }: ts.JSDocSignature): DocComment | undefined {
  const [first, last] = [parameters[0], parameters.at(-1)];
  return first && last && parseDocComment(`/**${first.getSourceFile().text.slice(first.pos, last.end)}`);
}

export function tagNamed(comment: DocComment | undefined, name: string): ParamTag | undefined {
  return paramTagsOf(comment?.tags ?? []).find((tag) => tag.name === name);
}
