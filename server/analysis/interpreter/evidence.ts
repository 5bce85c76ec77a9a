// What has been seen of each value in question, and what follows from it.
import type { Resolution } from "../implementations/resolution";
import type { ts } from "../../engine/syntax/compiler";
import { type Constant, SOMETHING, UNKNOWN, isPrimitive } from "../expressions/constant-folding";
import { type Value, isIndifferent, keysOf, knownOf } from "./memory/values";

/** An "implied" one is what `!== false` or `!!` amounts to. A "declared" one is in the parameters of the function itself. */
export type Form = "declared" | "written" | "implied";

export interface Fallback {
  /** The expression that sets it. */
  node: ts.Node;
  form: Form;
  known: Constant;
  /** What the expression stands for, if it names something outside its function. */
  found?: Resolution;
}

/** With neither a fallback nor `isRuledOut`, it is not known, and a comment may still be right. */
export interface Answer {
  fallback?: Fallback;
  /** The code overwrites the value, or falls back in two ways. */
  isRuledOut?: boolean;
  /** The function itself takes it out of its object with a pattern; and takes it apart with one. */
  isDestructured?: boolean;
  isTakenApart?: boolean;
  isRead?: boolean;
  /** The function itself reads a key of it. */
  isOpened?: boolean;
}

interface Sighting {
  value: Value;
  node?: ts.Node;
  form: Form;
}

interface Seen extends Answer {
  sightings: Sighting[];
  /** What depends on the value before it has met a fallback. */
  uses: { value: Value; isTest: boolean }[];
  isOverwritten?: boolean;
}

/** The caller's values went, as a whole, where they could not be followed. */
interface Leak {
  has(key: string): boolean;
  /** Those that had met a fallback on the way there. */
  met: ReadonlySet<string>;
  /** They were only looked at, as by `options[name]`, and not handed on. */
  isGlimpse?: boolean;
}

export class Evidence {
  readonly leaks: Leak[] = [];
  private readonly seen = new Map<string, Seen>();

  of(key: string): Seen {
    const seen = this.seen.get(key) ?? { sightings: [], uses: [] };
    this.seen.set(key, seen);
    return seen;
  }

  /** If the code was not read to its end, only what the parameters declare is sure. */
  answers(isWhole: boolean): Map<string, Answer> {
    return new Map(
      [...this.seen].map(([key, seen]) => {
        const { isDestructured, isTakenApart, isRead, isOpened } = seen;
        return [key, { isDestructured, isTakenApart, isRead, isOpened, ...this.verdictOn(key, seen, isWhole) }];
      }),
    );
  }

  private verdictOn(key: string, seen: Seen, isWhole: boolean): Answer {
    const { sightings, uses, isOverwritten, isRead } = seen;
    const declared = sightings.find(({ form }) => form === "declared");
    if (declared || !isWhole) return { fallback: declared && fallbackOf(declared) };
    const leaks = this.leaks.filter((leak) => leak.has(key));
    if (isOverwritten && !isRead && leaks.length === 0) return { isRuledOut: true };

    const written = sightings.filter(({ form }) => form === "written");
    const counted = written.length > 0 ? written : sightings.filter(({ node }) => node);
    const [first, ...others] = counted.map(fallbackOf);
    if (!first || others.includes(undefined)) return {};
    const rivals = others.filter((each) => each && !areAlike(first, each)) as Fallback[];
    if (rivals.length > 0)
      return { isRuledOut: written.length > 0 && [first, ...rivals].every(({ known }) => isPrimitive(known)) };
    // The code that could not be read may be the only one that some calls run.
    if (leaks.some(({ met, isGlimpse }) => !isGlimpse && (written.length === 0 || !met.has(key)))) return {};
    const known = first.known === UNKNOWN ? SOMETHING : first.known;
    return uses.every(({ value, isTest }) => isIndifferent(value, key, known, isTest)) ? { fallback: first } : {};
  }
}

function fallbackOf({ value, node, form }: Sighting): Fallback | undefined {
  const known = keysOf(value).length > 0 ? UNKNOWN : knownOf(value, { opensFiles: true });
  return node && { node, form, known, found: value.kind === "outside" ? value.found() : undefined };
}

export function areAlike(a: Fallback, b: Fallback): boolean {
  if (isPrimitive(a.known) || isPrimitive(b.known)) return Object.is(a.known, b.known);
  return a.node === b.node || a.node.getText().replace(/\s+/g, "") === b.node.getText().replace(/\s+/g, "");
}
