import { descendants, ts } from "../../engine/syntax/compiler";
import { codeAround, isCompiledMarkup } from "../../engine/syntax/components";

/** The habits of a file, which code that is written into it follows. */
export interface Style {
  quote: string;
  semicolon: string;
  lineEnd: string;
}

export function styleOf(file: ts.SourceFile): Style {
  const isWritten = (node: ts.Node): boolean => !isCompiledMarkup(node);
  const strings = descendants(file, ts.isStringLiteral)
    .filter(isWritten)
    .filter(({ parent }) => !ts.isJsxAttribute(parent));
  const statements = descendants(file, isSimpleStatement).filter(isWritten);
  const isMost = <Item>(items: readonly Item[], test: (item: Item) => boolean): boolean =>
    items.filter(test).length > items.length / 2;
  return {
    quote: isMost(strings, ({ end }) => file.text[end - 1] === "'") ? "'" : '"',
    semicolon: isMost(statements, ({ end }) => file.text[end - 1] !== ";") ? "" : ";",
    lineEnd: /\r\n?|\n/.exec(file.text)?.[0] ?? "\n",
  };
}

interface Indentation {
  indent: string;
  isFirstOnLine: boolean;
}

/** In a component, the blanks before a block stand for markup, and are no indentation. */
export function indentIn(file: ts.SourceFile, offset: number): Indentation {
  const start = codeAround(file, offset)?.start ?? 0;
  return indentAt(file.text.slice(start), offset - start);
}

/** The white space that the line holding `offset` starts with, and whether that is all there is before it. */
export function indentAt(text: string, offset: number): Indentation {
  let start = offset;
  while (start > 0 && text[start - 1] !== "\n" && text[start - 1] !== "\r") start--;
  const before = text.slice(start, offset);
  const indent = /^[ \t]*/.exec(before)?.[0] ?? "";
  return { indent, isFirstOnLine: indent === before };
}

function isSimpleStatement(node: ts.Node): node is ts.Statement {
  return (
    ts.isImportDeclaration(node) ||
    ts.isVariableStatement(node) ||
    ts.isExpressionStatement(node) ||
    ts.isReturnStatement(node)
  );
}
