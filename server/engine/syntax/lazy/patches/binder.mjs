// Lets the binder pass over what the parser skipped, and bind it later. See scripts/compiler-patches.mjs for the form.
/* eslint no-unused-vars: ["error", { vars: "local" }] -- Some of the compiler's variables are only written here. */
/* global original, saveState, restoreState, hooks, ContainerFlags, FlowFlags, NodeFlags, SyntaxKind */
/* global addAntecedent, bindEach, bindEachFunctionsFirst, bindInStrictMode, createBranchLabel, createFlowNode,
   finishFlowLabel, forEachChild, getContainerFlags, getEmitScriptTarget, isExportDeclaration, isFunctionLike,
   isInJSFile, isModuleAugmentationExternal, isModuleBlock, isModuleDeclaration, isNamedExports, setExportContextFlag,
   setParent, setParentRecursive, unreachableFlow, updateStrictModeStatementList */
/* global blockScopeContainer:writable, classifiableNames:writable, container:writable, currentFlow:writable,
   currentReturnTarget:writable, delayedTypeAliases:writable, emitFlags:writable, file:writable,
   hasExplicitReturn:writable, hasFlowEffects:writable, inAssignmentPattern:writable, inStrictMode:writable,
   jsDocImports:writable, languageVersion:writable, lastContainer:writable, options:writable, parent2:writable,
   seenThisKeyword:writable, symbolCount:writable, thisParentContainer:writable */

export default {
  scope: "createBinder",
  edits: [
    // No doc comment can say "export", so there is no need to parse one.
    {
      of: "declareModuleMember",
      from: "getCombinedModifierFlags(node)",
      to: "getCombinedFlags(node, getSyntacticModifierFlags)",
    },
    {
      of: "bindWorker",
      from: "return updateStrictModeStatementList(",
      to: "return hooks.skippedIn(node) || updateStrictModeStatementList(",
    },
    { of: "bindModuleDeclaration", from: "setExportContextFlag(node);", to: "if (!waitsForBody(node)) $&" },
  ],
};

export function waitsForBody(module) {
  return module.body && hooks.skippedIn(module.body) && !isModuleAugmentationExternal(module);
}

/** The original sets parents ahead of the binder all the way down, though it reads only those of namespaces and exports. */
export function getModuleInstanceState(node, visited) {
  const adopt = (child, parent) => {
    setParent(child, parent);
    const isRead = [isModuleDeclaration, isModuleBlock, isExportDeclaration, isNamedExports].some((is) => is(child));
    if (isRead) forEachChild(child, (grandchild) => adopt(grandchild, child));
  };
  if (node.body && !node.body.parent) adopt(node.body, node);
  return original.getModuleInstanceState(node, visited);
}

export function bindJSDoc(node) {
  if (!hooks.bindsDocsOf(node)) original.bindJSDoc(node);
}

export function bindChildren(node) {
  if (node.kind === SyntaxKind.Block && node.context !== undefined) node.bindAgain = binderOf(node);
  const span = hooks.skippedIn(node);
  if (!span) return original.bindChildren(node);
  if (currentFlow === unreachableFlow || !span.canWaitIn(node)) {
    if (node.statements) updateStrictModeStatementList(node.statements);
    return original.bindChildren(node);
  }
  span.hidden(() => original.bindChildren(node));
  span.bindLater(node, node.bindAgain ?? binderOf(node));
  // Without effects, a condition around the list would be left out of the flow.
  if (span.part !== "type") hasFlowEffects = true;
}

function binderOf(node) {
  const state = saveState();
  return (list) => resume(state, node, () => bindSkipped(node, list));
}

/** Runs the binder inside `node`, even while it is at work elsewhere, and passes on what it notes for the nodes above. */
function resume(state, node, work) {
  const outer = saveState();
  restoreState(state);
  lastContainer = delayedTypeAliases = jsDocImports = undefined;
  seenThisKeyword = hasExplicitReturn = inAssignmentPattern = false;
  emitFlags = symbolCount = 0;
  try {
    work();
    if (seenThisKeyword) noteThisIn(node);
    file.flags |= emitFlags;
  } finally {
    const [bound, added] = [file, symbolCount];
    restoreState(outer);
    // The binder puts its count on a file when it is done with it.
    if (bound === file) symbolCount += added;
    else bound.symbolCount += added;
  }
}

function noteThisIn(node) {
  for (let above = node; above; above = above.parent) {
    const flags = getContainerFlags(above);
    if (!(flags & (ContainerFlags.IsControlFlowContainer | ContainerFlags.IsInterface))) continue;
    above.flags |= NodeFlags.ContainsThis;
    if (!(flags & ContainerFlags.PropagatesThisKeyword)) return;
  }
}

/** Does what `bindContainer` would have done around the list. */
function bindSkipped(node, list) {
  if (!node.statements) return bindEach(list);
  const owner = node.parent;
  currentReturnTarget &&= isFunctionLike(owner) ? createBranchLabel() : undefined;
  if (isModuleBlock(node)) setExportContextFlag(owner);
  updateStrictModeStatementList(list);
  bindEachFunctionsFirst(list);
  if (!isFunctionLike(owner)) return;
  const canEnd = !(currentFlow.flags & FlowFlags.Unreachable);
  owner.flags &= ~NodeFlags.ReachabilityCheckFlags;
  if (canEnd) owner.flags |= NodeFlags.HasImplicitReturn | (hasExplicitReturn ? NodeFlags.HasExplicitReturn : 0);
  owner.endFlowNode = canEnd ? currentFlow : undefined;
  if (!currentReturnTarget) return;
  addAntecedent(currentReturnTarget, currentFlow);
  owner.returnFlowNode = finishFlowLabel(currentReturnTarget);
}

hooks.bindDocs = (source, node, docs) => {
  if (!isInJSFile(node)) return docs.forEach((doc) => setParentRecursive(setParent(doc, node), false));
  resume(saveState(), node, () => {
    ({ file, options } = source);
    languageVersion = getEmitScriptTarget(options);
    inStrictMode = bindInStrictMode(file, options);
    container = thisParentContainer = blockScopeContainer = file;
    parent2 = node;
    currentFlow = createFlowNode(FlowFlags.Start);
    classifiableNames = file.classifiableNames ?? new Set();
    bindEach(docs);
  });
};
