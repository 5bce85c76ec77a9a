import { isTagName } from "../callables/components";
import { hasTellingKeys, hasTellingProps } from "../sources/keywords/telling-keys";
import type { Variant } from "../sources/variants";

/** Whether there is reason to speak of a parameter list. */
export type Worth = (variant: Variant) => boolean;

export const HAS_POSITIONS: Worth = ({ adds }) => adds;

/** Which kinds are a reason to speak, beside describe calls and positions. */
export interface Reasons {
  defaults: boolean;
  keywords: boolean;
}

export const ALL_REASONS: Reasons = { defaults: true, keywords: true };

export const IS_LISTED: Worth = ({ isListed }) => isListed;

export const ANY_CALLABLE: Worth = () => true;

export function worthOf({ defaults, keywords }: Reasons): Worth {
  return (variant) => {
    if (variant.adds) return true;
    if (isTagName(variant.callable.callee)) return keywords && hasTellingProps(variant.keyNotes[0] ?? []);
    return (defaults && variant.hasDefaults) || (keywords && variant.keyNotes.some(hasTellingKeys));
  };
}
