// A checker keeps a union's members in the order that it met them, so their text would depend on earlier questions.
// They are printed in the order of TypeScript 7 instead. See scripts/compiler-patches.mjs for the form.
/* global original, compareStringsCaseSensitive, compareTypes, fileIndexMap, getSourceFileOfNode */

export default { scope: "createTypeChecker" };

export function formatUnionTypes(types, expandingEnum) {
  return original.formatUnionTypes(types.toSorted(compareTypes), expandingEnum);
}

/** The original goes by a file's place in the program, and ours has no list of files. */
export function compareNodes(a, b) {
  const [inA, inB] = [a, b].map(getSourceFileOfNode);
  return fileIndexMap || !inA || !inB || inA === inB
    ? original.compareNodes(a, b)
    : compareStringsCaseSensitive(inA.fileName, inB.fileName) || a.pos - b.pos;
}
