import { defaultNoteOf } from "../../../runtime/default-source";
import { fillableRows } from "../../../runtime/layout/rows";
import { isTagName } from "../callables/components";
import { belongsInHover } from "../readers/defaults/worth";
import { hasTellingKeys, hasTellingProps } from "../readers/keywords/telling-keys";
import type { Variant } from "../readers/variants";
import { ts } from "../../engine/syntax/compiler";

/** Whether we have enough to add to show a parameter list. `countsKeys` may limit the rows whose keys count. */
export type ShouldShow = (variant: Variant, countsKeys?: (row: number) => boolean) => boolean;

export const HAS_POSITIONS: ShouldShow = ({ adds }) => adds;

/** Describe calls and positions are always shown. The user's settings say whether these are too. */
export interface Extras {
  defaults: boolean;
  keywords: boolean;
}

export const ALL_EXTRAS: Extras = { defaults: true, keywords: true };

export const IS_LISTED: ShouldShow = ({ isListed }) => isListed;

export const ANY_CALLABLE: ShouldShow = () => true;

/** A `false` that nobody wrote is no reason to replace TypeScript's signature. */
function hasWrittenDefaults(variant: Variant): boolean {
  return variant.hasDefaults && fillableRows(variant.documentation).map(defaultNoteOf).some(belongsInHover);
}

export function shouldShowWith({ defaults, keywords }: Extras): ShouldShow {
  return (variant, countsKeys = () => true) => {
    if (variant.adds) return true;
    // A template's text has no keys, and nobody leaves its values out.
    const { callee } = variant.callable;
    if (callee && ts.isTaggedTemplateExpression(callee.parent) && callee.parent.tag === callee) return false;
    if (isTagName(callee)) return keywords && hasTellingProps(variant.keyNotes[0] ?? []);
    if (defaults && hasWrittenDefaults(variant)) return true;
    return keywords && variant.keyNotes.some((notes, row) => countsKeys(row) && hasTellingKeys(notes));
  };
}
