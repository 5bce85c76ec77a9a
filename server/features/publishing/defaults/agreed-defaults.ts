import type { DefaultAddress } from "../anchors";
import type { Vote } from "./votes";

export type DefaultToWrite = DefaultAddress & { value: string };

/** A default is written if one function proves it, and every other that has a fallback has the same. */
export function agreedDefaults(votes: readonly Vote[]): DefaultToWrite[] {
  const bySubject = new Map<string, Vote[]>();
  for (const vote of votes) if (!bySubject.get(vote.subject)?.push(vote)) bySubject.set(vote.subject, [vote]);
  return [...bySubject.values()].flatMap((cast) => {
    const proved = cast.find(({ isProved }) => isProved)?.value;
    if (!proved || cast.some(({ value }) => value?.canonical !== proved.canonical)) return [];
    return cast.flatMap(({ addresses }) => addresses.map((address) => ({ ...address, value: proved.spelling })));
  });
}
