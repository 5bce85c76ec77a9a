// Spares the checker work that changes no type. See scripts/compiler-patches.mjs for the form.
/* global original, TypeFlags, checkExpression, couldContainTypeVariables, getAssertionTypeAndExpression,
   getReturnTypeOfSignature, getSingleCallSignature, getTypeForDeclarationFromJSDocComment, getTypeFromTypeNode,
   isCallOrNewExpression, isConstTypeReference, isContextSensitive, isErrorType, isInJSFile, some */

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
    {
      of: "isTypeParameterPossiblyReferenced",
      from: "maybeTypeParameterReference(node2) && ",
      to: "$&mayName(node2, tp) && ",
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

/** Looking a name up may load its module. An alias of a type parameter needs a block, or a JSDoc comment, to stand in. */
export function mayName(identifier, typeParameter) {
  return identifier.escapedText === typeParameter.symbol.escapedName || isInJSFile(identifier);
}

/** A cast has its type whatever its value is. */
export function checkAssertionWorker(node, checkMode) {
  const { type } = getAssertionTypeAndExpression(node);
  return isConstTypeReference(type) ? original.checkAssertionWorker(node, checkMode) : getTypeFromTypeNode(type);
}

/** A value keeps its type whether or not it satisfies the other. */
export function checkSatisfiesExpressionWorker(expression, target, checkMode) {
  const type = checkExpression(expression, checkMode);
  const wanted = getTypeFromTypeNode(target);
  return isErrorType(wanted) ? wanted : type;
}

/** This only looks for errors in a callback's annotations, and loads what they name. */
export function checkSignatureDeclaration() {}

/** A type may have hundreds of keys or patterns for keys, and each is compared with every pattern. */
export function isApplicableIndexType(source, target) {
  return mayStartAlike(source, target) && original.isApplicableIndexType(source, target);
}

export function isTypeMatchedByTemplateLiteralType(source, target) {
  return mayStartAlike(source, target) && original.isTypeMatchedByTemplateLiteralType(source, target);
}

/** False for `"role"` and `data-${string}`. */
export function mayStartAlike(source, target) {
  const start = source.flags & TypeFlags.StringLiteral ? source.value : source.texts?.[0];
  const wanted = target.texts?.[0];
  return start === undefined || wanted === undefined || start.startsWith(wanted) || wanted.startsWith(start);
}
