// What showing a default claims, and how every output words that.
import { defaultSourceOf } from "./default-source";
import type { Argument } from "./model";

export interface Claim {
  /** Starts its line in a hover. */
  heading: string;
  /** Follows the value everywhere else. */
  remark?: string;
}

/** A describe call, the code or the platform gives it. */
const USED: Claim = { heading: "Defaults" };
/** The code gives it, after something that the application may set. */
const CONFIGURABLE: Claim = { heading: "Unless configured", remark: "unless configured" };
/** Only a comment gives it. */
export const DOCUMENTED: Claim = { heading: "Its docs say", remark: "by its docs" };

/** In the order of a hover's lines. */
export const CLAIMS: readonly Claim[] = [USED, CONFIGURABLE, DOCUMENTED];

export function claimOf(argument: Partial<Argument>): Claim {
  const source = defaultSourceOf(argument);
  if (source === "comment") return DOCUMENTED;
  return typeof source === "object" && source.isConfigurable ? CONFIGURABLE : USED;
}

/** `value` is the argument's default, in the format at hand. `mark` sets the remark in that format. */
export function withRemark(value: string, argument: Argument, mark: (remark: string) => string = String): string {
  const { remark } = claimOf(argument);
  return value && remark ? `${value} ${mark(remark)}` : value;
}
