// The positions of a function's list, with the places where a comment may name the default of each.
import {
  type Callable,
  elementsOfTuple,
  listNamesOf,
  outlineOf,
  tuplesOf,
  typeOfTag,
  variantsOf,
} from "../../../analysis/api";
import { ts } from "../../../engine/syntax/compiler";

export interface Position {
  /** Counted from the start of the call. */
  index: number;
  /** What a `@param` tag may call it. */
  tagNames: string[];
  /** Its element in a tuple, and its variable. */
  nodes: ts.Node[];
  isOptional: boolean;
  type(): ts.Type | undefined;
}

/** None where the function has several lists, since one body serves them all. */
export function positionsOf(callable: Callable): Position[] {
  const [variant, ...others] = callable.hasList ? variantsOf(callable) : [];
  if (!variant || others.length > 0) return [];
  const { parameters, rest } = callable;
  const [tuple] = tuplesOf(callable);
  // A tuple that is made from another function's parameters has that function's comments.
  const elements = (tuple ? elementsOfTuple(callable, tuple) : []).map((node) =>
    node && ts.isParameter(node) ? undefined : node,
  );
  const { items } = listNamesOf(callable);
  const { sequence = [] } = outlineOf(callable, variant.sources).arglist ?? {};
  return sequence.map(({ name, unnamed }, position) => {
    const index = parameters.length + position;
    const place = variant.places[index];
    const indexed = (list: string, at: number): string[] => [`${list}.${at}`, `${list}[${at}]`];
    const isShared = parameters.some((each) => each.name === name);
    return {
      index,
      tagNames: [
        ...(unnamed || isShared ? [] : [name]),
        ...indexed(rest?.name ?? "args", position),
        ...(rest?.node ? [] : indexed("arguments", index)),
      ],
      nodes: [elements[position], items.get(position)].filter((node) => node !== undefined),
      isOptional: !place || place.isRest || place.isOptional,
      type: () => (tuple ? place?.type() : typeOfTag(callable, name)),
    };
  });
}
