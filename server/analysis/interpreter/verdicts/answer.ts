// What a run of the interpreter says of one key or argument.
import { ts } from "../../../engine/syntax/compiler";
import { type Constant, type Primitive, isPrimitive } from "../../expressions/constant-folding";
import type { Assumption } from "./assumptions";
import { EVERY_KEY, type Exposures } from "../memory/values";

/** An "implied" one is what `!== false` or `!!` amounts to. A "declared" one is in the parameters of the function itself. */
export type FallbackForm = "declared" | "written" | "implied";

export interface Fallback {
  /** The expression that sets it. */
  node: ts.Node;
  form: FallbackForm;
  /** The function itself sets it, and not one that it hands the value on to. */
  isOwn: boolean;
  constant: Constant;
  /** Where the value itself is written, if the expression takes it from somewhere else. */
  setAt?: ts.Node;
  /** The other keys that are used in its place if they are given. */
  standIns: readonly string[];
  /** It is an entry of a table that its module offers to others. */
  isFromSetting?: boolean;
  /** It was found only by supposing that the application has set nothing. */
  isConfigurable?: boolean;
  /** It is the `false` of a value that is only tested, which says nothing unless its type has booleans. */
  isOnlyTested?: boolean;
  /** The literal that the expression names, if nothing changes it. For `const NONE = []`, the `[]`. */
  literal?: ts.Node;
  /** With none of these and no exposures, the code proves it. */
  assumptions: readonly Assumption[];
  /** The tables that it rests on, which the project must leave alone. */
  exposures: Exposures;
}

/** Something that may take the place of a value that is left out, whether or not that is sure enough to show. */
export interface OtherValue {
  constant: Constant;
  /** Where the code is that puts it there, or hands it on. */
  file: ts.SourceFile;
  /** The function itself puts it there. */
  isOwn: boolean;
  /** The options go to other code with it. */
  isHandedOn: boolean;
}

/** With neither a fallback nor `isRuledOut`, it is not known, and a comment may still be right. */
export interface Answer {
  fallback?: Fallback;
  /** The code overwrites the value, falls back in two ways, or throws without it. */
  isRuledOut?: boolean;
  /** Constants that the code falls back to, where that is too doubtful to show. A comment must agree with them. */
  doubtful?: readonly Primitive[];
  otherValues?: readonly OtherValue[];
  /** Whether some test in the code is sure to go another way if the value is given as this constant. */
  tellsApart?: (given: Primitive) => boolean;
  /** The code is read whole and uses the options, but nothing in it can use this key. */
  isIgnored?: boolean;
  /** It falls back to something that is not known, which may be a setting of the application's. */
  mayBeConfigured?: boolean;
  /** The function itself takes it out of its object with a pattern; and takes it apart with one. */
  isDestructured?: boolean;
  isTakenApart?: boolean;
  isRead?: boolean;
  /** The function itself reads a key of it. */
  isOpened?: boolean;
  /** Any code that was read looks inside it, or has a fallback for it. */
  mayHoldOptions?: boolean;
  /** The text that a library's schema gives it. */
  description?: string;
  /** Whether a fallback that is a function is called to make the value, as in Vue. */
  isFactory?: boolean | "unless it takes only functions";
}

/** The code may never name the key. */
export function answerIn(answers: ReadonlyMap<string, Answer>, key: string): Answer {
  return answers.get(key) ?? answers.get(EVERY_KEY) ?? {};
}

export function areAlike(a: Fallback, b: Fallback): boolean {
  if (isPrimitive(a.constant) || isPrimitive(b.constant)) return Object.is(a.constant, b.constant);
  return a.node === b.node || plainTextOf(a.node) === plainTextOf(b.node);
}

/** A package's CommonJS build spells an imported `now` as `clock_1.now` or `import_clock.now`. */
function plainTextOf(node: ts.Node): string {
  return node.getText().replace(/\b(\w+_\d+|import_\w+|exports)\.|\s+/g, "");
}
