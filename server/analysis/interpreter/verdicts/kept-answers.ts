// The interpreter's answers last as long as the objects of the heap that they are about, so typing in a caller costs nothing.
import { getOrCreate } from "../../../engine/collections/maps";
import type { Answer } from "./answer";
import type { Value } from "../memory/values";
import type { Target } from "../question";

type Answers = ReadonlyMap<string, Answer>;

const keptByCallee = new WeakMap<object, WeakMap<object, Map<string, Answers>>>();
const numbers = new WeakMap<object, number>();
let count = 0;

export function keptAnswers(targets: readonly Target[], query: object, compute: () => Answers): Answers {
  const [first] = targets;
  if (!first) return new Map();
  const byReceiver = getOrCreate(keptByCallee, identityOf(first.named), () => new WeakMap());
  const kept = getOrCreate(byReceiver, identityOf(first.receiver ?? first.object), () => new Map());
  // One function is many, if the ways to it or the objects that it is called on differ.
  const parts = targets.flatMap(({ object, named, receiver = object }) => [object, named, receiver]);
  const key = JSON.stringify([query, parts.map((each) => getOrCreate(numbers, identityOf(each), () => ++count))]);
  return getOrCreate(kept, key, compute);
}

function identityOf(value: Value): object {
  return "cell" in value ? value.cell : value;
}
