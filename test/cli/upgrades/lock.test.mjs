import { readFileSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { describeDocs } from "../../support/command.mjs";
import { link, writeFiles, writeProject } from "../../support/files.mjs";
import { post } from "../../support/packages.mjs";

const LOCK = "describe-docs.lock.json";
/** What the first release with `lock` wrote for `MAIN`. */
const FORMAT_1 = readFileSync(join(import.meta.dirname, "../fixtures/lock-1.json"), "utf8");
const MAIN = `import { send, type Client } from "post";
send("a", { retry: {} });
export const stop = (client: Client) => client.close();`;

function project(files) {
  const { root } = writeProject({ "package.json": `{ "dependencies": { "post": "*" } }`, ...files });
  const run = (...args) => describeDocs(root, ...args);
  return { root, run, write: (more) => writeFiles(root, more), lock: () => readFileSync(join(root, LOCK), "utf8") };
}

test("it writes what calls leave out, sorted and with no places, and nothing else", () => {
  const { root, run, lock, write } = project({ ...post(1), "main.ts": MAIN });
  expect(run("lock")).toEqual({ status: 0, stdout: "", stderr: `${LOCK} has 5 defaults of 1 package.\n` });
  expect(lock()).toBe(FORMAT_1);
  expect(readdirSync(root).filter((name) => name.includes(LOCK))).toEqual([LOCK]);
  write({ "main.ts": `\n\n${MAIN}\nsend("b");\nparseInt("1");` });
  run("lock");
  expect(lock()).toBe(FORMAT_1);
});

test("after an upgrade check reports each change, until lock accepts and lists them", () => {
  const { run } = project({ ...post(2), "main.ts": MAIN, [LOCK]: FORMAT_1 });
  const line = (place, text) =>
    `main.ts:${place}: warning: post 2.0.0 changed the default of ${text}. [changed-default]\n`;
  expect(run("check")).toMatchObject({
    status: 1,
    stdout: [
      line("2:1", "`tries` from 3 to 9"),
      line("2:1", '`mode` from "slow" to "fast"'),
      line("2:1", "`volume` from 7 to 8"),
      line("2:1", "`retry.limit` from 1 to 2"),
      line("3:48", "`force` from false to true"),
    ].join(""),
  });
  expect(run("check", "--format", "github").stdout).toContain("::warning file=main.ts,line=3,col=48,");
  const { stdout } = run("lock");
  expect(stdout).toContain("Accepted post 2.0.0: send: tries changed from 3 to 9\n");
  expect(stdout.match(/^Accepted/gm)).toHaveLength(5);
  expect(run("check")).toMatchObject({ status: 0, stdout: "" });
});

test("with the locked version installed nothing is reported, whatever the lock says", () => {
  const { run } = project({ ...post(1), "main.ts": MAIN, [LOCK]: FORMAT_1.replace('"3"', '"4"') });
  expect(run("check")).toMatchObject({ status: 0, stdout: "" });
});

test.each([
  ["has merge conflicts", `<<<<<<< HEAD\n${FORMAT_1}=======\n>>>>>>> main\n`],
  ["is damaged", FORMAT_1.slice(0, 80)],
  ["is damaged", ""],
  ["is damaged: exports of post 1.0.0 is no object", FORMAT_1.replace('"exports"', '"other"')],
  ["is damaged: tries of post 1.0.0 is no constant", FORMAT_1.replace('"3"', '"run()"')],
  ["is of format 2, which needs a later version", FORMAT_1.replace(": 1,", ": 2,")],
])("a lock that %s is named, and left as it is", (cause, text) => {
  const { run, lock } = project({ ...post(2), "main.ts": MAIN, [LOCK]: text });
  for (const command of ["check", "lock"])
    expect(run(command)).toMatchObject({ status: 2, stderr: expect.stringContaining(`${LOCK} ${cause}`) });
  expect(lock()).toBe(text);
});

test("a lock with a byte-order mark and CRLF is read, and keeps its line ends", () => {
  const { run, lock } = project({ ...post(2), "main.ts": MAIN, [LOCK]: `\ufeff${FORMAT_1.replaceAll("\n", "\r\n")}` });
  expect(run("lock").stdout.match(/^Accepted/gm)).toHaveLength(5);
  expect(lock()).not.toMatch(/[^\r]\n/);
});

test("it does not empty the lock where the dependencies are not installed", () => {
  const { run, lock } = project({ "main.ts": MAIN, [LOCK]: FORMAT_1 });
  expect(run("lock")).toMatchObject({ status: 2, stderr: expect.stringContaining("post is in the lock, but is not") });
  expect(lock()).toBe(FORMAT_1);
});

test("a run on some files accepts their changes, and keeps what the others rely on", () => {
  const files = {
    "a.ts": `import { send } from "post";\nsend("a");`,
    "b.ts": `import { pad } from "post";\npad("b");`,
  };
  const { run, write, lock } = project({ ...post(1), ...files });
  run("lock");
  write(post(2));
  run("lock", "a.ts");
  expect(run("check").stdout).toMatch(/^b\.ts:2:1: .*`gap` from 1 to 2.*\n$/);
  run("lock");
  expect(lock()).not.toContain("1.0.0");
});

test("in a pnpm monorepo two versions are no upgrade, and one package's move to the other is", () => {
  const store = (major) => `node_modules/.pnpm/post@${major}.0.0/node_modules/post`;
  const member = (name, major, code) => ({
    [`packages/${name}/package.json`]: "{}",
    [`packages/${name}/main.ts`]: `import * as post from "post";\n${code}`,
    [`packages/${name}/node_modules/post`]: link(`../../../${store(major)}`),
  });
  const { root, run, write, lock } = project({
    ...post(1, store(1)),
    ...post(2, store(2)),
    ...member("a", 1, 'post.pad("a");\nnew post.Client({ tries: 1, mode: "a", volume: 1 }).close();'),
    ...member("b", 2, 'post.pad("b");'),
  });
  run("lock");
  expect(Object.values(JSON.parse(lock()).packages.post).map(({ usedBy }) => usedBy)).toEqual([
    ["packages/a"],
    ["packages/b"],
  ]);
  write({ "packages/b/more.ts": 'import { Client } from "post";\ndeclare const client: Client;\nclient.close();' });
  expect(run("check")).toMatchObject({ status: 0, stdout: "" });
  rmSync(join(root, "packages/a/node_modules/post"));
  write({ "packages/a/node_modules/post": link(`../../../${store(2)}`) });
  expect(run("check").stdout.match(/^packages\/\w+|`\w+`/gm)).toEqual(["packages/a", "`gap`", "packages/a", "`force`"]);
});
