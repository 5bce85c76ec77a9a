// Source: the callable whose parameters the list is declared to take, as in `...args: Parameters<typeof ship>`.
import { forwardedBy } from "../../callables/related";
import { borrow } from "../borrow";
import type { Reading, Source } from "../reader";

export function readForwardedType({ callable, tuple, follow }: Reading): Source[] {
  const original = callable.hasList ? forwardedBy(callable, tuple) : undefined;
  if (!original) return [];
  return borrow(original, follow(original), []).map((source) => ({ ...source, summary: undefined, isForwarded: true }));
}
