// What was said of a function, given only the function.
import { type Applied, ownValue, recordedFor, registry } from "../registry";
import { type Written, functionsIn } from "./class-source";
import { inheritedConstructor } from "./declared";
import { sourceOf } from "./parse";

export function appliedTo(fn: object): Applied[] {
  const own = recordedFor(fn);
  const parent = own.length === 0 && inheritedConstructor(fn);
  if (parent) return appliedTo(parent);
  return own.some(({ kind }) => kind) ? own : [...legacyFieldHolding(fn), ...own];
}

/** A legacy decorator never sees a field's value, so the function is looked for in the source of each class. */
function legacyFieldHolding(fn: object): Applied[] {
  const text = sourceOf(fn);
  const found = registry().legacyFields.flatMap(({ owner, applied }) => {
    const ownerClass = owner.deref();
    const isHeld = ownerClass && sourceOf(ownerClass).includes(text) && holds(ownerClass, applied.name, fn, text);
    return isHeld ? [{ ownerClass, applied }] : [];
  });
  // A class that is made many times says the same each time. Any other two that match leave it in doubt.
  const said = (owner: object): string =>
    JSON.stringify(found.flatMap(({ ownerClass, applied }) => (ownerClass === owner ? [applied.description] : [])));
  const owners = [...new Set(found.map(({ ownerClass }) => ownerClass))];
  if (new Set(owners.map(said)).size > 1) return [];
  return found.filter(({ ownerClass }) => ownerClass === owners[0]).map(({ applied }) => applied);
}

function holds(owner: object, key: string | undefined, fn: object, text: string): boolean {
  const { name } = fn as { name?: unknown };
  // What a static field holds can be seen, so one that is written alike leaves no doubt.
  const isOtherStatic = ({ slot }: Written): boolean =>
    slot !== undefined && slot.key !== key && ![fn, undefined].includes(ownValue(owner, slot.key) as object);
  const alike = functionsIn(owner).filter((written) => written.text === text && !isOtherStatic(written));
  // A field that is defined gives its name to its function, which tells it from others that are written alike.
  if (name === key) return alike.some(({ slot }) => !slot || slot.key === key);
  const isInField = ({ slot, source }: Written): boolean => {
    if (!slot || slot.key !== key) return false;
    // A name that the initialiser does not spell was given somewhere else.
    const words = source.slice(slot.node.start, slot.node.end).split(/[^\p{ID_Continue}$]+/u);
    return name === "" || words.some((word) => word === name);
  };
  return alike.length > 0 && alike.every(isInField);
}
