// Lets the parser pass over a list or a doc comment, and parse it later. See scripts/compiler-patches.mjs for the form.
/* eslint no-unused-vars: ["error", { vars: "local" }] -- Some of the compiler's variables are only written here. */
/* global original, saveState, restoreState, hooks, JSDocParsingMode, NodeFlags, ParsingContext, ScriptTarget, SyntaxKind */
/* global JSDocParser, clearState, createNodeArray, createScanner, getJSDocCommentRanges, initializeState, mapDefined,
   nextToken, parseClassElement, parseExpected, parseStatement, parseTypeMember, token */
/* global identifierCount, nodeCount, parseDiagnostics, sourceFlags, sourceText */
/* global contextFlags:writable, hasDeprecatedTag:writable, identifiers:writable, jsDocDiagnostics:writable,
   notParenthesizedArrow:writable, parsingContext:writable, scanner2:writable, topLevel:writable */

export default {
  scope: "Parser",
  edits: [
    { of: "parseBlock", from: "diagnosticMessage) {", to: "diagnosticMessage, part) {" },
    {
      of: "parseBlock",
      from: "parseExpected(SyntaxKind.OpenBraceToken /* OpenBraceToken */",
      to: "parseOpenBrace(part",
    },
    {
      of: "parseFunctionBlock",
      from: "diagnosticMessage);",
      to: 'diagnosticMessage, "body"); block.context = parsingContext;',
    },
    {
      of: "parseObjectTypeMembers",
      from: "parseExpected(SyntaxKind.OpenBraceToken /* OpenBraceToken */",
      to: 'parseOpenBrace("type"',
    },
    {
      of: "parseClassDeclarationOrExpression",
      from: "parseExpected(SyntaxKind.OpenBraceToken /* OpenBraceToken */",
      to: 'parseOpenBrace("class"',
    },
    { of: "parseModuleBlock", from: "() {", to: "(part) {" },
    {
      of: "parseModuleBlock",
      from: "parseExpected(SyntaxKind.OpenBraceToken /* OpenBraceToken */",
      to: "parseOpenBrace(part",
    },
    // The flags mark a `global` block, which is never skipped.
    {
      of: "parseAmbientExternalModuleDeclaration",
      from: "parseModuleBlock()",
      to: 'parseModuleBlock(flags ? undefined : "module")',
    },
  ],
};

/** The span that `parseOpenBrace` has just passed over. */
let skipped;

/** Leaves the scanner at the closing brace, if what stands between the two may be skipped. */
export function parseOpenBrace(part, message) {
  // A type in a doc comment is scanned by other rules.
  const isBrace = part && token() === SyntaxKind.OpenBraceToken && !(contextFlags & NodeFlags.JSDoc);
  skipped = isBrace ? hooks.parsing?.skip(part, scanner2.getTokenStart(), contextFlags, parsingContext) : undefined;
  if (!skipped) return parseExpected(SyntaxKind.OpenBraceToken, message);
  scanner2.resetTokenState(skipped.end);
  nextToken();
  return true;
}

export function parseList(kind, parseElement) {
  if (!skipped) return original.parseList(kind, parseElement);
  const list = createNodeArray([], skipped.pos, skipped.end);
  list.skipped = skipped;
  skipped = undefined;
  return list;
}

export function withJSDoc(node, hasJSDoc) {
  return hasJSDoc && !hooks.parsing?.skipDocs(node) ? original.withJSDoc(node, hasJSDoc) : node;
}

export function speculationHelper(callback, speculationKind) {
  hooks.parsing?.backtracks();
  return original.speculationHelper(callback, speculationKind);
}

/** Runs the parser in the middle of a file, even while it is at work on another. */
function resume(source, flags, work) {
  const outer = saveState();
  if (sourceText !== undefined) scanner2 = createScanner(ScriptTarget.Latest, true);
  try {
    initializeState("", source.text, ScriptTarget.Latest, undefined, source.scriptKind, JSDocParsingMode.ParseAll);
    identifiers = source.identifiers;
    notParenthesizedArrow = jsDocDiagnostics = undefined;
    contextFlags = flags & NodeFlags.ContextFlags;
    topLevel = false;
    const result = work();
    const commentDirectives = scanner2.getCommentDirectives();
    const faults = { parseDiagnostics, jsDocDiagnostics };
    return { result, record: { flags: sourceFlags, nodeCount, identifierCount, commentDirectives, ...faults } };
  } finally {
    clearState();
    restoreState(outer);
  }
}

function parseListOf(part) {
  if (part === "class") return parseList(ParsingContext.ClassMembers, parseClassElement);
  if (part === "type") return parseList(ParsingContext.TypeMembers, parseTypeMember);
  return parseList(ParsingContext.BlockStatements, parseStatement);
}

hooks.parseList = (source, { part, pos, end, flags, context }) =>
  resume(source, flags, () => {
    parsingContext = context;
    scanner2.setText(source.text, pos, end - pos);
    nextToken();
    let list = parseListOf(part);
    // Recovery from a syntax error may have taken an opening brace, and left its partner to end the list early.
    while (token() !== SyntaxKind.EndOfFileToken) {
      nextToken();
      list = createNodeArray([...list, ...parseListOf(part)], pos);
    }
    return list;
  });

hooks.parseBodyAgain = (source, body, pos) =>
  resume(source, body.flags, () => {
    parsingContext = body.context;
    scanner2.setText(source.text, pos);
    nextToken();
    const list = parseListOf("body");
    return { list, close: token() === SyntaxKind.CloseBraceToken ? scanner2.getTokenStart() : -1 };
  });

hooks.parseDocs = (source, node) =>
  resume(source, node.flags, () => {
    hasDeprecatedTag = false;
    const parseOne = ({ pos, end }) => JSDocParser.parseJSDocComment(node, pos, end - pos);
    const docs = mapDefined(getJSDocCommentRanges(node, sourceText), parseOne);
    if (hasDeprecatedTag) node.flags |= NodeFlags.Deprecated;
    return docs;
  });
