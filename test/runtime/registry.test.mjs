// Copies of the library read each other's registry, the released one included.
import { describe, expect, test } from "vitest";
import { CURRENT, newRealm, RELEASED } from "../support/realm.mjs";

/** Loads the copies in this order, and has each use the registry, so that the first is the one that makes it. */
function copies(...builds) {
  const load = newRealm();
  return builds.map((build) => {
    const library = load(build);
    library.documentationOf(() => {});
    return library;
  });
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

const plain = (value) => JSON.parse(JSON.stringify(value));

describe.each([
  ["released", () => copies(RELEASED, CURRENT)],
  ["current", () => copies(CURRENT, RELEASED).reverse()],
])("when the %s copy made the registry", (_, load) => {
  test.each(["method", "field"])("each reads the %s that the other described, as it reads its own", (key) => {
    for (const writer of [0, 1]) {
      const [released, current] = load();
      const { describe } = [released, current][writer];
      const shelf = describeClass(describe.arglistitem(0, "a", 3, "A.", describe.type("T")), describe.summary("S."));
      const expected = plain(released.documentationOf(shelf[key]));
      expect(expected).toMatchObject({ name: key, summary: "S.", arglist: { sequence: [{ defaultValue: "3" }] } });
      expect(plain(current.documentationOf(shelf[key]))).toEqual(expected);
      expect(plain(current.documentationOf(shelf, key))).toEqual(expected);
    }
  });

  test.each(["method", "field"])("the released copy takes no keyword on a %s for a position", (key) => {
    const [released, { describe, documentationOf }] = load();
    const shelf = describeClass(released.describe.arglistitem(0, "a"), describe.keyword("ttl", "Seconds."));
    const { arglist } = released.documentationOf(shelf[key]);
    expect([arglist.sequence.length, arglist.final]).toEqual([1, undefined]);
    for (const both of [documentationOf(shelf[key]), documentationOf(shelf, key)]) {
      expect([both.arguments[0].keywords[0].name, both.arglist.sequence[0].name]).toEqual(["ttl", "a"]);
    }
  });

  test("a function with only keywords is not described, to the released copy", () => {
    const [released, current] = load();
    expect(released.documentationOf(current.describe.keyword("ttl")((options) => options))).toBeUndefined();
  });

  test("the call applied last wins, whichever copy made it", () => {
    const [released, current] = load();
    const fn = released.describe.summary("Later.")(current.describe.summary("Earlier.")(() => {}));
    expect([released, current].map((copy) => copy.documentationOf(fn).summary)).toEqual(["Later.", "Later."]);
  });
});

test("two current copies share members and keywords", () => {
  const [one, other] = copies(CURRENT, CURRENT);
  const shelf = describeClass(one.describe.keyword("ttl"));
  expect(other.documentationOf(Object.getPrototypeOf(shelf), "field").arguments[0].keywords).toHaveLength(1);
});
