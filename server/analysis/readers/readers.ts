// A reader turns one source of documentation, such as describe calls, `@param` tags or a tuple's labels, into notes on a
// parameter list. The notes are merged field by field, and for each field the first reader in this list that has it wins.
//
// Take `ship(...args: [port: string, crates?: number])`, with `@param args.1 How many.` above it and
// `const [, crates = 4] = args` in its body. `readIndexedTags` gives position 1 its text, `readTupleElements` its name and
// type, and `readFallbacks` its default. The merged row is `crates: number = 4`, "How many."
//
// Later readers cost more, so a feature runs the list only as far as it needs. An inlay hint stops after the positions.
import { readLenders } from "./borrow";
import { readCodeKeyTags, readCodeTags } from "./defaults/code-tags";
import { readDefaultTags } from "./defaults/default-tags";
import { readFallbacks } from "./defaults/fallbacks";
import { readCodeKeys } from "./keywords/code-keys";
import { readDescribedKeywords } from "./keywords/described-keywords";
import { readDottedTags } from "./keywords/dotted-tags";
import { readPatternComments } from "./keywords/pattern-comments";
import { readTypeMembers } from "./keywords/type-members";
import { readPlainComment } from "./plain-comment";
import { readPlatformArguments, readPlatformKeys } from "./platform/platform-defaults";
import { readCallAndBind } from "./positions/call-and-bind";
import { readDescribeCalls } from "./positions/describe-calls";
import { readForwardedType } from "./positions/forwarded-type";
import { readGivenFunction } from "./positions/given-function";
import { readHandedOn } from "./positions/handed-on";
import { readIndexedTags } from "./positions/indexed-tags";
import { readNamedInBody } from "./positions/named-in-body";
import { readNamedTags } from "./positions/named-tags";
import { readOverridden } from "./positions/overridden";
import { readTupleElements } from "./positions/tuple-elements";
import { readAnnotatedKeys, readAnnotations } from "./published/annotations";
import { readListedPositions } from "./published/listed-positions";
import type { Reader } from "./reader";
import { readValueTypes } from "./defaults/value-types";
import { readPropTypes } from "./keywords/prop-types";

/** What a reader may add. */
export type Offering = "positions" | "defaults" | "text" | "keywords";

/** Strongest first. `readFallbacks` must run after the positions are known, yet outranks all but describe calls. */
export const READERS: readonly (readonly [Offering, Reader, place?: "after describe calls"])[] = [
  ["positions", readDescribeCalls],
  ["positions", readAnnotations],
  ["positions", readIndexedTags],
  ["positions", readNamedTags],
  ["positions", readOverridden],
  ["positions", readGivenFunction],
  ["positions", readForwardedType],
  ["positions", readCallAndBind],
  ["positions", readTupleElements],
  ["positions", readListedPositions],
  ["positions", readNamedInBody],
  ["positions", readHandedOn],
  ["defaults", readFallbacks, "after describe calls"],
  ["defaults", readPlatformArguments],
  ["defaults", readDefaultTags],
  ["defaults", readLenders],
  ["defaults", readCodeTags],
  ["defaults", readValueTypes],
  ["text", readPlainComment],
  ["keywords", readDescribedKeywords],
  ["keywords", readAnnotatedKeys],
  ["keywords", readCodeKeys],
  ["keywords", readPlatformKeys],
  ["keywords", readDottedTags],
  ["keywords", readPatternComments],
  ["keywords", readLenders],
  ["keywords", readTypeMembers],
  ["keywords", readCodeKeyTags],
  ["keywords", readPropTypes],
];
