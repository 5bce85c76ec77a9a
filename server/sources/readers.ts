import { readLenders } from "./borrow";
import { readDefaultTags } from "./defaults/default-tags";
import { readInitialisers } from "./defaults/initialisers";
import { readLoweredPositions } from "./defaults/lowered-positions";
import { readDescribedKeywords } from "./keywords/described-keywords";
import { readDestructuredKeys } from "./keywords/destructured-keys";
import { readDottedTags } from "./keywords/dotted-tags";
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

/** What a reader may add. Readers run only as far down the list as a feature needs. */
export type Offering = "positions" | "defaults" | "text" | "keywords";

/** Every source of documentation, strongest first: for each field, the first that has it wins. */
export const READERS: readonly (readonly [Offering, Reader])[] = [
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
  ["defaults", readInitialisers],
  ["defaults", readDefaultTags],
  ["defaults", readLenders],
  ["text", readPlainComment],
  ["keywords", readDescribedKeywords],
  ["keywords", readAnnotatedKeys],
  ["keywords", readDestructuredKeys],
  ["keywords", readDottedTags],
  ["keywords", readLenders],
  ["keywords", readTypeMembers],
];
