// What compiling and minifying do to parameters and defaults, and what of that a reader can still use.
import { descendants, ts } from "../syntax/compiler";
import { declarationsOfName } from "../syntax/lexical-scopes";
import { textOf } from "../syntax/nodes";

const MINIFIED_NAME = /^([A-Za-z_$][\w$]?|_+(ref|param|x)?\d*|_[a-z]\d*)$/;
const SHORT_FORMS = new Map([
  ["void 0", "undefined"],
  ["!0", "true"],
  ["!1", "false"],
]);

/** Whether a function's parameters are those that a declaration lists. A pattern's name is `undefined`. */
export function parametersAgree(
  declared: readonly (string | undefined)[],
  written: readonly (string | undefined)[],
  haveDefaults: readonly boolean[],
): boolean {
  if (declared.length !== written.length) return false;
  const isMinified = written.every((name) => name === undefined || MINIFIED_NAME.test(name));
  return written.every((name, index) => {
    const own = declared[index];
    if (name === undefined || own === undefined || isSameName(own, name)) return true;
    if (declared.some((other) => other !== undefined && isSameName(other, name))) return false;
    return isMinified || abbreviates(own, name) || abbreviates(name, own) || !haveDefaults[index];
  });
}

/** Bundlers tell two variables of one name apart with a suffix, as in `size$1`. */
export function isSameName(declared: string, written: string): boolean {
  const [a, b] = [declared, written].map((name) => name.replace(/^_+|_+$/g, "").toLowerCase());
  return a === b || a === b?.replace(/[$_]?\d+$/, "");
}

/** As `opts` does `options`. */
function abbreviates(short: string, long: string): boolean {
  const letters = [...short.toLowerCase().replace(/[^a-z]/g, "")];
  return letters.length > 2 && new RegExp(`^${letters.join("[a-z]*?")}`).test(long.toLowerCase().slice(0, 40));
}

/** A default as its author wrote it, or `undefined` if it uses a name that a compiler made up. */
export function compiledTextOf(initializer: ts.Expression, parameterNames: readonly string[]): string | undefined {
  const isMadeUp = (node: ts.Node): node is ts.Identifier => {
    if (!ts.isIdentifier(node) || !MINIFIED_NAME.test(node.text) || parameterNames.includes(node.text)) return false;
    const { parent } = node;
    const isKey = (ts.isPropertyAccessExpression(parent) || ts.isPropertyAssignment(parent)) && parent.name === node;
    const [declaration] = declarationsOfName(node.text, node);
    return !isKey && !(declaration && declaration.pos >= initializer.pos && declaration.end <= initializer.end);
  };
  if (descendants(initializer, isMadeUp).length > 0) return undefined;
  const prefixes = descendants(initializer, isImportedName).map(({ expression }) => `${expression.getText()}.`);
  const text = prefixes.reduce((left, prefix) => left.replace(prefix, ""), textOf(initializer));
  return SHORT_FORMS.get(text) ?? text;
}

/** CommonJS output spells an imported `SIZE` as `limits_1.SIZE`, and an exported one as `exports.SIZE`. */
function isImportedName(node: ts.Node): node is ts.PropertyAccessExpression {
  if (!ts.isPropertyAccessExpression(node) || !ts.isIdentifier(node.expression) || node.name.text === "default")
    return false;
  const { text } = node.expression;
  const [variable] = /^(\w+_\d+|import_\w+|_\w+)$/.test(text) ? declarationsOfName(text, node) : [];
  return text === "exports" || (variable !== undefined && /\brequire\(/.test(variable.getText().slice(0, 200)));
}
