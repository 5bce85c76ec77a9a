// All checkers share their printers and the writers behind them, which tidy up in `finally`. A question that is stopped
// at its time limit runs no `finally`, and would leave half a type's text in front of the next one.
// See scripts/compiler-patches.mjs for the form.
/* eslint no-unused-vars: ["error", { vars: "local" }] -- The compiler's variables are only written here. */
/* global createPrinter, displayPartWriterCache, memoize, stringWriter */
/* global createPrinterWithDefaults:writable, createPrinterWithRemoveComments:writable,
   createPrinterWithRemoveCommentsNeverAsciiEscape:writable,
   createPrinterWithRemoveCommentsOmitTrailingSemicolon:writable */

export default {
  edits: [{ from: "__export(typescript_exports, {", to: "$&\n  resetPrinting: () => resetPrinting," }],
};

export function resetPrinting() {
  const printer = (options) => memoize(() => createPrinter({ removeComments: true, ...options }));
  stringWriter.clear();
  displayPartWriterCache.clear();
  createPrinterWithDefaults = printer({ removeComments: false });
  createPrinterWithRemoveComments = printer({});
  createPrinterWithRemoveCommentsNeverAsciiEscape = printer({ neverAsciiEscape: true });
  createPrinterWithRemoveCommentsOmitTrailingSemicolon = printer({ omitTrailingSemicolon: true });
}
