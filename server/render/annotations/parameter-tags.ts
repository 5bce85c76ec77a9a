import type { Block } from "../../engine/syntax/comments/tsdoc-section";
import { isPatternText } from "../../engine/syntax/nodes";
import { freeName } from "../plain-names";

/** For each parameter in order: the name of its `@param` tag, and the tag if the comment has one. */
export function parameterTagsIn(blocks: readonly Block[], names: readonly string[]): { name: string; block?: Block }[] {
  const existing = blocks.filter(({ parameter }) => parameter !== undefined && !parameter.includes("."));
  const taken = new Set([...names, ...existing.map(({ parameter }) => parameter)]);
  // A pattern has no name, so its tag is one that names no parameter.
  const strangers = existing.filter(({ parameter = "" }) => !names.includes(parameter));
  return names.map((own) => {
    const block = isPatternText(own) ? strangers.shift() : existing.find(({ parameter }) => parameter === own);
    return { name: block?.parameter ?? (isPatternText(own) ? freeName("options", taken) : own), block };
  });
}
