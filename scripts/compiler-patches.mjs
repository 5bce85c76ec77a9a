// Lets the compiler leave parts of a file unparsed, and parse and bind them later. When to do so is decided in
// server/syntax/lazy/, through the `hooks` that are added here. A few other changes spare work that only errors need.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

export const COMPILER = createRequire(import.meta.url).resolve("@ts-morph/common/dist/typescript.js");

const PARSER_STATE = `scanner2, fileName, sourceFlags, sourceText, languageVersion, scriptKind, languageVariant,
  parseDiagnostics, jsDocDiagnostics, syntaxCursor, currentToken, nodeCount, identifiers, identifierCount,
  parsingContext, notParenthesizedArrow, contextFlags, topLevel, parseErrorBeforeNextFinishedNode`;
const BINDER_STATE = `file, options, languageVersion, parent2, container, thisParentContainer, blockScopeContainer,
  lastContainer, delayedTypeAliases, seenThisKeyword, jsDocImports, currentFlow, currentBreakTarget,
  currentContinueTarget, currentReturnTarget, currentTrueTarget, currentFalseTarget, currentExceptionTarget,
  preSwitchCaseFlow, activeLabelList, hasExplicitReturn, inReturnPosition, hasFlowEffects, emitFlags, inStrictMode,
  inAssignmentPattern, classifiableNames`;

const IN_PARSER = `
  var skipped;
  function parseOpenBrace(part, message) {
    const isBrace = part && token() === 19 /* OpenBraceToken */;
    const piece = isBrace && hooks.parsing?.skip(part, scanner2.getTokenStart(), contextFlags);
    if (!piece) return parseExpected(19, message);
    skipped = piece;
    piece.context = parsingContext;
    scanner2.resetTokenState(piece.end);
    nextToken();
    return true;
  }
  function listForSkipped() {
    const list = createNodeArray([], skipped.pos, skipped.end);
    list.skipped = skipped;
    skipped = void 0;
    return list;
  }
  function resume(source, flags, work) {
    const outer = [${PARSER_STATE}];
    if (sourceText !== void 0) scanner2 = createScanner(99 /* Latest */, true);
    try {
      initializeState("", source.text, 99, void 0, source.scriptKind, 0);
      identifiers = source.file?.identifiers ?? identifiers;
      notParenthesizedArrow = jsDocDiagnostics = void 0;
      contextFlags = flags;
      topLevel = false;
      return work();
    } finally {
      if (source.file) source.file.nodeCount += nodeCount;
      if (source.file) source.file.flags |= sourceFlags;
      clearState();
      [${PARSER_STATE}] = outer;
    }
  }
  hooks.parseList = (source, { part, pos, end, flags, context: outer }) => resume(source, flags, () => {
    parsingContext = outer;
    const [context, parseElement] =
      part === "class" ? [5, parseClassElement] : part === "type" ? [4, parseTypeMember] : [1, parseStatement];
    scanner2.setText(source.text, pos, end - pos);
    nextToken();
    let list = parseList(context, parseElement);
    // Recovery from a syntax error may have taken an opening brace, and left its partner to end the list early.
    while (token() !== 1 /* EndOfFileToken */) {
      nextToken();
      list = createNodeArray([...list, ...parseList(context, parseElement)], pos);
    }
    source.file?.parseDiagnostics.push(...parseDiagnostics);
    return list;
  });
  hooks.parseBodyAgain = (source, body, pos) => resume(source, body.flags & 101441536 /* ContextFlags */, () => {
    parsingContext = body.context;
    scanner2.setText(source.text, pos);
    nextToken();
    const list = parseList(1, parseStatement);
    return { list, faults: parseDiagnostics, close: token() === 20 /* CloseBraceToken */ ? scanner2.getTokenStart() : -1 };
  });
  hooks.parseDocs = (source, node) => resume(source, node.flags & 101441536 /* ContextFlags */, () => {
    const parseOne = ({ pos, end }) => JSDocParser.parseJSDocComment(node, pos, end - pos);
    const docs = mapDefined(getJSDocCommentRanges(node, sourceText), parseOne);
    hasDeprecatedTag = false;
    return docs;
  });`;

const IN_BINDER = `
  function resume(state, work) {
    const outer = [${BINDER_STATE}];
    [${BINDER_STATE}] = state;
    try {
      work();
    } finally {
      [${BINDER_STATE}] = outer;
    }
  }
  function bindChildren(node) {
    if (node.kind === 242 /* Block */ && node.context !== void 0) node.bindAgain = binderOf(node);
    const piece = hooks.skippedIn(node);
    if (!piece) return bindChildrenNow(node);
    if (currentFlow === unreachableFlow || !piece.canWaitIn(node)) {
      if (node.statements) updateStrictModeStatementList(node.statements);
      return bindChildrenNow(node);
    }
    piece.hidden(() => bindChildrenNow(node));
    piece.bindLater(node, node.bindAgain ?? binderOf(node));
  }
  function binderOf(node) {
    const state = [${BINDER_STATE}];
    return (list) => resume(state, () => bindSkipped(node, list));
  }
  // Does what bindContainer would have done around the list.
  function bindSkipped(node, list) {
    const owner = node.statements ? node.parent : node;
    lastContainer = delayedTypeAliases = jsDocImports = void 0;
    seenThisKeyword = hasExplicitReturn = inAssignmentPattern = false;
    currentReturnTarget &&= isFunctionLike(owner) ? createBranchLabel() : void 0;
    if (isModuleBlock(node)) setExportContextFlag(owner);
    if (node.statements) {
      updateStrictModeStatementList(list);
      bindEachFunctionsFirst(list);
    } else {
      bindEach(list);
    }
    if (seenThisKeyword && (isFunctionLike(owner) || isInterfaceDeclaration(owner))) owner.flags |= 256 /* ContainsThis */;
    if (!isFunctionLike(owner)) return;
    const canEnd = !(currentFlow.flags & 1 /* Unreachable */);
    owner.flags &= ~(512 /* HasImplicitReturn */ | 1024 /* HasExplicitReturn */);
    if (canEnd) owner.flags |= hasExplicitReturn ? 512 | 1024 : 512;
    owner.endFlowNode = canEnd ? currentFlow : void 0;
    if (!currentReturnTarget) return;
    addAntecedent(currentReturnTarget, currentFlow);
    owner.returnFlowNode = finishFlowLabel(currentReturnTarget);
  }
  function bindDocs(node, docs) {
    languageVersion = getEmitScriptTarget(options);
    container = thisParentContainer = blockScopeContainer = file;
    parent2 = node;
    currentFlow = createFlowNode(2 /* Start */);
    classifiableNames = file.classifiableNames ?? new Set();
    for (const doc of docs) isInJSFile(node) ? bind(doc) : setParentRecursive(setParent(doc, node), false);
  }`;

const MEMBERS_OF_GLOBAL_THIS = `
  if (host.globals && symbol === globalThisSymbol) {
    const isModule = ({ flags, declarations }) => flags & 512 /* ValueModule */ && declarations?.length && every(declarations, isAmbientModule);
    const ifMember = (global) => (global && !(global.flags & 418 /* BlockScoped */) && !isModule(global) ? global : void 0);
    const all = memoize(() => new Map([...globals].filter(([, global]) => ifMember(global))));
    setStructuredTypeMembers(type, emptySymbols, emptyArray, emptyArray, emptyArray);
    type.members = new Proxy({}, {
      get: (_, key) => key === "get" ? (name) => ifMember(globals.get(name)) : all()[key].bind?.(all()) ?? all()[key],
    });
    return void Object.defineProperty(type, "properties", { get: memoize(() => getNamedMembers(all(), symbol)) });
  }`;

const OPEN_BRACE = "parseExpected(19 /* OpenBraceToken */)";
/** For each function, pairs of a text in it and what takes its place. `$&` is that text. */
const PATCHES = {
  // The scanner need not look at each character of a comment once it has seen a line break.
  "scan()": [
    "lastLineStart = pos;\n                tokenFlags |= 1 /* PrecedingLineBreak */;",
    `$& const close = text.indexOf("*/", pos); if (close >= 0 && close + 2 <= end) pos = close;`,
  ],

  parseList: ["function parseList(kind, parseElement) {", `${IN_PARSER}\n$& if (skipped) return listForSkipped();`],
  parseBlock: [
    "diagnosticMessage) {",
    "diagnosticMessage, part) {",
    "parseExpected(19 /* OpenBraceToken */, diagnosticMessage)",
    "parseOpenBrace(part, diagnosticMessage)",
  ],
  parseFunctionBlock: ["diagnosticMessage);", `diagnosticMessage, "body"); block.context = parsingContext;`],
  parseObjectTypeMembers: [OPEN_BRACE, `parseOpenBrace("type")`],
  parseClassDeclarationOrExpression: [OPEN_BRACE, `parseOpenBrace("class")`],
  parseModuleBlock: ["() {", "(part) {", OPEN_BRACE, "parseOpenBrace(part)"],
  parseAmbientExternalModuleDeclaration: ["parseModuleBlock()", `parseModuleBlock(flags ? void 0 : "module")`],
  withJSDoc: ["Debug.assert(!node.jsDoc);", "if (hooks.parsing?.skipDocs(node)) return node;"],
  "speculationHelper(callback, speculationKind)": ["{", "{ hooks.parsing?.backtracks();"],

  createBinder: [
    "return bindSourceFile2;",
    "hooks.bindDocs = ({ file, options }, node, docs) => resume([file, options], () => bindDocs(node, docs)); $&",
  ],
  // No doc comment can say "export", so there is no need to parse one.
  declareModuleMember: ["getCombinedModifierFlags(node)", "getCombinedFlags(node, getSyntacticModifierFlags)"],
  // This sets parents ahead of the binder all the way down, though it reads only those of namespaces and exports.
  getModuleInstanceState: [
    "setParentRecursive(",
    `(function adopt(parent) {
      forEachChild(parent, (child) => {
        setParent(child, parent);
        if (isModuleDeclaration(child) || isModuleBlock(child) || isExportDeclaration(child) || isNamedExports(child)) adopt(child);
      });
    })(`,
  ],
  bindChildren: ["function bindChildren(", `${IN_BINDER}\nfunction bindChildrenNow(`],
  "bindJSDoc(node)": ["hasJSDocNodes(node)", "!hooks.bindsDocsOf(node) && $&"],
  bindWorker: [
    "return updateStrictModeStatementList(",
    "return hooks.skippedIn(node) || updateStrictModeStatementList(",
  ],
  bindModuleDeclaration: [
    "setExportContextFlag(node);",
    "if (!node.body || !hooks.skippedIn(node.body) || isModuleAugmentationExternal(node)) $&",
  ],

  // These read what the binder found in a list, and not the list itself.
  functionHasImplicitReturn: ["return", "hooks.complete(func.body); $&"],
  getFlowTypeInConstructor: [
    "const accessName",
    "hooks.complete(constructor.body); host.dependsOnBody?.(constructor); $&",
  ],
  hasContextSensitiveParameters: ["return !!(node.flags", "hooks.complete(node.body); $&"],
  isThislessInterface: ["if (declaration.flags", "hooks.complete(declaration); $&"],
  // A body can be replaced while a checker lives, unless a type was inferred from it.
  getReturnTypeFromBody: ["{", "{ host.dependsOnBody?.(func);"],
  getTypePredicateFromBody: ["let singleReturn;", "$& host.dependsOnBody?.(func);"],
  hasParentWithAssignmentsMarked: ["return", "return !getSourceFileOfNode(node).edits &&"],
  isPastLastAssignment: [
    "const links = getNodeLinks(parent2);",
    `$& const { edits } = getSourceFileOfNode(parent2);
    if (links.edits !== edits) links.flags &= ~131072 /* AssignmentsMarked */;
    links.edits = edits;`,
  ],
  // The host may supply a table of globals that fills itself.
  createTypeChecker: ["var globals = createSymbolTable();", "var globals = host.globals ?? createSymbolTable();"],
  initializeTypeChecker: [
    "let augmentations;",
    "$& if (host.globals) globals.merge = mergeSymbol;",
    "mergeSymbolTable(globals, file.locals)",
    "host.globals || $&",
    "if (file.jsGlobalAugmentations",
    "$& && !host.globals",
    "if (file.symbol && file.symbol.globalExports",
    "$& && !host.globals",
  ],
  mergeModuleAugmentation: ["mergeSymbolTable(globals, ", "host.globals || $&"],
  "getSymbol2(symbols, name, meaning)": ["if (meaning) {", "$& if (symbols.isGlobalBlock) globals.get(name);"],

  // `typeof globalThis` is mostly asked for one member, and listing them all would parse every global.
  getExportsOfSymbol: ["{", "{ if (host.globals && symbol === globalThisSymbol) return globals;"],
  resolveAnonymousTypeMembers: ["let members = getExportsOfSymbol(symbol);", `${MEMBERS_OF_GLOBAL_THIS} $&`],
  getReducedType: [
    "(some(getPropertiesOfUnionOrIntersectionType(type)",
    "(!some(type.types, (each) => each.symbol === globalThisSymbol) && some(getPropertiesOfUnionOrIntersectionType(type)",
  ],

  // What a global declaration that is not loaded might supply.
  onFailedToResolveSymbol: ["{", "{ host.lacksName?.();"],
  getUnresolvedSymbolForEntityName: ["{", "{ host.lacksName?.();"],
  reportNonexistentProperty: ["{", "{ host.lacksName?.();"],
  checkElementAccessExpression: ["|| errorType", "|| (host.lacksName?.(), errorType)"],
  errorNoModuleMemberSymbol: ["{", "{ host.lacksName?.();"],

  // With one signature and no callback to infer from, a call has the same type whether or not its values fit.
  chooseOverload: [
    "if (isSingleNonGenericCandidate2) {",
    `const isFitMoot = candidates2.length === 1 && isCallOrNewExpression(node) && !some(args, isContextSensitive);
    $& if (isFitMoot) return candidates2[0];`,
    "checkCandidate = candidate;\n        }\n        if (",
    "$&(argCheckMode || !isFitMoot) && ",
  ],

  // This runs for every signature in JavaScript.
  containsArgumentsReference: [
    "traverse(declaration.body)",
    `(declaration.body && hooks.skippedIn(declaration.body))?.mentions("arguments") !== false && $&`,
  ],
};

/** The compiler's source with the hooks in it. Fails if a new version has moved what they attach to. */
export function patchedCompiler() {
  let source = readFileSync(COMPILER, "utf8");
  for (const [name, pairs] of Object.entries(PATCHES)) {
    const head = name.includes("(") ? name.replace(/[()]/g, "\\$&") : `${name}\\(.*\\)`;
    const [found, ...others] = source.match(new RegExp(`^( *)function ${head} \\{$[^]*?^\\1\\}$`, "gm")) ?? [];
    if (!found || others.length > 0) throw new Error(`${COMPILER} does not have exactly one ${name}.`);
    source = source.replace(found, () => replaceEach(found, pairs));
  }
  return replaceEach(source, [
    "__export(typescript_exports, {",
    "$&\n  hooks: () => hooks,",
    "// src/compiler/corePublic.ts",
    "$&\nvar hooks = { skippedIn() {}, bindsDocsOf() {}, complete() {}, forgetChildren: (file) => sourceFileToNodeChildren.delete(file) };",
  ]);
}

function replaceEach(text, pairs) {
  for (let index = 0; index < pairs.length; index += 2) {
    if (!text.includes(pairs[index])) throw new Error(`${COMPILER} no longer has: ${pairs[index]}`);
    text = text.replace(pairs[index], pairs[index + 1]);
  }
  return text;
}
