// Describing only writes to the registry. It reads no getter, and leaves every class and prototype as it was.
import type { Description } from "./notes";
import { type Applied, type Key, type Member, nameOfKey, ownValue, record, registry, weakly } from "./registry";
import type { Describer } from "./types";
import { misuse } from "./validate";

/** Babel hands a field's initialiser to legacy decorators. */
type LegacyDescriptor = PropertyDescriptor & { initializer?: (() => unknown) | null };
type OfMember = Applied & { member: Member };

/** Makes the function that attaches `description` to a target, in whichever way it is called. */
export function describer(description: Description, fallback?: Applied["fallback"]): Describer {
  const created = registry().applications++;
  const apply = (target: unknown, context?: DecoratorContext | PropertyKey, descriptor?: LegacyDescriptor): unknown => {
    const applied: Applied = { description, fallback, created, order: registry().applications++ };
    // `forEach` and `map` pass a key and then the collection.
    if (context === undefined || Symbol.iterator in Object(descriptor)) return recordCallable(target, applied);
    if (typeof context === "object") return applyStandard(stacked(applied), target, context);
    if (Object(target) !== target || typeof descriptor === "number") throw notCallable(applied, descriptor ?? target);
    return applyLegacy(stacked(applied), target as object, context, descriptor);
  };
  return apply as Describer;
}

function applyStandard(given: Applied, target: unknown, context: DecoratorContext): unknown {
  if (context.kind === "class") return recordCallable(target, given);
  if (context.kind === "getter" || context.kind === "setter") throw notCallable(given, context.kind);
  // Where there is no `Symbol.metadata`, tsc gives none, but a member's decorators share their `access.get`.
  const home = context.metadata ?? context.access?.get ?? context;
  const applied = addMember(given, home, context.name, context.static);
  const { member } = applied;
  function init(this: unknown, value?: unknown): unknown {
    noteInitialised(this as object, member);
    return recordInitial(value, applied);
  }
  if (context.kind === "field") return init;
  if (context.kind === "accessor") return { init };
  recordCallable(target, applied);
  if (!member.original) {
    member.original = target as object;
    if (!context.metadata) registry().strays.push(weakly(member.original));
    context.addInitializer?.(init);
  }
  return target;
}

function applyLegacy(
  given: Applied,
  owner: object,
  key: PropertyKey,
  descriptor?: LegacyDescriptor,
): LegacyDescriptor | undefined {
  const isStatic = typeof owner === "function";
  const applied = addMember(given, owner, key, isStatic);
  const initializer = descriptor?.initializer;
  if (initializer) {
    return {
      ...descriptor,
      initializer(): unknown {
        return recordInitial(initializer.call(this), applied);
      },
    };
  }
  const value: unknown = descriptor ? descriptor.value : ownValue(owner, applied.member.key);
  const ownerClass = ownValue(owner, "constructor");
  if (typeof value === "function") {
    record(value, applied);
    applied.member.original ??= value;
  } else if (typeof ownerClass === "function") {
    registry().legacyFields.push({ owner: weakly(ownerClass), applied });
  }
  return undefined;
}

function addMember(given: Applied, home: object, name: PropertyKey, isStatic: boolean): OfMember {
  const key: Key = typeof name === "symbol" ? name : String(name);
  const members = registry().members.get(home) ?? [];
  const known = members.find((each) => each.key === key && each.isStatic === isStatic);
  const member = known ?? { key, isStatic, applied: [] };
  if (!known) registry().members.set(home, [...members, member]);
  const kind = isStatic ? "static method" : "instance method";
  const applied: OfMember = { ...given, kind, name: nameOfKey(key), member };
  member.applied.push(applied);
  return applied;
}

/** A parent's initialisers run first, so a subclass's member replaces the one that it overrides. */
function noteInitialised(self: object | undefined, member: Member): void {
  const owner = member.isStatic ? self : self && (Object.getPrototypeOf(self) as object | null);
  // A constructor may return a plain object in place of its instance.
  if (!owner || owner === Object.prototype) return;
  const { initialised } = registry();
  initialised.set(owner, (initialised.get(owner) ?? new Map<Key, Member>()).set(member.key, member));
}

function recordInitial(value: unknown, applied: OfMember): unknown {
  if (typeof value === "function" && !applied.member.initial?.deref()) applied.member.initial = weakly(value);
  return record(value, applied);
}

function stacked(applied: Applied): Applied {
  return { ...applied, description: { ...applied.description, isStacked: true } };
}

function recordCallable(target: unknown, applied: Applied): unknown {
  if (typeof target === "function") return record(target, applied);
  throw notCallable(applied, target);
}

function notCallable({ description }: Applied, target: unknown): Error {
  return misuse(TypeError, description.member, "target must be a function, a method or a class", target);
}
