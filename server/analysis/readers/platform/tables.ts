// The platform's defaults, as data. A callee is named `fetch`, `Element.animate`, `Response` for a constructor, or
// `fs.writeFile`.
import { readBytes } from "../../../engine/files/disk";
import { WEB_DEFAULTS_PATH } from "../../../engine/files/lib-folder";

/** The text of each default, by the name of its argument or key. */
export type DefaultTexts = Readonly<Record<string, string>>;
type Table = Readonly<Record<string, DefaultTexts>>;

/** Made from Web IDL by scripts/web-defaults.mjs: arguments by their callee, and keys by their dictionary. */
type WebTables = Record<"arguments" | "dictionaries", Table>;

let web: WebTables | undefined;

export function webTables(): WebTables {
  return (web ??= JSON.parse(String(readBytes(WEB_DEFAULTS_PATH))) as WebTables);
}

export function entryIn<Entry>(table: Readonly<Record<string, Entry>> | undefined, name: string): Entry | undefined {
  return table && Object.hasOwn(table, name) ? table[name] : undefined;
}

/** In place of a text: there is no one default, whatever a comment says. */
export const VARIES = "varies";

const each = (callees: string, texts: DefaultTexts): Table =>
  Object.fromEntries(callees.split(" ").map((callee) => [callee, texts]));
/** Each function of `fs` comes in three forms. */
const inFs = (name: string, texts: DefaultTexts): Table => each(`fs.${name} fs.${name}Sync fs/promises.${name}`, texts);

/** These hold only for an address. Given a `Request`, the callee takes that one's values. */
export const REQUEST_OPTIONS = each("fetch Request", {
  method: '"GET"',
  mode: '"cors"',
  credentials: '"same-origin"',
  cache: '"default"',
  redirect: '"follow"',
  referrer: '"about:client"',
  keepalive: "false",
});

// Whatever depends on the locale or on another key is left out, as all of a date's format does.
const INTL_OPTIONS: Table = {
  ...each("NumberFormat Number.toLocaleString BigInt.toLocaleString", {
    style: '"decimal"',
    notation: '"standard"',
    signDisplay: '"auto"',
    currencyDisplay: '"symbol"',
    currencySign: '"standard"',
    unitDisplay: '"short"',
    compactDisplay: '"short"',
    minimumIntegerDigits: "1",
    roundingMode: '"halfExpand"',
    roundingPriority: '"auto"',
    roundingIncrement: "1",
    trailingZeroDisplay: '"auto"',
    useGrouping: VARIES,
  }),
  ...each("Collator String.localeCompare", { usage: '"sort"', sensitivity: '"variant"', numeric: "false" }),
  RelativeTimeFormat: { numeric: '"always"', style: '"long"' },
  ListFormat: { type: '"conjunction"', style: '"long"' },
  PluralRules: { type: '"cardinal"' },
  Segmenter: { granularity: '"grapheme"' },
  DisplayNames: { style: '"long"', fallback: '"code"', languageDisplay: '"dialect"' },
};

const WRITING = { encoding: '"utf8"', mode: "0o666" };
const FILE_STREAM = { autoClose: "true", emitClose: "true" };
const PROCESS = { cwd: "process.cwd()", env: "process.env", killSignal: '"SIGTERM"' };
const BUFFERED = { ...PROCESS, maxBuffer: "1024 * 1024" };
const STREAM = { objectMode: "false", autoDestroy: "true", emitClose: "true" };
const WRITABLE = { ...STREAM, decodeStrings: "true", defaultEncoding: '"utf8"' };

// Whatever differs between Node 20, 22 and 24 is left out, as a stream's `highWaterMark` does.
const NODE_OPTIONS: Table = {
  ...inFs("readFile", { encoding: "null", flag: '"r"' }),
  ...inFs("writeFile", { ...WRITING, flag: '"w"' }),
  ...inFs("appendFile", { ...WRITING, flag: '"a"' }),
  ...inFs("mkdir", { recursive: "false", mode: "0o777" }),
  ...inFs("readdir", { encoding: '"utf8"', withFileTypes: "false", recursive: "false" }),
  ...inFs("rm", { force: "false", recursive: "false" }),
  ...inFs("cp", { force: "true", recursive: "false", errorOnExist: "false", preserveTimestamps: "false" }),
  ...inFs("stat", { bigint: "false" }),
  ...inFs("lstat", { bigint: "false" }),
  ...each("fs.statSync fs.lstatSync", { bigint: "false", throwIfNoEntry: "true" }),
  "fs.createReadStream": { ...FILE_STREAM, flags: '"r"', start: "0", end: "Infinity", highWaterMark: "64 * 1024" },
  "fs.createWriteStream": { ...FILE_STREAM, ...WRITING, flags: '"w"' },
  "child_process.exec": { ...BUFFERED, encoding: '"utf8"', timeout: "0" },
  "child_process.execFile": { ...BUFFERED, encoding: '"utf8"', timeout: "0", shell: "false" },
  "child_process.execSync": { ...BUFFERED, encoding: '"buffer"' },
  "child_process.execFileSync": { ...BUFFERED, encoding: '"buffer"', shell: "false" },
  "child_process.spawnSync": { ...BUFFERED, encoding: '"buffer"', shell: "false", stdio: '"pipe"' },
  "child_process.spawn": { ...PROCESS, shell: "false", stdio: '"pipe"' },
  "stream.Readable": STREAM,
  "stream.Writable": WRITABLE,
  ...each("stream.Duplex stream.Transform", { ...WRITABLE, allowHalfOpen: "true" }),
  "util.inspect": {
    depth: "2",
    colors: "false",
    showHidden: "false",
    customInspect: "true",
    maxArrayLength: "100",
    maxStringLength: "10000",
    breakLength: "80",
    compact: "3",
    sorted: "false",
    getters: "false",
    numericSeparator: "false",
  },
};

/** The keys of a callee's options, where only a standard's prose or Node's code gives them. test/platform runs each. */
export const WRITTEN_OPTIONS: Table = { ...REQUEST_OPTIONS, ...INTL_OPTIONS, ...NODE_OPTIONS };
