// Source: `describe.keyword`.
import { placeKeywords } from "../../../../runtime/keywords";
import { outlineOf } from "../../callables/declared";
import { descriptionsOf } from "../positions/describe-calls";
import type { Reading, Source } from "../reader";

export function readDescribedKeywords({ callable, stronger }: Reading): Source[] {
  if (!stronger.some(({ described, loan }) => described && !loan)) return [];
  const sources = placeKeywords(descriptionsOf(callable), outlineOf(callable, stronger));
  return sources.map((source) => ({ ...source, described: true }));
}
