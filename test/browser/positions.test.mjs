// Positions that no decorator gives, in the real editor.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "vitest";
import { hoverOn, shows, useEditor } from "../support/editor/editor-window.mjs";

const JOBS = `/**
 * @param {string} key Which entry goes.
 * @param {string} [why] For the log.
 */
export function expire(key, why = "old") {}

/**
 * Moves the pen.
 * @param {number} x Across.
 * @param {number} y Down.
 *//**
 * @param {...string} places Where to call.
 * @param {Function} [arrived] Hears of it.
 */
export function go(...args) {}
`;

const window = useEditor({
  settings: { "editor.quickSuggestions": { other: "off" } },
  prepare(folder) {
    writeFileSync(join(folder, "src/jobs.js"), JOBS);
    writeFileSync(
      join(folder, "src/timers.ts"),
      `import { expire, go } from "./jobs";${"\n".repeat(8)}setInterval(expire, 5, "b");\n`,
    );
  },
});

test("a timer's values are those of its function, as they are typed", async () => {
  const { ui } = window;
  await ui.startOverIn("timers.ts");
  await ui.openPanel();
  await ui.typeAtEnd('setTimeout(expire, 10, "a", ');
  await shows(ui.hints).toMatch(/key: string, why: string = "old"[^]*For the log\./);
  await shows(ui.panel.locator("[aria-current] .name")).toBe("why");
  await ui.screenshot("positions-timer");
});

test("and its hover lists them", async () => {
  await window.ui.startOverIn("timers.ts");
  await hoverOn(window.ui, "setInterval").toMatch(/key string — Which entry goes\./);
  await window.ui.screenshot("positions-timer-hover");
});

test("the values choose among stacked comments, and a callback is the last of them", async () => {
  const { ui } = window;
  await ui.startOverIn("timers.ts");
  await ui.typeAtEnd('go("a", "b", ');
  await shows(ui.hints).toMatch(/Where to call\./);
  await ui.type("expire");
  await shows(ui.hints).toMatch(/2\/2[^]*arrived\?: Function[^]*Hears of it\./);
  await ui.screenshot("positions-forms");
});
