// Most of a declaration file is comments. Once the scanner has met a line break in one, it need not look at each
// character of the rest. See scripts/compiler-patches.mjs for the form.
/* global end, text */

export default {
  scope: "createScanner",
  edits: [{ of: "scan", from: "lastLineStart = pos;", to: "lastLineStart = pos = lastLineOfComment(pos);" }],
};

export function lastLineOfComment(from) {
  const close = text.indexOf("*/", from);
  return close < 0 || close + 2 > end ? from : Math.max(from, text.lastIndexOf("\n", close) + 1);
}
