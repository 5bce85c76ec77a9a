// Tells the host that the checker is at work, so that it can break a question off. See scripts/compiler-patches.mjs for the form.
/* global original, host */

export default { scope: "createTypeChecker" };

export function createType(flags) {
  host.checkpoint?.();
  return original.createType(flags);
}
