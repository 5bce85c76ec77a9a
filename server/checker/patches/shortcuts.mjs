// Spares the checker work that changes no type. See scripts/compiler-patches.mjs for the form.
/* global original, couldContainTypeVariables, getReturnTypeOfSignature, getSingleCallSignature,
   getTypeForDeclarationFromJSDocComment, isCallOrNewExpression, isContextSensitive, isInJSFile, some */

export default {
  scope: "createTypeChecker",
  edits: [
    {
      of: "chooseOverload",
      from: "if (isSingleNonGenericCandidate2) {",
      to: "const isMoot = isFitMoot(node, candidates2, args); $& if (isMoot) return candidates2[0];",
    },
    {
      of: "chooseOverload",
      from: "checkCandidate = candidate;\n        }\n        if (",
      to: "$&(argCheckMode || !isMoot) && ",
    },
  ],
};

/** With one signature and no callback to infer from, a call has the same type whether or not its values fit. */
export function isFitMoot(call, candidates, values) {
  return candidates.length === 1 && isCallOrNewExpression(call) && !some(values, isContextSensitive);
}

/** A `@type` on a key replaces the type of its value, which is worked out only to see whether it fits. */
export function checkPropertyAssignment(node, checkMode) {
  const tagged = isInJSFile(node) && getTypeForDeclarationFromJSDocComment(node);
  return tagged || original.checkPropertyAssignment(node, checkMode);
}

/** Nothing need be inferred for a result that does not depend on it. */
export function getReturnTypeOfSingleNonGenericCallSignature(funcType) {
  const signature = getSingleCallSignature(funcType);
  const declared = signature?.typeParameters && signature.declaration?.type && getReturnTypeOfSignature(signature);
  return declared && !couldContainTypeVariables(declared)
    ? declared
    : original.getReturnTypeOfSingleNonGenericCallSignature(funcType);
}
