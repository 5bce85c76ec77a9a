// For each callee in the written tables: a function of its options that shows what it did, and for each key a value other
// than the default, which must make a difference. Where the key matters only beside other options, it is a pair with those.
// Only a temporary folder, this Node and a server on loopback are touched.
import * as processes from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import * as streams from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { inspect, promisify } from "node:util";

const outcomeOf = async (work) => {
  try {
    return await work();
  } catch (error) {
    return `fails with ${error.code ?? error.name}`;
  }
};
const outcomesOf = async (...works) => {
  const outcomes = [];
  for (const work of works) outcomes.push(await outcomeOf(work));
  return outcomes;
};

/** The folder has `old`, a file, and `tree`, a folder with one. */
const inFolder = (work) => async (options) => {
  const folder = fs.mkdtempSync(join(tmpdir(), "describe-docs-"));
  const at = (name) => join(folder, name);
  fs.mkdirSync(at("tree"));
  for (const name of ["old", "tree/leaf"]) fs.writeFileSync(at(name), "é".repeat(50_000));
  fs.utimesSync(at("old"), 1, 1);
  try {
    return await work(options, at);
  } finally {
    fs.rmSync(folder, { recursive: true, maxRetries: 5 });
  }
};
const factsOf = (path) => [fs.statSync(path).size, fs.statSync(path).mode, fs.statSync(path).mtimeMs < 2000];

const inFs = (name, work, others) => {
  const forms = {
    [`fs.${name}`]: promisify(fs[name]),
    [`fs.${name}Sync`]: fs[`${name}Sync`],
    [`fs/promises.${name}`]: fs.promises[name],
  };
  return Object.fromEntries(
    Object.entries(forms).map(([callee, call]) => [
      callee,
      [inFolder((options, at) => work(call, options, at)), others],
    ]),
  );
};
const writing = async (write, options, at) => {
  for (const name of ["old", "new"]) await write(at(name), "é", options);
  return [factsOf(at("old")), factsOf(at("new"))];
};
const WRITING = { encoding: "latin1", mode: 0o400 };

const STATUS = [
  (stat, options, at) =>
    outcomesOf(
      async () => typeof (await stat(at("old"), options)).size,
      () => stat(at("new"), options),
    ),
  { bigint: true, throwIfNoEntry: false },
];

async function throughFileStream(stream, start) {
  const seen = [];
  stream.on("data", (chunk) => seen.push(chunk.length)).on("close", () => seen.push("closed"));
  await once(start(stream), stream.readable ? "end" : "finish");
  seen.push(`${stream.destroyed}`);
  // It closes after its end, and only if it is to emit that is there an event to wait for.
  stream.destroy();
  while (!stream.closed) await sleep(1);
  await sleep(1);
  return seen;
}

const FILES = {
  ...inFs(
    "readFile",
    (read, options, at) =>
      outcomesOf(
        async () => typeof (await read(at("old"), options)),
        () => read(at("new"), options),
      ),
    { encoding: "utf8", flag: "a+" },
  ),
  ...inFs("writeFile", writing, { ...WRITING, flag: "a" }),
  ...inFs("appendFile", writing, { ...WRITING, flag: "w" }),
  ...inFs(
    "mkdir",
    (make, options, at) =>
      outcomesOf(
        async () => [await make(at("new"), options), factsOf(at("new"))][1],
        async () => void (await make(at("a/b"), options)),
      ),
    { recursive: true, mode: 0o500 },
  ),
  ...inFs(
    "readdir",
    async (list, options, at) =>
      (await list(at("."), options)).map((each) => (typeof each === "string" ? each : "entry")).sort(),
    {
      encoding: "hex",
      withFileTypes: true,
      recursive: true,
    },
  ),
  ...inFs(
    "rm",
    (remove, options, at) =>
      outcomesOf(
        () => remove(at("new"), options),
        () => remove(at("tree"), options),
      ),
    {
      force: true,
      recursive: true,
    },
  ),
  ...inFs(
    "cp",
    (copy, options, at) =>
      outcomesOf(
        () => copy(at("tree"), at("copy"), options),
        async () => [await copy(at("old"), at("new"), options), factsOf(at("new"))],
        async () => [fs.writeFileSync(at("new"), ""), await copy(at("old"), at("new"), options), factsOf(at("new"))],
      ),
    { force: false, recursive: true, errorOnExist: [true, { force: false }], preserveTimestamps: true },
  ),
  ...inFs("stat", ...STATUS),
  ...inFs("lstat", ...STATUS),
  "fs.createReadStream": [
    inFolder((options, at) =>
      outcomesOf(
        ...["old", "new"].map(
          (name) => () => throughFileStream(fs.createReadStream(at(name), options), (each) => each),
        ),
      ),
    ),
    { autoClose: false, emitClose: false, flags: "a+", start: 1, end: 1, highWaterMark: 50_000 },
  ],
  "fs.createWriteStream": [
    inFolder(async (options, at) => {
      const events = [];
      const write = async (path, text) =>
        events.push(await throughFileStream(fs.createWriteStream(path, options), (each) => each.end(text)));
      return [await writing(write, options, at), events];
    }),
    { ...WRITING, autoClose: false, emitClose: false, flags: "a" },
  ],
};

const CHILD = `const [size] = process.argv.slice(2);
if (size === "wait") { console.log("ready"); setTimeout(() => {}, 60000); }
else if (isNaN(size)) console.log(JSON.stringify([size, process.cwd(), process.env.DESCRIBE_MARK, "é"]));
else process.stdout.write("a".repeat(size));`;
process.env.DESCRIBE_MARK = "inherited";
const PROCESS = {
  cwd: tmpdir(),
  env: { ...process.env, DESCRIBE_MARK: "other" },
  killSignal: ["SIGKILL", { timeout: 200 }],
};
const BUFFERED = {
  ...PROCESS,
  maxBuffer: 1024 * 1024 + 1,
  encoding: "latin1",
  timeout: 1,
  shell: true,
  stdio: "ignore",
};

/** `run` gives the output, or throws an error with the signal. A shell would split "a b". */
const child = (run) => [
  inFolder((options, at) => {
    fs.writeFileSync(at("child.cjs"), CHILD);
    const runWith = (word) => async () => {
      try {
        const output = await run(process.execPath, [at("child.cjs"), word], options);
        return output?.length > 1000 ? output.length : [typeof output, `${output}`];
      } catch (error) {
        return options.timeout ? error.signal : error.code;
      }
    };
    return outcomesOf(...(options.timeout > 1 ? ["wait"] : ["a b", 1024 * 1024, 1024 * 1024 + 1]).map(runWith));
  }),
  BUFFERED,
];
// With `exec`, the shell's place is taken by the program, so that a signal reaches it.
const lineOf = (file, words) =>
  `${process.platform === "win32" ? "" : "exec "}${[file, ...words].map((each) => `"${each}"`).join(" ")}`;

const PROCESSES = {
  "child_process.exec": child(
    async (file, words, options) => (await promisify(processes.exec)(lineOf(file, words), options)).stdout,
  ),
  "child_process.execFile": child(async (...all) => (await promisify(processes.execFile)(...all)).stdout),
  "child_process.execSync": child((file, words, options) => processes.execSync(lineOf(file, words), options)),
  "child_process.execFileSync": child((...all) => processes.execFileSync(...all)),
  "child_process.spawnSync": child((...all) => {
    const { stdout, error, signal } = processes.spawnSync(...all);
    if (error) throw Object.assign(error, { signal });
    return stdout;
  }),
  "child_process.spawn": child(async (...all) => {
    const started = processes.spawn(...all);
    const [[, signal], chunks] = await Promise.all([once(started, "close"), started.stdout?.toArray()]);
    if (signal) throw Object.assign(new Error(), { signal });
    return chunks?.join("");
  }),
};

const stream = (Maker) => [
  async (options) => {
    const seen = [];
    const take = (chunk, encoding, done) => done(null, void seen.push(typeof chunk, chunk.length, encoding));
    const made = new Maker({
      read() {},
      ...(Maker === streams.Transform ? { transform: take } : { write: take }),
      ...options,
    });
    made.on("close", () => seen.push("closed"));
    seen.push(made.readableObjectMode, made.writableObjectMode, made.allowHalfOpen);
    if (made.writable) made.end("é");
    if (made.readable) made.resume().push(null);
    // All that a stream does here takes only ticks, which run before any timer.
    await sleep(1);
    return [...seen, made.destroyed];
  },
  {
    objectMode: true,
    autoDestroy: false,
    emitClose: false,
    decodeStrings: false,
    defaultEncoding: "latin1",
    allowHalfOpen: false,
  },
];

const INSPECTED = [
  {
    b: { a: { c: { d: { e: 1 } } } },
    a: 1000,
    get c() {
      return 1;
    },
  },
  { a: { b: { c: { d: 1 } } } },
  [Array(101).fill(1), "a".repeat(10_001), { [inspect.custom]: () => "own" }],
  ...Array.from({ length: 100 }, (_, index) => ({ a: "a".repeat(index + 40), b: 1 })),
];

async function withServer(work) {
  const server = createServer(({ method, url, headers }, response) => {
    const moved = url === "/" ? { location: "/moved" } : undefined;
    response.writeHead(moved ? 307 : 200, moved).end(JSON.stringify([method, { ...headers, host: "" }]));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  try {
    return await work(`http://127.0.0.1:${server.address().port}/`);
  } finally {
    server.close().closeAllConnections();
  }
}

export const REQUEST = {
  method: "PUT",
  mode: "same-origin",
  credentials: "omit",
  cache: "no-store",
  redirect: "manual",
  referrer: "",
  keepalive: true,
};
const requestOf = (options) => Object.keys(REQUEST).map((key) => new Request("http://127.0.0.1/", options)[key]);

const NUMBER = {
  style: "percent",
  notation: "scientific",
  signDisplay: "always",
  currencyDisplay: ["narrowSymbol", { style: "currency", currency: "CAD" }],
  currencySign: ["accounting", { style: "currency", currency: "CAD" }],
  unitDisplay: ["narrow", { style: "unit", unit: "meter" }],
  compactDisplay: ["long", { notation: "compact" }],
  minimumIntegerDigits: 2,
  roundingMode: ["halfEven", { maximumSignificantDigits: 1 }],
  roundingPriority: ["lessPrecision", { maximumSignificantDigits: 9, maximumFractionDigits: 0, notation: "compact" }],
  roundingIncrement: [5, { minimumFractionDigits: 0, maximumFractionDigits: 0 }],
  trailingZeroDisplay: ["stripIfInteger", { minimumFractionDigits: 2 }],
};
const COLLATION = { usage: "search", sensitivity: "accent", numeric: true };
const inLocales = (work) => (options) => ["en", "de", "ja", "ar", "th", "da"].map((locale) => work(locale, options));
const resolved = (name, others, needed) => ({
  [name]: [inLocales((locale, options) => new Intl[name](locale, { ...needed, ...options }).resolvedOptions()), others],
});
const formatted = (make) => [
  inLocales((...all) => [-1, 3, 25, 1234567].map((each) => make(each).toLocaleString(...all))),
  NUMBER,
];
const PAIRS = [
  ["a", "A"],
  ["a", "á"],
  ["2", "10"],
  ["AE", "Ä"],
];

export const OBSERVERS = {
  ...FILES,
  ...PROCESSES,
  ...Object.fromEntries(
    ["Readable", "Writable", "Duplex", "Transform"].map((name) => [`stream.${name}`, stream(streams[name])]),
  ),
  "util.inspect": [
    (options) => INSPECTED.map((each) => inspect(each, options)),
    {
      ...{
        depth: 3,
        colors: true,
        showHidden: true,
        customInspect: false,
        maxArrayLength: 101,
        maxStringLength: 10_001,
      },
      ...{ breakLength: 81, compact: [true, { depth: 9 }], sorted: true, getters: true, numericSeparator: true },
    },
  ],
  Request: [requestOf, REQUEST],
  // Some of its options reach no server, but the standard has it make a `Request` of them.
  fetch: [
    (options) => withServer(async (url) => [await (await fetch(url, options)).text(), requestOf(options)]),
    REQUEST,
  ],
  ...resolved("NumberFormat", NUMBER),
  "Number.toLocaleString": formatted(Number),
  "BigInt.toLocaleString": formatted(BigInt),
  ...resolved("Collator", COLLATION),
  "String.localeCompare": [inLocales((...all) => PAIRS.map(([a, b]) => a.localeCompare(b, ...all))), COLLATION],
  ...resolved("RelativeTimeFormat", { numeric: "auto", style: "short" }),
  ...resolved("ListFormat", { type: "unit", style: "short" }),
  ...resolved("PluralRules", { type: "ordinal" }),
  ...resolved("Segmenter", { granularity: "word" }),
  ...resolved("DisplayNames", { style: "short", fallback: "none", languageDisplay: "standard" }, { type: "language" }),
};
