// Finds script blocks and tags as @vue/compiler-sfc does.
import {
  type Attribute,
  type Dialect,
  type Locals,
  type Markup,
  type MarkupElement,
  NAME_IN_CODE,
  type OpeningTag,
  type Prop,
  attributeValueIn,
  endOfRawText,
  isVoid,
  matchFrom,
  offsetAfter,
  readTag,
} from "./markup";
import { isPageElement } from "./page-elements";

const NEXT = /<!--|<!\[CDATA\[|<[!?]|<\/([^\s>]*)|<[a-zA-Z]|\{\{/g;
const RAW_TEXT = /^(script|style|title|textarea)$/;
/** A directive's name and its argument, without modifiers such as `.trim`. */
const DIRECTIVE = /^(?:v-([\w-]+):?|([:.@#]))(\[.*\]|[^.]*)/;
const BOUND_IN_STYLE = /(?<=v-bind\(\s?['"]?)[^'")]+/g;
const SHORTHANDS: Record<string, string> = { ":": "bind", ".": "bind", "@": "on", "#": "slot" };

export const VUE: Dialect = {
  runtime: "vue",
  opening: "function ($props) { $$script($props);",
  scan: scanVue,
  componentIn,
  propIn,
  codeIn,
  isSetup: (block) => attributeValueIn(block, "setup") !== undefined,
  allowsOptions: true,
  seesProps: true,
};

export function camelized(name: string): string {
  return name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
}

export function capitalized(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}

function scanVue(text: string): Markup {
  const markup: Markup = { blocks: [], elements: [], expressions: [] };
  const open: { element: MarkupElement; isVerbatim: boolean; inside: Locals }[] = [];
  const lastInterpolationEnd = text.lastIndexOf("}}");
  for (let at = 0, next; (next = matchFrom(NEXT, text, at));) {
    const { 0: found, 1: closed, index } = next;
    const parent = open.at(-1);
    if (found === "{{") {
      at = parent?.isVerbatim || index > lastInterpolationEnd ? index + 1 : offsetAfter("}}", text, index + 2);
      markup.expressions.push(text.slice(index, at));
    } else if (found === "<!--") {
      at = offsetAfter("-->", text, index + 2);
    } else if (found === "<![CDATA[") {
      at = offsetAfter("]]>", text, index);
    } else if (/^<[!?/]/.test(found)) {
      const depth = open.findLastIndex(({ element }) => element.name.toLowerCase() === closed?.toLowerCase());
      const [ended] = depth < 0 ? [] : open.splice(depth);
      if (ended) ended.element.closedAt = index + 2;
      at = offsetAfter(">", text, index);
    } else {
      const tag = readTag(text, index);
      const { name, attributes } = tag;
      const element = { ...tag, locals: { names: namesBoundBy(tag, "for"), outer: parent?.inside } };
      const isVerbatim = parent?.isVerbatim || attributeValueIn(tag, "v-pre") !== undefined;
      if (parent && !isVerbatim) markup.elements.push(element);
      at = tag.end;
      if (tag.isSelfClosing || (parent && (isVoid(name) || !tag.isComplete))) continue;
      // At the top, only a template in HTML holds markup.
      const isRaw = parent
        ? RAW_TEXT.test(name)
        : name !== "template" || (attributeValueIn(tag, "lang") || "html") !== "html";
      if (isRaw) at = endOfRawText(text, tag, true);
      const content = isRaw && !parent ? text.slice(tag.end, at) : "";
      if (name === "template") markup.expressions.push(content);
      if (name === "style") markup.expressions.push(...(content.match(BOUND_IN_STYLE) ?? []));
      if (!parent && name === "script") markup.blocks.push({ start: tag.end, end: at, attributes });
      open.push({ element, isVerbatim, inside: { names: namesBoundBy(tag, "slot"), outer: element.locals } });
    }
  }
  return markup;
}

/** It may give too many, as the key in `{ key: name }`. */
function namesBoundBy({ attributes }: OpeningTag, directive: "for" | "slot"): string[] {
  const value = attributes.find(({ name }) => directiveIn(name)?.name === directive)?.value ?? "";
  return value.split(/\s(?:in|of)\s/)[0]?.match(NAME_IN_CODE) ?? [];
}

function directiveIn(attribute: string): { name?: string; argument: string } | undefined {
  const [found, name, sign = "", argument = ""] = DIRECTIVE.exec(attribute) ?? [];
  return found === undefined ? undefined : { name: name ?? SHORTHANDS[sign], argument };
}

/** `<my-chip>` is `MyChip`, or else `myChip`. */
function componentIn(tag: string, script: string): string | undefined {
  if (isPageElement(tag) || /^(slot|[cC]omponent)$/.test(tag)) return undefined;
  const [root = "", ...members] = camelized(tag).split(".");
  const isCamel = script.includes(root) && !script.includes(capitalized(root));
  return [isCamel ? root : capitalized(root), ...members].join(".");
}

function codeIn({ name, value }: Attribute): string | undefined {
  const directive = directiveIn(name);
  if (!directive || directive.name === "slot") return undefined;
  return value ?? (directive.name === "bind" ? camelized(directive.argument) : undefined);
}

function propIn({ name, value }: Pick<Attribute, "name" | "value">): Prop | undefined {
  const directive = directiveIn(name);
  // With no value it is "" or, for a boolean, `true`.
  if (!directive)
    return { key: camelized(name), code: value && !value.includes("&") ? JSON.stringify(value) : undefined };
  const argument = camelized(directive.argument);
  if (!["bind", "model", "on"].includes(directive.name ?? "")) return undefined;
  if (argument.startsWith("[")) return {};
  if (directive.name === "on") return argument ? { key: `on${capitalized(argument)}` } : undefined;
  if (directive.name === "model") return { key: argument || "modelValue", code: value };
  return argument || value === undefined ? { key: argument, code: value ?? argument } : { code: value };
}
