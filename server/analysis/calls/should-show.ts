import { isTagName } from "../callables/components";
import { hasTellingKeys, hasTellingProps } from "../readers/keywords/telling-keys";
import type { Variant } from "../readers/variants";

/** Whether there is reason to speak of a parameter list. `countsKeys` may limit the rows whose keys are a reason. */
export type Worth = (variant: Variant, countsKeys?: (row: number) => boolean) => boolean;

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
  return (variant, countsKeys = () => true) => {
    if (variant.adds) return true;
    if (isTagName(variant.callable.callee)) return keywords && hasTellingProps(variant.keyNotes[0] ?? []);
    if (defaults && variant.hasDefaults) return true;
    return keywords && variant.keyNotes.some((notes, row) => countsKeys(row) && hasTellingKeys(notes));
  };
}
