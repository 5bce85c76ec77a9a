import { type SourceFile, descendants, ts } from "../../engine/syntax/compiler";
import { codeAround } from "../../engine/syntax/components";
import { usesOf } from "../../engine/syntax/nodes";
import { type Edit, rangeOf } from "../../engine/syntax/ranges";
import { quote } from "./describe-code";
import { insertion } from "./placement";
import { type Style, indentIn } from "./style";
import { isMemberName } from "../../analysis/decorators/describe-calls";
import { declarationsOfName } from "../../engine/syntax/lexical-scopes";
import { specifierRequiredBy } from "../../analysis/expressions/require-calls";

const PACKAGE = "describe-docs";
const TEST_FILE = /\.(test|spec)\.\w+$|\/__tests__\//;

/** What to call `describe` in this file, and the edits that import it if nothing does. */
export function importOfDescribe(file: SourceFile, usedAt: number, style: Style): { name: string; edits: Edit[] } {
  const existing = file.statements.map(importedNameIn).find((name) => name !== undefined);
  if (existing) return { name: existing, edits: [] };

  // The `@describe` that is being typed says nothing yet of whose it is.
  const usesOfName = (name: string): ts.Identifier[] =>
    usesOf(name, file).filter(
      (use) => !/^@[\w$.]*$/.test(file.text.slice(use.getStart() - 1, usedAt)) || isUnboundOwner(use),
    );
  const unbound = usesOfName("describe").filter(isUnboundOwner);
  // A test runner's `describe` may be a global that the file does not use yet.
  let name = TEST_FILE.test(file.fileName) && unbound.length === 0 ? "describeDocs" : "describe";
  for (let count = 1; !usesOfName(name).every(isUnboundOwner); count++) name = `describeDocs${count > 1 ? count : ""}`;
  const renames = name === "describe" ? [] : unbound.map((use) => ({ range: rangeOf(use), newText: name }));
  const from = quote(PACKAGE, style.quote);
  const isCommonJs = file.fileName.endsWith(".cjs") || (file.commonJsModuleIndicator && !ts.isExternalModule(file));
  const line = isCommonJs
    ? `const { ${name === "describe" ? name : `describe: ${name}`} } = require(${from})`
    : `import { ${name === "describe" ? name : `describe as ${name}`} } from ${from}`;
  const first = firstStatementAt(file, usedAt);
  const start = startOfCode(file, first);
  const loads = (node: ts.Node): node is ts.Node =>
    ts.isImportDeclaration(node) || (ts.isCallExpression(node) && specifierRequiredBy(node) !== undefined);
  const joinsImports =
    first !== undefined &&
    descendants(first, loads, (node) => !ts.isFunctionLike(node) && !ts.isBlock(node)).length > 0;
  const { indent, isFirstOnLine } = indentIn(file, start);
  const gap = style.lineEnd.repeat(joinsImports ? 1 : 2) + (isFirstOnLine ? indent : "");
  return { name, edits: [insertion(file, start, line + style.semicolon + gap), ...renames] };
}

/** The `describe` of `describe.arglist(...)` where nothing declares it, which is ours with its import missing. */
export function isUnboundOwner(name: ts.Node): boolean {
  const { parent } = name;
  const isOwner = ts.isPropertyAccessExpression(parent) && ts.isCallExpression(parent.parent);
  const isOurs = isOwner && (isMemberName(parent.name.text) || parent.name.text === "type");
  return isOurs && ts.isIdentifier(name) && declarationsOfName(name.text, name).length === 0;
}

function importedNameIn(statement: ts.Statement): string | undefined {
  if (
    ts.isImportDeclaration(statement) &&
    isPackage(statement.moduleSpecifier) &&
    !statement.importClause?.isTypeOnly
  ) {
    const bindings = statement.importClause?.namedBindings;
    if (bindings && ts.isNamespaceImport(bindings)) return `${bindings.name.text}.describe`;
    return bindings?.elements.find((each) => !each.isTypeOnly && (each.propertyName ?? each.name).text === "describe")
      ?.name.text;
  }
  for (const { name, initializer } of ts.isVariableStatement(statement) ? statement.declarationList.declarations : []) {
    if (!isPackage(specifierRequiredBy(initializer))) continue;
    if (!ts.isObjectBindingPattern(name)) return `${name.getText()}.describe`;
    return name.elements.find((each) => (each.propertyName ?? each.name).getText() === "describe")?.name.getText();
  }
  return undefined;
}

function isPackage(specifier: ts.Expression | undefined): boolean {
  return specifier !== undefined && ts.isStringLiteral(specifier) && specifier.text === PACKAGE;
}

/** The first statement that is no directive, in the script block that holds the offset. */
function firstStatementAt(file: ts.SourceFile, usedAt: number): ts.Statement | undefined {
  const from = codeAround(file, usedAt)?.start ?? 0;
  return file.statements.find(
    (each) => each.end > from && !(ts.isExpressionStatement(each) && ts.isStringLiteral(each.expression)),
  );
}

/** After a shebang, pragmas and a header comment, but before the first statement's own comments. */
function startOfCode(file: ts.SourceFile, first: ts.Statement | undefined): number {
  let start = first?.getStart() ?? file.text.length;
  for (const { pos, end } of (first && ts.getLeadingCommentRanges(file.text, first.pos)?.reverse()) ?? []) {
    const isHeader = /^\/\/\/|@(ts-check|ts-nocheck|jsx|flow)/.test(file.text.slice(pos, end));
    if (isHeader || /\n\s*\n|\r\r/.test(file.text.slice(end, start))) break;
    start = pos;
  }
  return start;
}
