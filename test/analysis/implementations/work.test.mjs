// What the search leaves unopened, counted on inputs that are far larger than usual.
import { expect, test, vi } from "vitest";
import { Modules } from "../../../server/analysis/implementations/modules/modules";
import { UncheckedFiles } from "../../../server/engine/checker/unchecked-files";
import { defaultsAt } from "../../support/defaults.mjs";

const NAMES = Array.from({ length: 100 }, (_, index) => `part${index}`);
const lines = (write) => NAMES.map(write).join("\n");
const filesIn = (folder, ending) =>
  Object.fromEntries(NAMES.map((name) => [`${folder}/${name}.${ending}`, `export function ${name}(wait = 5) {}`]));
const BARREL = lines((name) => `export * from "./${name}.js";`);

function resolvedSpecifiers() {
  const { mock } = vi.spyOn(Modules.prototype, "pathsOf");
  return () => [...new Set(mock.calls.map(([specifier]) => specifier))];
}

test("of the project's barrel, only the line that leads to the name is resolved", async () => {
  const resolved = resolvedSpecifiers();
  const main = `import { part99 } from "./parts";\npart99(‸);`;
  expect(await defaultsAt({ ...filesIn("parts", "ts"), "parts/index.ts": BARREL, "main.ts": main })).toEqual([
    "wait = 5",
  ]);
  expect(resolved()).toEqual(["./parts", "./part99.js"]);
});

test("the files behind a package's barrel are not read again for each name", async () => {
  const reads = vi.spyOn(UncheckedFiles.prototype, "read");
  const files = {
    ...filesIn("node_modules/parts", "js"),
    "node_modules/parts/index.js": BARREL,
    "node_modules/parts/index.d.ts": lines((name) => `export declare function ${name}(wait?: number): void;`),
    "main.ts": `import { part98, part99 } from "parts";\npart98(‸); part99(‸);`,
  };
  expect(await defaultsAt(files)).toEqual(["wait = 5", "wait = 5"]);
  expect(reads.mock.calls.filter(([path]) => path.endsWith("/part0.js"))).toHaveLength(1);
});

test("the import of a function that is given none of the options is not resolved", async () => {
  const resolved = resolvedSpecifiers();
  const code = `${lines((name) => `import { ${name} } from "${name}";`)}
function f(o: { x?: number }) { ${lines((name) => `${name}({});`)} return o.x ?? 5; }\nf({ ‸ });`;
  expect(await defaultsAt(code)).toEqual(["x = 5"]);
  expect(resolved()).toEqual([]);
});

test("a built-in method does not open the package that its receiver is from", async () => {
  const resolved = resolvedSpecifiers();
  const files = {
    "node_modules/words/index.js": `export const words = ${JSON.stringify(NAMES)};`,
    "node_modules/words/index.d.ts": "export declare const words: string[];",
    "main.ts": `import { words } from "words";\nwords.join(‸);`,
  };
  expect(await defaultsAt(files)).toEqual([""]);
  expect(resolved()).toEqual([]);
});
