// TypeScript's own signature help, to compare ours with.
import { readFileSync } from "node:fs";
import ts from "typescript";
import { rowsOf } from "../../../runtime/layout/rows";
import { claimIn } from "../../../server/analysis/callables/comment-notes";
import { withoutDash } from "../../../server/engine/syntax/comments/jsdoc";
import { helpLabel } from "../../../server/render/help/help-label";
import { parameterText, signatureText } from "../../../server/render/help/help-text";
import { MARKDOWN } from "../../../server/render/writer";

/** A language service under a project's options. It has one file open, and whatever that imports. */
export function languageServiceAt(root) {
  const { options } = ts.convertCompilerOptionsFromJson(
    JSON.parse(readFileSync(`${root}/tsconfig.json`, "utf8")).compilerOptions,
    root,
  );
  const open = { path: undefined, text: "", version: 0 };
  const read = (name) => (name === open.path ? open.text : ts.sys.readFile(name));
  const service = ts.createLanguageService({
    ...ts.sys,
    getCurrentDirectory: () => root,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => options,
    getProjectVersion: () => String(open.version),
    getScriptFileNames: () => [open.path],
    getScriptVersion: (name) => (name === open.path ? String(open.version) : "saved"),
    getScriptSnapshot: (name) => (read(name) === undefined ? undefined : ts.ScriptSnapshot.fromString(read(name))),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  });
  return { service, put: (path, text) => Object.assign(open, { path, text, version: open.version + 1 }) };
}

// TypeScript qualifies some type names, makes up names for unlabelled elements, and keeps the tags that we draw.
const wordsOf = (text) =>
  text
    // It also spells out this alias of rxjs's, where we keep the name that the declaration uses.
    .replace("[arg: T, ...rest: A]", "Cons<T, A>")
    // What follows a code fence's language is never drawn.
    .replace(/^(```\w+) .*/gm, "$1")
    .replace(/\{@link\w*\s+(\S+\s+(?=[^\s}]))?|(import\([^)]*\)|\w+)\.(?=[A-Z])|\b\w+_\d+\b/g, " ")
    .match(/[A-Za-z]+|\d+/g) ?? [];

// We write `a?: T` and `Buffer` as their authors did, where TypeScript adds `| undefined` and a default type argument.
const IMPLIED = new Set(["undefined", "ArrayBufferLike"]);

const nameIn = (parts) =>
  parts.slice(
    0,
    Math.max(
      0,
      parts.findIndex(({ text }) => text === ":"),
    ),
  );

/** The one thing of TypeScript's that we leave out on purpose: a sentence whose default the code contradicts. */
function withoutStaleDefault(parts, { documentation }) {
  const { value, otherText } = claimIn(withoutDash(ts.displayPartsToString(parts))) ?? {};
  const isStale = ({ description, defaultValue }) => description === otherText && defaultValue !== value;
  return rowsOf(documentation).some(isStale) ? [{ text: otherText }] : parts;
}

/** The words of one of TypeScript's signatures that ours does not have. One type can be spelled in many ways. */
export function wordsLost(item, overload, { withTypes }) {
  const { text, parameters } = helpLabel(overload, overload.documentation.name);
  const ours = [
    text,
    signatureText(overload, MARKDOWN),
    ...parameters.map(({ row }) => parameterText(row, overload, MARKDOWN)),
  ];
  const shown = new Set(ours.join(" ").match(/[A-Za-z]+|\d+/g));
  // A bare rest parameter is what our positions stand in for.
  const expanded = item.parameters.filter(
    (parameter) => !parameter.isRest || !overload.documentation.arglist?.sequence.length,
  );
  const theirs = [
    item.documentation,
    withTypes ? item.suffixDisplayParts : [],
    ...item.parameters.map(({ documentation }) => withoutStaleDefault(documentation, overload)),
    ...expanded
      .filter(({ name }) => name !== "args")
      .map(({ displayParts }) => (withTypes ? displayParts : nameIn(displayParts))),
    // We put a `@param` tag's text under its parameter, where it needs no name.
    ...item.tags.map(({ name, text = [] }) =>
      name === "param" ? text.filter(({ kind }) => kind !== "parameterName") : [{ text: `${name} ` }, ...text],
    ),
  ];
  const words = theirs
    .flatMap((parts) => wordsOf(ts.displayPartsToString(parts)))
    .filter((word) => !shown.has(word) && !IMPLIED.has(word));
  return [...words, ...namesLost(item, parameters)];
}

/** The names of TypeScript's that our label replaces with a stand-in such as `args[0]`, even if some text has them. */
function namesLost(item, parameters) {
  const isMadeUp = (name) => /^_+$|_\d+$/.test(name);
  return item.parameters.flatMap(({ name, isRest }, index) =>
    parameters[index]?.row.unnamed && parameters[index].row.role === "position" && !isRest && !isMadeUp(name)
      ? name
      : [],
  );
}
