// Spares the checker work that serves only its error messages. See scripts/compiler-patches.mjs for the form.
/* global isCallOrNewExpression, isContextSensitive, some */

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
