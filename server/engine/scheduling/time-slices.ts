import { setImmediate as nextTurn } from "node:timers/promises";

export const SLICE_MS = 10;

/** Returns a function to await between small steps. Now and then it lets waiting requests run. */
export function timeSlicer(): () => Promise<void> | undefined {
  let start = performance.now();
  return () => {
    if (performance.now() - start < SLICE_MS) return undefined;
    return nextTurn().then(() => void (start = performance.now()));
  };
}
