// The object through which the compiler and ../hooks.ts reach each other. See scripts/compiler-patches.mjs for the form.
/* global sourceFileToNodeChildren */

export default { edits: [{ from: "__export(typescript_exports, {", to: "$&\n  hooks: () => hooks," }] };

export const hooks = {
  skippedIn() {},
  bindsDocsOf() {},
  complete() {},
  forgetChildren: (file) => sourceFileToNodeChildren.delete(file),
};
