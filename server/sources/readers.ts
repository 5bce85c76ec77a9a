import { readPlainComment } from "./plain-comment";
import { readDescribeCalls } from "./positions/describe-calls";
import { readDescribedSection } from "./positions/described-section";
import { readDestructuredList } from "./positions/destructured-list";
import { readForwardedType } from "./positions/forwarded-type";
import { readIndexedTags } from "./positions/indexed-tags";
import { readNamedTags } from "./positions/named-tags";
import { readOverridden } from "./positions/overridden";
import { readTupleElements } from "./positions/tuple-elements";
import type { Reader } from "./reader";

/** What a reader may add. Readers run only as far down the list as a feature needs. */
export type Offering = "positions" | "text";

/** Every source of documentation, strongest first: for each field, the first that has it wins. */
export const READERS: readonly (readonly [Offering, Reader])[] = [
  ["positions", readDescribeCalls],
  ["positions", readDescribedSection],
  ["positions", readIndexedTags],
  ["positions", readNamedTags],
  ["positions", readOverridden],
  ["positions", readForwardedType],
  ["positions", readTupleElements],
  ["positions", readDestructuredList],
  ["text", readPlainComment],
];
