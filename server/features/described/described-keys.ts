// The keys that `describe.keyword` can name, as the checks and the writing aids need to see them.
import { keyHoldersOf, placeOfKeyword, withKeywords } from "../../../runtime/keywords";
import type { Argument, Documentation } from "../../../runtime/model";
import type { Callable } from "../../analysis/callables/callable";
import { implementationOf } from "../../analysis/interpreter/implementation";
import type { Variant } from "../../analysis/readers/variants";
import { ts } from "../../engine/syntax/compiler";
import { isPatternText } from "../../engine/syntax/nodes";
import type { WrittenCall } from "./describe-target";

/** The index of a parameter or position among the rows that values fill, and the way from there to a key. */
export interface KeyPath {
  index: number;
  path: string[];
}

export interface NameableKey extends KeyPath {
  /** As `describe.keyword` takes it. */
  name: string;
  key: Argument;
}

export function keyPathOf({ description }: WrittenCall, documentation: Documentation): KeyPath | undefined {
  return description?.member === "keyword" ? placeOfKeyword(description.name ?? "", documentation) : undefined;
}

/** The call that takes effect for each key, by its `idOf`. `"ttl"` and `"options.ttl"` may be one key. */
export function keywordWinnersOf(
  written: readonly WrittenCall[],
  documentation: Documentation,
): Map<string, KeyPath & { call: WrittenCall }> {
  const placed = written.flatMap((call) => {
    const place = keyPathOf(call, documentation);
    return place ? [[idOf(place), { ...place, call }] as const] : [];
  });
  return new Map(placed);
}

export function idOf({ index, path }: KeyPath): string {
  return JSON.stringify([index, ...path]);
}

/** What the function's own code takes out of its options under this key. */
export function receivedAt(callable: Callable, { index, path }: KeyPath): { initializer?: ts.Expression } | undefined {
  const positions = Math.max(0, index + 1 - callable.parameters.length);
  const answers = implementationOf(callable).answers({
    path: [`${index}`, ...path.slice(0, -1)],
    positions,
    isShallow: true,
  });
  const { isDestructured, fallback } = answers.get(path.at(-1) ?? "") ?? {};
  const node = fallback?.form !== "implied" ? fallback?.node : undefined;
  const isHere = node && ts.isExpression(node) && node.getSourceFile() === callable.declaration.getSourceFile();
  return isDestructured ? { initializer: isHere ? node : undefined } : undefined;
}

/** The keys that other sources know and no call describes, each before those that it holds. */
export function undescribedKeys(variant: Variant, written: readonly WrittenCall[]): NameableKey[] {
  // Describe calls are left out, or a name that is being typed would count as a key.
  const sources = variant.keySources.filter(({ described }) => !described);
  const documentation = withKeywords(variant.documentation, sources);
  const taken = keywordWinnersOf(written, documentation);
  return keyHoldersOf(documentation).flatMap(({ argument: holder }, index) =>
    [...keysUnder(holder, [])].flatMap(({ key, path }) => {
      const id = idOf({ index, path });
      // A key with a dot in it, or one of a parameter that has no name, may have no name that leads back to it.
      const names = [path, ...(holder.unnamed || isPatternText(holder.name) ? [] : [[holder.name, ...path]])];
      const name = names
        .map((parts) => parts.join("."))
        .find((each) => idOf(placeOfKeyword(each, documentation) ?? { index: -1, path }) === id);
      return name?.trim() && !taken.has(id) ? [{ name, key, index, path }] : [];
    }),
  );
}

function* keysUnder(holder: Argument, above: readonly string[]): Generator<{ key: Argument; path: string[] }> {
  for (const key of holder.keywords ?? []) {
    yield { key, path: [...above, key.name] };
    yield* keysUnder(key, [...above, key.name]);
  }
}
