// Finds script blocks as @vue/compiler-sfc does.
import { type ScriptBlock, after, endOfRawText, isVoid, matchFrom, readTag } from "./markup";

const NEXT = /<!--|<!\[CDATA\[|<[!?]|<\/([^\s>]*)|<[a-zA-Z]|\{\{/g;
const RAW_TEXT = /^(script|style|title|textarea)$/i;

export function vueBlocksIn(text: string): ScriptBlock[] {
  const blocks: ScriptBlock[] = [];
  const open: { name: string; isVerbatim: boolean }[] = [];
  const lastInterpolationEnd = text.lastIndexOf("}}");
  for (let at = 0, next; (next = matchFrom(NEXT, text, at));) {
    const { 0: found, 1: closed, index } = next;
    if (found === "{{") {
      at = open.at(-1)?.isVerbatim || index > lastInterpolationEnd ? index + 1 : after("}}", text, index + 2);
    } else if (found === "<!--") {
      at = after("-->", text, index + 2);
    } else if (found === "<![CDATA[") {
      at = after("]]>", text, index);
    } else if (/^<[!?/]/.test(found)) {
      const depth = open.findLastIndex(({ name }) => name.toLowerCase() === closed?.toLowerCase());
      if (depth >= 0) open.length = depth;
      at = after(">", text, index);
    } else {
      const tag = readTag(text, index);
      const { name, attributes } = tag;
      at = tag.end;
      if (tag.isSelfClosing || (open.length > 0 && isVoid(name))) continue;
      // At the top, only a template in HTML holds markup.
      const isRaw =
        open.length > 0 ? RAW_TEXT.test(name) : name !== "template" || (attributes.get("lang") || "html") !== "html";
      if (isRaw) at = endOfRawText(text, tag, true);
      if (open.length === 0 && name === "script") blocks.push({ start: tag.end, end: at, attributes });
      open.push({ name, isVerbatim: attributes.has("v-pre") || (open.at(-1)?.isVerbatim ?? false) });
    }
  }
  return blocks;
}
