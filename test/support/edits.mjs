// What must hold of a program after an action or a fix has written into it.
import * as acorn from "acorn";
import { TextDocument } from "vscode-languageserver-textdocument";
import { ts } from "./compile.mjs";

export const applied = (text, edits) => TextDocument.applyEdits(TextDocument.create("", "", 0, text), edits);

const isDescriber = (node) =>
  ts.isCallExpression(node) &&
  /^(describe|describeDocs\d*)\.(argument|arglist|arglistitem|keyword)$/.test(node.expression.getText());
const isApplication = (node) => ts.isCallExpression(node) && isDescriber(node.expression);
const isOurImport = (node) =>
  (ts.isImportDeclaration(node) || ts.isVariableStatement(node)) &&
  /^[^=]*(from |= require\()["']describe-docs["']/.test(node.getText());

/** The kinds and the texts in a file's tree, without describe calls. It differs if a line has come to mean something else. */
export function shapeOf(name, text) {
  const shape = [];
  const visit = (node) => {
    const isStatement = ts.isExpressionStatement(node) && isApplication(node.expression);
    const isDecorator = ts.isDecorator(node) && isDescriber(node.expression);
    if (
      isStatement ||
      isDecorator ||
      isOurImport(node) ||
      ts.isEmptyStatement(node) ||
      ts.isSemicolonClassElement(node)
    )
      return;
    if (isApplication(node)) return visit(node.arguments[0]);
    shape.push(ts.isSourceFile(node) ? "" : `${ts.SyntaxKind[node.kind]} ${node.text ?? ""}`);
    ts.forEachChild(node, visit);
    shape.push(")");
  };
  visit(ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true));
  return shape.join("\n");
}

/** Throws where Node would. */
export function parseAsNode(text, sourceType) {
  acorn.parse(text, { ecmaVersion: "latest", sourceType, allowReturnOutsideFunction: sourceType === "script" });
}

/** Where the parameter list of each function with a body starts. */
export function headingsIn(name, text) {
  const offsets = [];
  const visit = (node) => {
    if (ts.isFunctionLike(node) && node.body && node.parameters.length > 0) offsets.push(node.parameters[0].getStart());
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true));
  return offsets.sort((a, b) => a - b);
}
