import { readLenders } from "./borrow";
import { readCodeKeyTags, readCodeTags } from "./defaults/code-tags";
import { readDefaultTags } from "./defaults/default-tags";
import { readFallbacks } from "./defaults/fallbacks";
import { readLoweredPositions } from "./defaults/lowered-positions";
import { readCodeKeys } from "./keywords/code-keys";
import { readDescribedKeywords } from "./keywords/described-keywords";
import { readDottedTags } from "./keywords/dotted-tags";
import { readPatternComments } from "./keywords/pattern-comments";
import { readTypeMembers } from "./keywords/type-members";
import { readPlainComment } from "./plain-comment";
import { readCallAndBind } from "./positions/call-and-bind";
import { readDescribeCalls } from "./positions/describe-calls";
import { readDestructuredList } from "./positions/destructured-list";
import { readForwardedType } from "./positions/forwarded-type";
import { readHandedOn } from "./positions/handed-on";
import { readIndexedTags } from "./positions/indexed-tags";
import { readNamedTags } from "./positions/named-tags";
import { readOverridden } from "./positions/overridden";
import { readTupleElements } from "./positions/tuple-elements";
import { readAnnotatedKeys, readAnnotations } from "./published/annotations";
import type { Reader } from "./reader";
import { readValueTypes } from "./defaults/value-types";
import { readPropTypes } from "./keywords/prop-types";

/** What a reader may add. Readers run only as far down the list as a feature needs. */
export type Offering = "positions" | "defaults" | "text" | "keywords";

/**
 * Every source of documentation, strongest first: for each field, the first that has it wins. One that needs to know
 * the positions, and yet outranks their readers, says where its notes go.
 */
export const READERS: readonly (readonly [Offering, Reader, place?: "after describe calls"])[] = [
  ["positions", readDescribeCalls],
  ["positions", readAnnotations],
  ["defaults", readLoweredPositions],
  ["positions", readIndexedTags],
  ["positions", readNamedTags],
  ["positions", readOverridden],
  ["positions", readForwardedType],
  ["positions", readCallAndBind],
  ["positions", readTupleElements],
  ["positions", readDestructuredList],
  ["positions", readHandedOn],
  ["defaults", readFallbacks, "after describe calls"],
  ["defaults", readDefaultTags],
  ["defaults", readLenders],
  ["defaults", readCodeTags],
  ["defaults", readValueTypes],
  ["text", readPlainComment],
  ["keywords", readDescribedKeywords],
  ["keywords", readAnnotatedKeys],
  ["keywords", readCodeKeys],
  ["keywords", readDottedTags],
  ["keywords", readPatternComments],
  ["keywords", readLenders],
  ["keywords", readTypeMembers],
  ["keywords", readCodeKeyTags],
  ["keywords", readPropTypes],
];
