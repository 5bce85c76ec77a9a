// A sample of the web's table, and the rows for requests, against what Chromium does; and how they show in the editor.
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { requireChromium } from "../../scripts/setup.mjs";
import { REQUEST_OPTIONS, webTables } from "../../server/analysis/readers/platform/tables";
import { textOf } from "../support/editor/browser.mjs";
import { hoverOn, noteIn, shows, useEditor } from "../support/editor/editor-window.mjs";

/** These read back in another form: a margin with four sides, and `null` as `false`. */
const REWRITTEN = /^(IntersectionObserverInit\.\w+Margin|NotificationOptions\.silent) /;

let browser, page;
beforeAll(async () => {
  browser = await chromium.launch({ executablePath: requireChromium(), args: ["--disable-quic"] });
  page = await browser.newPage();
});
afterAll(() => browser?.close());

/** Runs in the page. Most objects have an attribute for each member of the dictionary that they are made with. */
function compareAttributes(dictionaries) {
  const firstValues = [[], ["a"], [() => {}], [new OfflineAudioContext(1, 1, 44100)], [[]], ["http://127.0.0.1/"]];
  const results = [];
  for (const [dictionary, texts] of Object.entries(dictionaries)) {
    const stem = dictionary.replace(/(Init|Options|PropertyBag)$/, "");
    const Maker = globalThis[stem] ?? globalThis[`${stem}Node`];
    // These would connect to what they are given.
    if (/^(EventSource|Worker|WebTransport|RTC)/.test(stem)) continue;
    const made = firstValues.flatMap((values) => {
      try {
        return [new Maker(...values)];
      } catch {
        return [];
      }
    })[0];
    for (const [key, text] of Object.entries(texts)) {
      if (!made || !(key in made)) continue;
      const actual = made[key]?.value ?? made[key];
      const expected = new Function(`return ${text}`)();
      // An audio parameter holds a 32-bit number.
      const isSame =
        `${actual}` === `${expected}` || (typeof expected === "number" && actual === Math.fround(expected));
      results.push({ row: `${dictionary}.${key} = ${text}`, actual: String(actual), isSame });
    }
  }
  return results;
}

test("an object that is made with no options has the defaults of its dictionary", async () => {
  const results = await page.evaluate(compareAttributes, {
    ...webTables().dictionaries,
    RequestInit: REQUEST_OPTIONS.Request,
  });
  expect(results.filter(({ isSame, row }) => !isSame && !REWRITTEN.test(row))).toEqual([]);
  expect(results.length).toBeGreaterThan(150);
});

// `VALUE` is the one in question. The last column is another value, which must make a difference.
test.each([
  ["arguments", "TextDecoder", "label", "new TextDecoder(VALUE).encoding", '"utf-16"'],
  ["arguments", "Response.redirect", "status", `Response.redirect("http://127.0.0.1/", VALUE).status`, "301"],
  ["arguments", "DOMException", "name", `new DOMException("a", VALUE).name`, '"AbortError"'],
  ["arguments", "DOMPoint", "w", "new DOMPoint(1, 1, 1, VALUE).w", "0"],
  [
    "arguments",
    "HTMLCanvasElement.toDataURL",
    "type",
    `document.createElement("canvas").toDataURL(VALUE)`,
    '"image/jpeg"',
  ],
  ["arguments", "Node.cloneNode", "subtree", "document.documentElement.cloneNode(VALUE).outerHTML", "true"],
  [
    "dictionaries",
    "EffectTiming",
    "iterations",
    "document.body.animate([], { iterations: VALUE }).effect.getTiming()",
    "2",
  ],
  [
    "dictionaries",
    "EffectTiming",
    "easing",
    "document.body.animate([], { easing: VALUE }).effect.getTiming()",
    '"ease"',
  ],
  ...["block", "inline"].map((key) => [
    "dictionaries",
    "ScrollIntoViewOptions",
    key,
    `document.body.innerHTML = "<div style='padding: 3000px; width: 9px'><p>a</p></div>"; scrollTo(0, 0);
    document.querySelector("p").scrollIntoView({ ${key}: VALUE }); [scrollX, scrollY]`,
    '"center"',
  ]),
])("%s: %s, %s", async (part, owner, name, code, other) => {
  const resultWith = (text) => page.evaluate(code.replace("VALUE", text));
  const leftOut = await resultWith("undefined");
  expect(await resultWith(webTables()[part][owner][name])).toEqual(leftOut);
  expect(await resultWith(other)).not.toEqual(leftOut);
});

describe("in the editor", () => {
  const window = useEditor();

  test("a page's script has TypeScript's own help until an object of options is opened", async () => {
    const { ui, page } = window;
    await ui.typeAtEnd(`document.addEventListener("click", console.log,`);
    await shows(ui.hints).toContain("AddEventListenerOptions");
    expect(await textOf(ui.hints)).not.toContain("= false");
    await ui.type(" { onc");
    await shows(ui.hints).toMatch(/once.*= false/);
    await page.keyboard.press("Control+Space");
    await noteIn(ui).toBe("once defaults to false");
    await ui.screenshot("platform-note");
    await page.keyboard.press("Escape");

    await ui.typeAtEnd("document.body.scrollIntoView(");
    await shows(ui.hints).toMatch(/block.*= "start"/);
    await ui.screenshot("platform-help");
    await hoverOn(ui, "scrollIntoView").toMatch(/^Defaults block = "start"[^]*\(method\) Element.scrollIntoView/);
  });
});
