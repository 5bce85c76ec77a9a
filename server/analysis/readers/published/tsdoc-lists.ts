// The TSDoc style: in each `@param` tag, a line about the parameter, and then a list of its positions and keys.
import { LAST_POSITION, REMAINING } from "../../../../runtime/model";
import type { Note } from "../../../../runtime/notes";
import { isPatternText } from "../../../engine/syntax/nodes";
import { LIST_HEAD } from "../../../engine/syntax/comments/jsdoc";
import type { TsdocSection } from "../../../engine/syntax/comments/tsdoc-section";
import { type Section, decodeEntities, publishedKey } from "./section";

/** A code span, or entities in brackets for what cannot be one. */
const CODE = /`[^`]+`|\((?:[\p{L}\p{N}]|&#\d+;)+\)/u.source;
const FACTS = new RegExp(`^(?:(${CODE})(?: |$))?(?:= (${CODE})(?: |$))?(?:— (.+))?$`, "u");
const ITEM = /^- (?:`(\d+)(\+?)`(?: |$))?(?:\*\*(?:\.\.\.)?([^*]+)\*\*(?: |$))?(.*)/;

export function sectionOfLists(tsdoc: TsdocSection, ordinary: readonly string[], listName: string): Section {
  const section: Section = { descriptions: [], keys: [] };
  // A pattern has no name, so its tag has one that no parameter has.
  const patterns = ordinary.filter(isPatternText);
  for (const [tagName, [head = "", ...items]] of tsdoc.parameters) {
    const isList = tagName === listName;
    const name = isList || ordinary.includes(tagName) ? tagName : patterns.shift();
    if (name === undefined) continue;
    section.descriptions.push({ ...noteOfHead(head), member: isList ? "arglist" : "argument", name });
    for (const [, position, isRemaining, label, facts = ""] of items.map((line) => ITEM.exec(line) ?? [])) {
      const note = noteOfFacts(facts) ?? {};
      if (position !== undefined && isList && Number(position) <= LAST_POSITION + 1) {
        const item = { name: label && decodeEntities(label), position: isRemaining ? REMAINING : Number(position) };
        section.descriptions.push({ ...note, ...item, member: "arglistitem" });
      } else if (position === undefined && label !== undefined) {
        section.keys.push({ ...publishedKey(label, note), ...(!isList && { holder: ordinary.indexOf(name) }) });
      }
    }
  }
  section.descriptions.push({ member: "summary", description: tsdoc.summary && decodeEntities(tsdoc.summary) });
  return section;
}

/** A parameter's line is its description alone, unless it starts with a type or a default. */
export function noteOfHead(line: string): Note {
  return line === LIST_HEAD ? {} : (noteOfFacts(line) ?? { description: decodeEntities(line) });
}

export function noteOfFacts(text: string): Note | undefined {
  const [whole, type, defaultValue, description] = FACTS.exec(text) ?? [];
  if (whole === undefined) return undefined;
  const codeIn = (code: string): string => decodeEntities(code.slice(1, -1));
  return {
    expects: type === undefined ? undefined : [codeIn(type)],
    defaultValue: defaultValue && codeIn(defaultValue),
    description: description && decodeEntities(description),
  };
}
