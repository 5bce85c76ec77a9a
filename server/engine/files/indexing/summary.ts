import { isDeclarationFile, isJavaScript } from "../paths";

/**
 * What a few regular expressions can tell about a file without parsing it. A summary may claim too much, which costs
 * a parse. It must not claim too little, which would cost a wrong answer.
 */
export interface Summary {
  /** It may add to the global scope or to other modules: as a script, or through `declare` and references. */
  global?: "script" | "declares";
  /** It may hold describe calls. */
  describes: boolean;
  /** It may describe a function that another file declares. */
  describesOthers: boolean;
  /** The names it plainly exports, each between spaces. */
  exports: string;
  /** It may export names that are not in `exports`, all of which appear in its text. */
  hidesExports: boolean;
  /** The specifiers of its `export *` statements. One that could not be read is empty. */
  stars: string[];
  /** Its module specifiers, one to a line. */
  imports: string;
  /** The names that it takes from other modules, each between spaces. */
  imported: string;
  /** What it may add to other files' classes, as `extensionsIn` gives it. Absent if that is nothing. */
  extensions?: [string, string][];
  /** The objects whose members it assigns, and `defaults` if it has a table under such a key. Each name is between spaces. */
  changes?: string;
}

const NO_STARS: string[] = [];
const NAME = String.raw`[\w$\u0080-\uffff]+`;
const MODIFIERS = String.raw`(?:(?:declare|abstract|async|const(?=\s+enum\b))\s+)*`;
const EXPORT = new RegExp(
  String.raw`\bexport\b\s*(?:${MODIFIERS}(?:class|function|interface|enum|namespace|module|type|(const|let|var))\b` +
    String.raw`[\s*]*(?!from\b|as\b)(${NAME})|(?:type\s*)?(?:\{([^{}/]*)\}|(\*)\s*(?:as\s+(${NAME})|from\s*["']([^"'\\\n]+)["'])?)|(default\b))?`,
  "g",
);
const SPECIFIER = /\b(?:from|import|require)\s*(?:\(\s*)?["']([^"'\n]{1,300})["']/g;
const IMPORTED = new RegExp(
  String.raw`(?:im|ex)port\b[\w$, ]{0,80}(?:\{([^{}]*)\}\s*from|\*\s*as\s+(${NAME}))|` +
    String.raw`(?:require|import)\((?<=(?:\{([^{}]{0,2000})\}|(?<![\w$])([\w$]{1,80}))\s?=\s?(?:await )?\w+\()`,
  "g",
);
const MEMBER_OF = /\.(?=([\w$]+))(?<=(?<![\w$.])([\w$]{1,80})\.)/g;
const EXTENSION = new RegExp(
  String.raw`\bclass\s+(${NAME})(?:\s*<[^{}]{0,300}>)?\s+extends\s+(?:${NAME}\.)*(${NAME})|\.prototype\.(${NAME})\s*=[^=]`,
  "g",
);
/** It starts at the rarer character, since a search from each name would be slow. */
const CHANGE = /=(?![=>])(?<=([\w$.]{1,80})\.[\w$]{1,80} ?(?:\?\?|\|\|)?=)|\bassign\(\s*([\w$.]+)/g;
const TABLE_OF_DEFAULTS = /\bdefault(?:s|[A-Z]\w*)["']?\s*:\s*\{/;
const MODULE_SYNTAX = /^(?:import[\s{*"']|export[\s{*=])/m;
const COMMON_JS = /\brequire\s*\(|\bmodule\.exports\b|\bexports\.\w/;
const DECLARES = /\b(?:declare\s+(?:global\b|module\s*["'])|export\s+as\s+namespace\b)/g;
const REFERENCE = /(?:^|\*\/)[ \t]*\/\/\/\s*<reference\s/m;
const IN_COMMENT = /^\s*(?:\/\/|\*(?!\/))(?!.*\*\/)/;
const NAMES_DESCRIBE = /describe-docs(?!-ignore)|\barglist/;
/** Other libraries have members of these names too. */
const MEMBER = String.raw`\.(?:argument|keyword|summary)\s*\(`;
const MEMBER_CALL = new RegExp(MEMBER);
const OF_DESCRIBE = new RegExp(String.raw`(?:\bdescribe\s*|@[\w$.]+)${MEMBER}`);
const KEPT = new RegExp(String.raw`(\bexport\s+)?\b(?:const|let|var)\s+(${NAME})\s*=\s*[\w$.]+${MEMBER}`, "g");
const CALL_OF_RESULT = /\)\s*\((?!\s*\))/;
const APPLIED_TO = new RegExp(String.raw`\)\s*\(\s*(?!\))(${NAME})?\s*([.[])?`, "g");
const DECLARED = new RegExp(
  String.raw`\b(?:function|class)\b[\s*]*(${NAME})|\b(${NAME})\s*=\s*(?:async\b|function\b|class\b|[{(])`,
  "g",
);

export function summarize(path: string, text: string): Summary {
  const describes = mayDescribe(text);
  const extensions = isDeclarationFile(path) ? [] : extensionsIn(text);
  const changes = isDeclarationFile(path) ? [] : namesChangedIn(text);
  return {
    ...(changes.length > 0 && { changes: detached(` ${changes.join(" ")} `) }),
    ...(extensions.length > 0 && { extensions: detached(extensions) }),
    global: globalKindOf(path, text),
    describes,
    describesOthers: describes && appliesToForeignName(text),
    ...exportsOf(path, text),
    imports: detached(specifiersIn(text).join("\n")),
    imported: isDeclarationFile(path) ? "" : detached(namesImportedIn(text)),
  };
}

export function specifiersIn(text: string): string[] {
  return Array.from(text.matchAll(SPECIFIER), (match) => match[1] ?? "");
}

/** For each subclass, its base's name and its own. For each method that is put on a prototype, a dot and its name. */
export function extensionsIn(text: string): [string, string][] {
  return Array.from(text.matchAll(EXTENSION), ([, name = "", base, method]) => [base ?? `.${method}`, name]);
}

/** Of a module that is imported whole, these are the members that the text reads. */
function namesImportedIn(text: string): string {
  let names = " ";
  const modules = new Set<string | undefined>();
  IMPORTED.lastIndex = 0;
  for (let match; (match = IMPORTED.exec(text));) {
    const list = match[1] ?? match[3];
    if (list === undefined) modules.add(match[2] ?? match[4]);
    else names += `${list} `;
  }
  const members = modules.size > 0 ? [...text.matchAll(MEMBER_OF)].filter(([, , owner]) => modules.has(owner)) : [];
  return `${names}${[...new Set(members.map(([, member]) => member))].join(" ")} `.replace(/[\s,:]+/g, " ");
}

function namesChangedIn(text: string): string[] {
  const names = new Set(TABLE_OF_DEFAULTS.test(text) ? ["defaults"] : []);
  for (const [, assigned, merged] of text.matchAll(CHANGE))
    for (const name of (assigned ?? merged ?? "this").split(".")) names.add(name);
  return [...names].filter((name) => !/^(this|exports|module|prototype)$/.test(name));
}

function globalKindOf(path: string, text: string): Summary["global"] {
  if (mayDeclare(path, text)) return "declares";
  return mayBeScript(path, text) ? "script" : undefined;
}

export function importsOf(summary: Summary | undefined): string[] {
  return summary?.imports ? summary.imports.split("\n") : [];
}

/** `describe` may be imported under any name. Then its calls are told by being applied, at once or through a constant. */
export function mayDescribe(text: string): boolean {
  if (NAMES_DESCRIBE.test(text)) return true;
  if (!MEMBER_CALL.test(text)) return false;
  const isApplied = ([, isExported, name]: RegExpMatchArray): boolean =>
    isExported !== undefined || text.includes(`@${name}`) || text.includes(`${name}(`);
  return OF_DESCRIBE.test(text) || CALL_OF_RESULT.test(text) || [...text.matchAll(KEPT)].some(isApplied);
}

/** The specifiers that only one of the two has. */
export function importsThatDiffer(a: Summary, b: Summary): string[] {
  if (a.imports === b.imports) return [];
  const [inA, inB] = [new Set(importsOf(a)), new Set(importsOf(b))];
  return [...inA, ...inB].filter((specifier) => inA.has(specifier) !== inB.has(specifier));
}

export function hasSameExports(a: Summary, b: Summary): boolean {
  return a.exports === b.exports && a.hidesExports === b.hidesExports && a.stars.join() === b.stars.join();
}

function mayDeclare(path: string, text: string): boolean {
  if (text.includes("<reference") && REFERENCE.test(text)) return true;
  if (isJavaScript(path)) return false;
  for (const { index } of text.matchAll(DECLARES)) {
    // A `declare module` in a comment's example must not count, or its file would be parsed before any answer.
    const before = text.slice(Math.max(0, index - 200), index);
    if (!IN_COMMENT.test(/[\r\n](.*)$/.exec(before)?.[1] ?? "")) return true;
  }
  return false;
}

function mayBeScript(path: string, text: string): boolean {
  if (/(?<!\.d)\.[cm][jt]s$/.test(path) || (isJavaScript(path) && COMMON_JS.test(text))) return false;
  const start = MODULE_SYNTAX.exec(text)?.index;
  if (start === undefined) return true;
  // The keyword proves nothing inside a comment, a template or a namespace.
  const before = text.slice(0, start);
  if (before.lastIndexOf("/*") > before.lastIndexOf("*/")) return true;
  return /`|\b(?:namespace|module)\s+[\w.]+\s*\{/.test(before.replace(/\/\*[^]*?(?:\*\/|$)|\/\/.*/g, ""));
}

function exportsOf(path: string, text: string): Pick<Summary, "exports" | "hidesExports" | "stars"> {
  let names = " ";
  let hidesExports = isJavaScript(path) || isDeclarationFile(path);
  const stars: string[] = [];
  for (const [, variable, name, list, star, namespace, from, isDefault] of text.matchAll(EXPORT)) {
    const exported = name ?? namespace ?? list?.replace(/[\s,"']+/g, " ");
    if (exported !== undefined) names += `${exported} `;
    else if (star) stars.push(from ?? "");
    // One `const` can declare several names, and a form that did not match can export anything.
    if (variable || (exported === undefined && !star && !isDefault)) hidesExports = true;
  }
  return { exports: detached(names), hidesExports, stars: stars.length > 0 ? detached(stars) : NO_STARS };
}

/** Looks for `(...)(target)` where the file does not itself declare the target. */
function appliesToForeignName(text: string): boolean {
  let declared: Set<string | undefined> | undefined;
  for (const [, root, member] of text.matchAll(APPLIED_TO)) {
    declared ??= new Set(Array.from(text.matchAll(DECLARED), (match) => match[1] ?? match[2]));
    const mayBeInherited = member && /\bextends\b/.test(text);
    if (root !== "describe" && (!declared.has(root) || mayBeInherited)) return true;
  }
  return false;
}

/** A substring keeps the whole of its source alive. This copy does not. */
function detached<Text extends string | unknown[]>(text: Text): Text {
  return JSON.parse(JSON.stringify(text)) as Text;
}
