// What `describe` is called at a place, and the import that brings it there.
import { describeCallOf, fileMayDescribe, isMemberName, specifierRequiredBy } from "../../analysis/api";
import type { Scope } from "../../engine/checker/scope";
import { isComponentFile } from "../../engine/files/paths";
import { descendants, ts } from "../../engine/syntax/compiler";
import { codeAround } from "../../engine/syntax/components";
import { declarationsOf, declarationsOfName } from "../../engine/syntax/lexical-scopes";
import { usesOf } from "../../engine/syntax/nodes";
import { type Edit, rangeOf } from "../../engine/syntax/ranges";
import { describeNameIn, quote } from "./describe-code";
import { insertion, semicolonBefore, startWithComments } from "./statements";
import { indentIn, styleOf } from "./style";

const PACKAGE = "describe-docs";
const TEST_FILE = /\.(test|spec)\.\w+$|\/__tests__\//;

type Bindings = ts.Identifier | ts.NamedImports | ts.ObjectBindingPattern;

/** What to call `describe` in the scope of `place`, and the edits that import it if nothing does. */
export function importOfDescribe(scope: Scope, place: ts.Node, usedAt: number): { name: string; edits: Edit[] } {
  const { file } = scope;
  const imported = file.statements.flatMap(bindingsIn).filter((each) => isReadyAt(each, usedAt));
  const existing = [...imported.flatMap(describeAmong), ...namesInUse(scope)].find(({ name, from }) => {
    const [root = ""] = name.split(".");
    const [declaration] = declarationsOfName(root, from);
    return declaration && declarationsOfName(root, place)[0] === declaration && isReadyAt(declaration, usedAt);
  });
  if (existing) return { name: existing.name, edits: [] };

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
  const list = imported.find((each) => !ts.isIdentifier(each));
  return { name, edits: [list ? addedTo(list, name) : newImport(scope, name, usedAt), ...renames] };
}

/** The `describe` of `describe.arglist(...)` where nothing declares it, which is ours with its import missing. */
function isUnboundOwner(name: ts.Node): boolean {
  const { parent } = name;
  const isOwner = ts.isPropertyAccessExpression(parent) && ts.isCallExpression(parent.parent);
  const isOurs = isOwner && (isMemberName(parent.name.text) || parent.name.text === "type");
  return isOurs && ts.isIdentifier(name) && declarationsOf(name).length === 0;
}

/** An import holds from the start of its file, and a variable only once its line has run. */
function isReadyAt(declaration: ts.Node, offset: number): boolean {
  return declaration.end <= offset || ts.findAncestor(declaration, ts.isImportDeclaration) !== undefined;
}

/** What a statement takes from the package: all of it under one name, or a list of names. */
function bindingsIn(statement: ts.Statement): Bindings[] {
  if (ts.isImportDeclaration(statement)) {
    const { importClause, moduleSpecifier } = statement;
    const bindings = isPackage(moduleSpecifier) && !importClause?.isTypeOnly ? importClause?.namedBindings : undefined;
    return bindings ? [ts.isNamespaceImport(bindings) ? bindings.name : bindings] : [];
  }
  if (ts.isImportEqualsDeclaration(statement) && ts.isExternalModuleReference(statement.moduleReference))
    return isPackage(statement.moduleReference.expression) && !statement.isTypeOnly ? [statement.name] : [];
  return (ts.isVariableStatement(statement) ? statement.declarationList.declarations : []).flatMap(
    ({ name, initializer }) =>
      isPackage(specifierRequiredBy(initializer)) && !ts.isArrayBindingPattern(name) ? name : [],
  );
}

function describeAmong(bindings: Bindings): { name: string; from: ts.Node }[] {
  if (ts.isIdentifier(bindings)) return [{ name: `${bindings.text}.describe`, from: bindings }];
  return [...bindings.elements]
    .filter(
      (each) =>
        (each.propertyName ?? each.name).getText() === "describe" && !(ts.isImportSpecifier(each) && each.isTypeOnly),
    )
    .map((each) => ({ name: each.name.getText(), from: each }));
}

/** A file may have `describe` from elsewhere, such as a module of its project that exports it again. */
function namesInUse(scope: Scope): { name: string; from: ts.Node }[] {
  const calls = fileMayDescribe(scope.file) ? descendants(scope.file, ts.isCallExpression) : [];
  return calls.flatMap((call) => {
    const isMember = ts.isPropertyAccessExpression(call.expression) && isMemberName(call.expression.name.text);
    const name = isMember && describeCallOf(scope, call) ? describeNameIn(call) : undefined;
    return name ? { name, from: call } : [];
  });
}

function isPackage(specifier: ts.Expression | undefined): boolean {
  return specifier !== undefined && ts.isStringLiteral(specifier) && specifier.text === PACKAGE;
}

function specifierOf(name: string, isImport: boolean): string {
  return name === "describe" ? name : `describe${isImport ? " as" : ":"} ${name}`;
}

function addedTo(list: ts.NamedImports | ts.ObjectBindingPattern, name: string): Edit {
  const file = list.getSourceFile();
  const specifier = specifierOf(name, ts.isNamedImports(list));
  const [first] = list.elements;
  if (!first) return { range: rangeOf(list), newText: `{ ${specifier} }` };
  const { indent, isFirstOnLine } = indentIn(file, first.getStart());
  return insertion(file, first.getStart(), `${specifier},${isFirstOnLine ? styleOf(file).lineEnd + indent : " "}`);
}

function newImport(scope: Scope, name: string, usedAt: number): Edit {
  const { file } = scope;
  const style = styleOf(file);
  const from = quote(PACKAGE, style.quote);
  const line = takesImports(scope)
    ? `import { ${specifierOf(name, true)} } from ${from}`
    : `const { ${specifierOf(name, false)} }${file.flags & ts.NodeFlags.JavaScriptFile ? "" : `: typeof import(${from})`} = require(${from})`;
  const first = firstStatementAt(file, usedAt);
  const start = first ? startWithComments(first) : file.text.length;
  const loads = (node: ts.Node): node is ts.Node =>
    ts.isImportDeclaration(node) || (ts.isCallExpression(node) && specifierRequiredBy(node) !== undefined);
  const joinsImports =
    first !== undefined &&
    descendants(first, loads, (node) => !ts.isFunctionLike(node) && !ts.isBlock(node)).length > 0;
  const { indent, isFirstOnLine } = indentIn(file, start);
  const gap = style.lineEnd.repeat(joinsImports ? 1 : 2) + (isFirstOnLine ? indent : "");
  return insertion(file, start, line + (style.semicolon || semicolonBefore(file, start)) + gap);
}

/** In a file that Node loads as CommonJS, an import is a syntax error, unless a compiler turns it into `require`. */
function takesImports(scope: Scope): boolean {
  const { file, compilerOptions } = scope;
  const isEsSyntax = (node: ts.Statement): boolean =>
    ts.isImportDeclaration(node) ||
    ts.isExportDeclaration(node) ||
    (ts.isExportAssignment(node) && !node.isExportEquals) ||
    (ts.getCombinedModifierFlags(node as ts.Node as ts.Declaration) & ts.ModifierFlags.Export) !== 0;
  if (isComponentFile(file.fileName) || file.statements.some(isEsSyntax)) return true;
  if (!(file.flags & ts.NodeFlags.JavaScriptFile))
    return !compilerOptions.verbatimModuleSyntax || file.impliedNodeFormat !== ts.ModuleKind.CommonJS;
  return !file.commonJsModuleIndicator && (scope.isEsModuleInNode || file.fileName.endsWith(".jsx"));
}

/** The first statement that is no directive, in the script block that holds the offset. */
function firstStatementAt(file: ts.SourceFile, usedAt: number): ts.Statement | undefined {
  const from = codeAround(file, usedAt)?.start ?? 0;
  return file.statements.find(
    (each) => each.end > from && !(ts.isExpressionStatement(each) && ts.isStringLiteral(each.expression)),
  );
}
