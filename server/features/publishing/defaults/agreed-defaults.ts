import { groupedBy } from "../../../engine/collections/maps";
import type { DefaultAddress } from "../anchors";
import type { Vote } from "./votes";

export type DefaultToWrite = DefaultAddress & { value: string };

/** A default is written if one function proves it, and every other that has a fallback has the same. */
export function agreedDefaults(votes: readonly Vote[]): DefaultToWrite[] {
  const bySubject = groupedBy(votes, ({ subject }) => subject);
  return [...bySubject.values()].flatMap((cast) => {
    const proved = cast.find(({ isProved }) => isProved)?.value;
    if (!proved || cast.some((vote) => disagrees(vote, proved.canonical)) || isOnlyWrappers(cast)) return [];
    return cast.flatMap(({ addresses }) => addresses.map((address) => ({ ...address, value: proved.spelling })));
  });
}

function disagrees({ value, withoutFallback }: Vote, canonical: string): boolean {
  // To a function that only reads a flag, one that is left out is off.
  return withoutFallback ? withoutFallback === "reads it" && canonical === "true" : value?.canonical !== canonical;
}

/** A `SkipButton` may give the `variant` of `ButtonProps` a default, while the `Button` beside that type gives it none. */
function isOnlyWrappers(cast: readonly Vote[]): boolean {
  const fromHome = cast.filter(({ isFromHome }) => isFromHome);
  return fromHome.length > 0 && fromHome.every(({ withoutFallback }) => withoutFallback);
}
