// Rules about the source as a whole, which a linter that sees one file at a time cannot hold.
import { posix } from "node:path";
import { globSync } from "glob";
import { expect, test } from "vitest";
import { ROOT } from "../../scripts/setup.mjs";

const MOST_FILES = 15;

const filesMatching = (pattern) =>
  globSync(pattern, { cwd: ROOT, posix: true, nodir: true, ignore: "**/node_modules/**" }).sort();

/** The keys that more than `most` of the pairs have, each with its values. */
function crowded(pairs, most) {
  const groups = new Map();
  for (const [key, value] of pairs) groups.set(key, new Set(groups.get(key)).add(value));
  return [...groups]
    .filter(([, values]) => values.size > most)
    .map(([key, values]) => `${key}: ${[...values].join(" ")}`);
}

test(`no folder of source or tests has more than ${MOST_FILES} files`, () => {
  const paths = filesMatching("{client,protocol,runtime,scripts,server,test}/**");
  expect(paths).toContain("test/scripts/layout.test.mjs");
  expect(
    crowded(
      paths.map((path) => [posix.dirname(path), posix.basename(path)]),
      MOST_FILES,
    ),
  ).toEqual([]);
});
