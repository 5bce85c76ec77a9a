// What was said of a member, given an object and a key. No getter is run, since one may change the object.
import { type Applied, type Key, type Member, nameOfKey, ownValue, recordedFor, registry } from "../registry";
import { functionsIn, writtenMember } from "./class-source";
import { declaredBy, writtenAs } from "./declared";
import { appliedTo } from "./functions";
import { type Parsed, sourceOf } from "./parse";

export interface Found {
  applied: Applied[];
  written?: Parsed;
}

/** As in an editor, an override that is not described has what the member above it has. */
export function findMember(object: object, key: Key): Found | undefined {
  const chain = chainOf(object);
  for (const [index, owner] of chain.entries()) {
    const held = heldBy(owner, key);
    const onFunction = held ? recordedFor(held) : [];
    const decorators = decoratorsOf(owner, key, onFunction, chain[index + 1]);
    if (decorators.length > 0) {
      // The function may be other members' too, and their decorators say nothing of this one.
      const freeStanding = onFunction.filter(({ kind }) => !kind);
      return { applied: [...decorators, ...freeStanding], written: parametersOf(decorators, chain, index, key) };
    }
    const applied = held && (onFunction.length > 0 || key === "constructor") ? appliedTo(held) : [];
    if (held && applied.length > 0) return { applied, written: writtenAs(held) };
  }
  return undefined;
}

function decoratorsOf(owner: object, key: Key, onFunction: Applied[], parent: object | undefined): Applied[] {
  const isField = (applied: Applied[]): boolean => applied.every(({ member }) => !member?.original);
  const isInstance = !classOf(owner) && parent !== undefined;
  const ofClass = isInstance && onFunction.length > 0 ? decoratorsOf(parent, key, [], undefined) : [];
  const certain = [
    ...declaredOn(owner, key),
    ...(isField(ofClass) ? ofClass : []),
    ...onFunction.filter(({ name }) => name === nameOfKey(key)),
  ];
  if (certain.length > 0) return [...new Set(certain.flatMap((applied) => applied.member?.applied ?? applied))];
  if (onFunction.length > 0) return [];
  return (strayOf(owner, key) ?? registry().initialised.get(owner)?.get(key))?.applied ?? [];
}

/** The decorators that were given this owner, or its class's metadata. */
function declaredOn(owner: object, key: Key): Applied[] {
  const ownerClass = classOf(owner);
  const isStatic = owner === ownerClass;
  // Where there is no `Symbol.metadata`, compilers other than tsc stand one in.
  const symbols = [(Symbol as { metadata?: symbol }).metadata, Symbol.for("Symbol.metadata")];
  const homes = [owner, ...symbols.map((symbol) => symbol && ownerClass && ownValue(ownerClass, symbol))];
  const members = homes.flatMap((home) => registry().members.get(home as object) ?? []);
  return members
    .filter((member) => member.key === key && member.isStatic === isStatic)
    .flatMap(({ applied }) => applied);
}

/** A method that was wrapped, in a class with no metadata, is known by its source until the class has an instance. */
function strayOf(owner: object, key: Key): Member | undefined {
  const ownerClass = classOf(owner);
  if (!ownerClass || registry().initialised.get(owner)?.has(key) || !Object.hasOwn(owner, key)) return undefined;
  const text = writtenMember(ownerClass, nameOfKey(key), owner === ownerClass)?.text;
  const held = heldBy(owner, key);
  if (held && sourceOf(held) === text) return undefined;
  const originals = registry().strays.flatMap((stray) => stray.deref() ?? []);
  const applied = originals.filter((fn) => sourceOf(fn) === text).flatMap(recordedFor);
  const members = new Set(applied.flatMap(({ member }) => (member?.key === key ? member : [])));
  return members.size === 1 ? [...members][0] : undefined;
}

/** Wrappers and bound functions hide the parameters, so what the class's source has comes first. */
function parametersOf(applied: Applied[], chain: object[], index: number, key: Key): Parsed | undefined {
  const inSource = chain.slice(index).map((owner) => {
    const ownerClass = classOf(owner);
    return ownerClass && writtenMember(ownerClass, nameOfKey(key), ownerClass === owner);
  });
  const originals = applied.flatMap(({ member }) => member?.original ?? []);
  const decorated = inSource.find((written) => originals.some((fn) => sourceOf(fn) === written?.text));
  const initials = applied.flatMap(({ member }) => member?.initial?.deref() ?? []);
  const held = chain.flatMap((owner) => heldBy(owner, key) ?? []);
  const classes = chain.slice(index).flatMap((owner) => classOf(owner) ?? []);
  const wrapped = classes.flatMap(functionsIn).filter(({ slot }) => slot?.key === key);
  const candidates = [
    decorated,
    inSource[0],
    ...[...originals, ...initials, ...held].map(writtenAs),
    ...inSource,
    ...(wrapped.length === 1 ? wrapped : []),
  ].filter(Boolean);
  // A wrapper's `(...args)` has nowhere to put what is said of an ordinary parameter.
  const needsParameter = applied.some(
    ({ description: { member, name } }) => member === "argument" || (member === "keyword" && !name?.includes(".")),
  );
  const fitting = needsParameter && candidates.find((written) => declaredBy(written).parameters.length > 0);
  return fitting || candidates[0];
}

function chainOf(object: object | null): object[] {
  return object ? [object, ...chainOf(Object.getPrototypeOf(object) as object | null)] : [];
}

/** The class itself, or the class whose prototype this is. */
function classOf(owner: object): object | undefined {
  return typeof owner === "function" ? owner : heldBy(owner, "constructor");
}

function heldBy(owner: object, key: Key): object | undefined {
  const value = ownValue(owner, key);
  return typeof value === "function" ? value : undefined;
}
