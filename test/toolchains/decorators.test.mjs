// Adding a describe call changes nothing that a program can see, and its text reads back, whatever compiled it.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { boundMethod } from "autobind-decorator";
import { action, makeObservable } from "mobx";
import { beforeAll, describe, expect, test } from "vitest";
import { ROOT } from "../../scripts/setup.mjs";
import { CURRENT, newRealm } from "../support/realm.mjs";
import { TOOLCHAINS } from "./compilers.mjs";
import { formsOf, moduleOf } from "./programs.mjs";

const MANUAL = readFileSync(join(ROOT, "docs/decorators.md"), "utf8").split("\n");
const TEXT = ["Summed up.", "The first.", "A key."];

function run(code, index) {
  const load = newRealm();
  const library = load(CURRENT);
  return { ...library, ...load(code)[index]({ ...library, action, makeObservable, boundMethod }) };
}

/** Whether the manual says that `documentationOf(fn)` works for this form, in this kind of toolchain. */
function isPromised(row, column) {
  const cellsOf = (start) => MANUAL.find((line) => line.startsWith(`| ${start} |`)).split(/ ?\| ?/);
  return { Both: true, "By key": false }[cellsOf(row)[cellsOf("Described").indexOf(column)]];
}

const textOf = (found) =>
  found && [found.summary, found.arglist.sequence[0].description, found.arguments[0]?.keywords[0].description];

describe.each(Object.entries(TOOLCHAINS))("%s", (column, toolchains) => {
  const rows = Object.entries(formsOf(column === "Standard"));
  const all = rows.flatMap(([, forms]) => forms);

  describe.each(Object.entries(toolchains))("%s", (name, { compile, minify }) => {
    let bare, plain, minified;
    beforeAll(async () => {
      bare = await compile(moduleOf(all, false));
      plain = await compile(moduleOf(all, true));
      minified = await minify(plain);
    });

    test.each(rows)("%s", (row, forms) => {
      for (const form of forms) {
        const expected = run(bare, all.indexOf(form)).observe();
        for (const code of [plain, minified]) {
          const { C, observe, documentationOf } = run(code, all.indexOf(form));
          const isStatic = form.includes("static");
          const owner = isStatic ? C : C.prototype;
          // With no `Symbol.metadata`, nothing ties tsc's standard decorator on a field to its class until then.
          const needsInstance = column === "Standard" && name.startsWith("tsc") && form.includes("@D m =");
          if (!needsInstance) expect(documentationOf(owner, "m")?.summary, form).toBe(TEXT[0]);
          expect(observe(), form).toBe(expected);

          const holder = isStatic ? C : new C();
          // Babel moves the initialiser out of the class, so nothing shows the parameters behind the wrapper.
          const isHidden = column === "Babel's legacy" && form.includes("debounce");
          expect(textOf(documentationOf(holder, "m")), form).toEqual(isHidden ? TEXT.with(2, undefined) : TEXT);
          expect(documentationOf(owner, "m")?.summary, form).toBe(TEXT[0]);
          expect(documentationOf(isStatic ? C.prototype : C, "m"), form).toBeUndefined();
          const summary = documentationOf(holder.m)?.summary;
          expect(summary, form).toBe(isPromised(row, column) ? TEXT[0] : undefined);
        }
      }
    });
  });
});
