import { descendants, ts } from "./compiler";

const K = ts.SyntaxKind;
const WRAPPERS = new Set([
  K.ParenthesizedExpression,
  K.AsExpression,
  K.TypeAssertionExpression,
  K.SatisfiesExpression,
  K.NonNullExpression,
]);

function isWrapper(node: ts.Node): node is ts.Node & { expression: ts.Expression } {
  return WRAPPERS.has(node.kind);
}

/** The expression inside any brackets and type assertions. */
export function unwrap(expression: ts.Expression): ts.Expression {
  while (isWrapper(expression)) expression = expression.expression;
  return expression;
}

/** The outermost brackets or type assertion around a node, or else the node. */
export function wrapped(node: ts.Node): ts.Node {
  while (isWrapper(node.parent) && node.parent.expression === node) node = node.parent;
  return node;
}

const printer = ts.createPrinter({ removeComments: true });

export function printNode(node: ts.Node, file: ts.SourceFile): string {
  return onOneLine(printer.printNode(ts.EmitHint.Unspecified, node, file));
}

/** A node's source text on one line. A `//` comment would swallow the rest of that, so it is left out. */
export function textOf(node: ts.Node): string {
  const text = node.getText();
  return text.includes("//") && /[\r\n]/.test(text) ? printNode(node, node.getSourceFile()) : onOneLine(text);
}

/** A value's text on one line, without assertions, and with the whitespace of its strings. */
export function valueTextOf(expression: ts.Expression): string {
  const node = unwrap(expression);
  const hasLineBreak = (each: ts.Node): boolean =>
    (ts.isTemplateLiteralToken(each) || ts.isStringLiteral(each)) && /[\r\n]/.test(each.getText());
  const isEdited = (each: ts.Node): each is ts.Node =>
    (isWrapper(each) && !ts.isParenthesizedExpression(each)) || hasLineBreak(each);
  const [first] = /[\r\n!<]|\b(as|satisfies)\b/.test(node.getText()) ? descendants(node, isEdited) : [];
  if (!first) return textOf(node);
  const rewritten = (each: ts.Node): string => {
    if (isWrapper(each) && !ts.isParenthesizedExpression(each)) return rewritten(each.expression);
    if (hasLineBreak(each))
      return each
        .getText()
        .replace(/(?<!\\)((?:\\\\)*)\\(\r\n?|\n)/g, "$1")
        .replace(/\r\n?|\n/g, "\\n");
    const { text } = each.getSourceFile();
    let [result, from] = ["", each.getStart()];
    ts.forEachChild(each, (child) => {
      result += text.slice(from, child.getStart()) + rewritten(child);
      from = child.end;
    });
    return result + text.slice(from, each.end);
  };
  const snippet = ts.createSourceFile(
    node.getSourceFile().fileName.replace(/\.d(?=\.)/, ""),
    `(${rewritten(node)})`,
    ts.ScriptTarget.Latest,
    true,
  );
  const [statement] = snippet.statements;
  return textOf(statement && ts.isExpressionStatement(statement) ? unwrap(statement.expression) : node);
}

export function isUndefined(expression: ts.Expression): boolean {
  const inner = unwrap(expression);
  return ts.isIdentifier(inner)
    ? inner.text === "undefined"
    : ts.isVoidExpression(inner) && ts.isLiteralExpression(inner.expression);
}

/** The key that a property or an element of a pattern has, unless that is computed. */
export function keyNameOf(name: ts.PropertyName | ts.BindingName | undefined): string | undefined {
  const inner = name && ts.isComputedPropertyName(name) ? name.expression : name;
  if (!inner) return undefined;
  return ts.isStringLiteralLike(inner) || ts.isNumericLiteral(inner) || (inner === name && ts.isIdentifier(inner))
    ? inner.text
    : undefined;
}

export function onOneLine(code: string): string {
  if (!/[\r\n]/.test(code)) return code.trim();
  const lines = code.split(/[\r\n]+/).map((line) => line.trim());
  const hugs = (index: number): boolean =>
    index === 0 || /[[(]$/.test(lines[index - 1] ?? "") || /^[\])]/.test(lines[index] ?? "");
  return lines.map((line, index) => (hugs(index) ? line : ` ${line}`)).join("");
}

/** The name that an expression ends in: `send` in `mailer.send` and in `mailer["send"]`. */
export function lastNameOf(expression: ts.Expression): ts.MemberName | ts.StringLiteralLike | undefined {
  const inner = unwrap(expression);
  if (ts.isPropertyAccessExpression(inner)) return inner.name;
  if (ts.isElementAccessExpression(inner) && ts.isStringLiteralLike(inner.argumentExpression)) {
    return inner.argumentExpression;
  }
  return ts.isIdentifier(inner) ? inner : undefined;
}

/** The `a` of `a.b` and of `a[b]`. */
export function ownerIn(target: ts.Expression): ts.Expression | undefined {
  const access = unwrap(target);
  return ts.isPropertyAccessExpression(access) || ts.isElementAccessExpression(access) ? access.expression : undefined;
}

/** Whether both are the same name, or the same chain of members from one. */
export function isSameReference(a: ts.Expression, b: ts.Expression): boolean {
  const [ownerOfA, ownerOfB] = [ownerIn(a), ownerIn(b)];
  if (lastNameOf(a)?.text !== lastNameOf(b)?.text || unwrap(a).kind !== unwrap(b).kind) return false;
  if (ownerOfA && ownerOfB) return isSameReference(ownerOfA, ownerOfB);
  return ts.isIdentifier(unwrap(a)) || unwrap(a).kind === ts.SyntaxKind.ThisKeyword;
}

/** The key of a member of a class or an enum, unless that is computed. A private one keeps its `#`. */
export function memberNameOf(member: ts.Node): string | undefined {
  const { name } = member as ts.ClassElement;
  return name && ts.isPrivateIdentifier(name) ? name.text : keyNameOf(name);
}

export function nameOfDeclaration(node: ts.Node): string | undefined {
  const name = ts.getNameOfDeclaration(node as ts.Declaration);
  return name && (ts.isStringLiteralLike(name) ? name.text : textOf(name));
}

export function isStatic(node: ts.Node): boolean {
  return (ts.getCombinedModifierFlags(node as ts.Declaration) & ts.ModifierFlags.Static) !== 0;
}

export function isConst(declaration: ts.Declaration): boolean {
  return (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) !== 0;
}

export function isFunctionLiteral(node: ts.Node): node is ts.FunctionExpression | ts.ArrowFunction {
  return ts.isFunctionExpression(node) || ts.isArrowFunction(node);
}

export function bodyOf(node: ts.Node | undefined): ts.Node | undefined {
  return node && ts.isFunctionLike(node) ? (node as ts.FunctionLikeDeclaration).body : undefined;
}

/** What the class that is or holds the node extends. */
export function baseClassAround(node: ts.Node): ts.Expression | undefined {
  return extendsClauseOf(ts.findAncestor(node, ts.isClassLike))?.types[0]?.expression;
}

export function extendsClauseOf(node: ts.ClassLikeDeclaration | undefined): ts.HeritageClause | undefined {
  return node?.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
}

export function isAssignment(node: ts.Node): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
}

/** The places under `root` where a variable of this name is used, or one that shadows it. */
export function usesOf(name: string, root: ts.Node, enters?: (node: ts.Node) => boolean): ts.Identifier[] {
  const isUse = (node: ts.Node): node is ts.Identifier => {
    if (!ts.isIdentifier(node) || node.text !== name) return false;
    const { parent } = node;
    return !((ts.isPropertyAccessExpression(parent) || ts.isPropertyAssignment(parent)) && parent.name === node);
  };
  return descendants(root, isUse, enters);
}

/** Where a function reads its own `arguments`. */
export function usesOfArguments(fn: ts.Node | undefined): ts.Identifier[] {
  const body = bodyOf(fn);
  if (!fn || !body || ts.isArrowFunction(fn) || !body.getText().includes("arguments")) return [];
  return usesOf("arguments", body, (node) => !ts.isFunctionLike(node) || ts.isArrowFunction(node));
}

/** Those of a JSDoc `function(string, number=)` type have no name, whatever the compiler's types say. */
export function isNamedParameter(node: ts.Node | undefined): node is ts.ParameterDeclaration {
  return node !== undefined && ts.isParameter(node) && !ts.isJSDocFunctionType(node.parent);
}

/** The parameters that a caller passes, which `this` is not. A JSDoc function type has none to read. */
export function parametersOf(fn: ts.SignatureDeclaration): ts.ParameterDeclaration[] {
  return fn.parameters.filter(isNamedParameter).filter(({ name }) => !ts.isIdentifier(name) || name.text !== "this");
}

/** A destructured parameter goes by the text of its pattern, which is no name that documentation could use. */
export function isPatternText(name: string): boolean {
  return /^[{[]/.test(name);
}

/** A name or a pattern without its defaults. */
export function patternText(name: ts.BindingName): string {
  if (ts.isIdentifier(name)) return name.text;
  const elements = name.elements.map((element) => {
    if (!ts.isBindingElement(element)) return "";
    return `${element.dotDotDotToken ? "..." : ""}${element.propertyName ? `${textOf(element.propertyName)}: ` : ""}${patternText(element.name)}`;
  });
  if (ts.isArrayBindingPattern(name)) return `[${elements.join(", ")}]`;
  return elements.length > 0 ? `{ ${elements.join(", ")} }` : "{}";
}

/** Whether a declaration leaves nothing behind at run time. */
export function isOnlyAType(node: ts.Node): node is ts.InterfaceDeclaration | ts.TypeAliasDeclaration {
  return ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
}

export function decoratorsOf(node: ts.Node): readonly ts.Decorator[] {
  return (ts.canHaveDecorators(node) && ts.getDecorators(node)) || [];
}

/** For a class, in its constructor. */
export function hasObjectPattern(callable: ts.Node): boolean {
  const isPattern = (node: ts.Node): node is ts.Node =>
    ts.isObjectBindingPattern(node) || (isAssignment(node) && ts.isObjectLiteralExpression(node.left));
  const parts = ts.isClassLike(callable) ? callable.members.filter(ts.isConstructorDeclaration) : [callable];
  return parts.some((part) => descendants(part, isPattern).length > 0);
}

/** `a.b.c`, for a name or a chain of members that starts with one. */
export function dottedNameOf(node: ts.Node): string | undefined {
  const names: string[] = [];
  let root = node;
  for (; ts.isPropertyAccessExpression(root); root = root.expression) names.unshift(root.name.text);
  return ts.isIdentifier(root) ? [root.text, ...names].join(".") : undefined;
}
