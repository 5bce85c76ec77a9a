// Lets the checker work on lists that were skipped, and on bodies that are replaced while it lives.
// See scripts/compiler-patches.mjs for the form.
/* global original, hooks, host, NodeCheckFlags */
/* global findAncestor, getNodeLinks, getSourceFileOfNode, isFunctionOrSourceFile */

export default {
  scope: "createTypeChecker",
  edits: [
    // These read what the binder found in a list, and not the list itself.
    { of: "hasContextSensitiveParameters", from: "return !!(node.flags", to: "hooks.complete(node.body); $&" },
    { of: "isThislessInterface", from: "if (declaration.flags", to: "hooks.complete(declaration); $&" },

    { of: "getTypePredicateFromBody", from: "let singleReturn;", to: "$& host.dependsOnBody?.(func);" },
    { of: "containsArgumentsReference", from: "traverse(declaration.body)", to: "mayReadArguments(declaration) && $&" },
  ],
};

export function functionHasImplicitReturn(func) {
  hooks.complete(func.body);
  return original.functionHasImplicitReturn(func);
}

export function getFlowTypeInConstructor(symbol, constructor) {
  hooks.complete(constructor.body);
  host.dependsOnBody?.(constructor);
  return original.getFlowTypeInConstructor(symbol, constructor);
}

export function getReturnTypeFromBody(func, checkMode) {
  host.dependsOnBody?.(func);
  return original.getReturnTypeFromBody(func, checkMode);
}

/** This is asked of every signature in JavaScript, which would parse every body. */
export function mayReadArguments({ body }) {
  return (body && hooks.skippedIn(body))?.mentions("arguments") !== false;
}

/** After an edit, each function marks its assignments again. */
export function isPastLastAssignment(symbol, location) {
  const parent = findAncestor(symbol.valueDeclaration, isFunctionOrSourceFile);
  if (parent) {
    const links = getNodeLinks(parent);
    const { edits } = getSourceFileOfNode(parent);
    if (links.edits !== edits) links.flags &= ~NodeCheckFlags.AssignmentsMarked;
    links.edits = edits;
  }
  return original.isPastLastAssignment(symbol, location);
}

export function hasParentWithAssignmentsMarked(node) {
  return !getSourceFileOfNode(node).edits && original.hasParentWithAssignmentsMarked(node);
}
