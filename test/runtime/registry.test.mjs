// Copies of the library read each other's registry.
import { expect, test } from "vitest";
import { CURRENT, newRealm } from "../support/realm.mjs";

function twoCopies(globals) {
  const load = newRealm(globals);
  return [load(CURRENT), load(CURRENT)];
}

function describeClass(...describers) {
  class Shelf {
    method(options, ...values) {
      return [options, values];
    }
    field = (options, ...values) => [options, values];
  }
  for (const describer of describers) {
    describer(Shelf.prototype, "method", Object.getOwnPropertyDescriptor(Shelf.prototype, "method"));
    describer(Shelf.prototype, "field", undefined);
  }
  return new Shelf();
}

test.each(["method", "field"])("one copy reads the %s that another described", (key) => {
  const [{ describe }, { documentationOf }] = twoCopies();
  const shelf = describeClass(describe.arglistitem(0, "a"), describe.keyword("ttl", "Seconds."));
  for (const read of [documentationOf(shelf[key]), documentationOf(Object.getPrototypeOf(shelf), key)])
    expect([read.arguments[0].keywords[0].name, read.arglist.sequence[0].name]).toEqual(["ttl", "a"]);
});

test("the call applied last wins, whichever copy made it", () => {
  const [one, other] = twoCopies();
  const fn = one.describe.summary("Later.")(other.describe.summary("Earlier.")(() => {}));
  expect([one, other].map((copy) => copy.documentationOf(fn).summary)).toEqual(["Later.", "Later."]);
});

test("a registry of another shape is neither read nor written", () => {
  const other = { applications: 0 };
  const [{ describe, documentationOf }] = twoCopies({ [Symbol.for("describe-docs.registry")]: other });
  expect(documentationOf(describe.summary("Own.")(() => {})).summary).toBe("Own.");
  expect(other).toEqual({ applications: 0 });
});
