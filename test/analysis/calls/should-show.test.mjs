import { shouldShowWith } from "../../../server/analysis/calls/should-show";
import { hover } from "../../../server/features/hover";
import { signatureHelp } from "../../../server/features/signature-help/signature-help";
import { expect, test } from "vitest";
import { IMPORT } from "../../support/files.mjs";
import { open } from "../../support/workspace.mjs";

const CODE = `${IMPORT}function a(n = 1) {}\nfunction b(o: {\n/** @default 1 */\nk?: 1 }) {}\nfunction c(o: object) {}\ndescribe.keyword("k", 1, "K.")(c);\n`;

test.each([
  [{ defaults: true, keywords: true }, [true, true, true]],
  [{ defaults: false, keywords: true }, [false, true, true]],
  [{ defaults: true, keywords: false }, [true, false, true]],
  [{ defaults: false, keywords: false }, [false, false, true]],
])("with %j, a kind that is off is no reason to speak unless it is described", async (extras, expected) => {
  const helps = await open(`${CODE}a(‸); b(‸); c(‸);`).askAll((scope, offset) =>
    signatureHelp(scope, offset, false, shouldShowWith(extras)),
  );
  const hovers = await open(`${CODE}‸a(); ‸b(); ‸c();`).askAll((scope, offset) => hover(scope, offset, extras));
  expect([helps.map(Boolean), hovers.map(Boolean)]).toEqual([expected, expected]);
});
