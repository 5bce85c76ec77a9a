// Whether a parameter of the code is the one that a signature declares at its index.
import { ts } from "../../engine/syntax/compiler";
import { bodyOf, parametersOf } from "../../engine/syntax/nodes";

export const MINIFIED_NAME = /^([A-Za-z_$][\w$]?|_+(ref|param|x)?\d*|_[a-z]\d*)$/;

/** `undefined` for a pattern, and nothing from a rest parameter on. */
export function parameterNamesOf(node: ts.Node): (string | undefined)[] {
  const fn = ts.isClassLike(node) ? node.members.filter(ts.isConstructorDeclaration).find(bodyOf) : node;
  const parameters = fn && ts.isFunctionLike(fn) ? parametersOf(fn).filter((each) => !each.dotDotDotToken) : [];
  return parameters.map(({ name }) => (ts.isIdentifier(name) ? name.text : undefined));
}

/** With `isAmbiguous`, overloads mean different things by this index, so only a name can tell. */
export function isSameParameter(
  declared: readonly (string | undefined)[],
  written: readonly (string | undefined)[],
  index: number,
  isAmbiguous: boolean,
): boolean {
  const [own, name] = [declared[index], written[index]];
  if (own === undefined || name === undefined) return !isAmbiguous;
  if (isSameName(own, name)) return true;
  const hasMoved =
    declared.some((other) => other && isSameName(other, name)) ||
    written.some((other) => other && isSameName(own, other));
  const isMinified = written.every((each) => each === undefined || MINIFIED_NAME.test(each));
  return !hasMoved && (abbreviates(own, name) || abbreviates(name, own) || (isMinified && !isAmbiguous));
}

/** Bundlers tell two variables of one name apart with a suffix, as in `size$1`. */
function isSameName(declared: string, written: string): boolean {
  const [a, b] = [declared, written].map((name) => name.replace(/^_+|_+$/g, "").toLowerCase());
  return a === b || a === b?.replace(/[$_]?\d+$/, "");
}

/** As `opts` does `options`, or `size` does `defaultSize`. */
function abbreviates(short: string, long: string): boolean {
  const letters = [...short.toLowerCase().replace(/[^a-z]/g, "")];
  const whole = long.toLowerCase().slice(0, 40);
  return (
    letters.length > 2 && (new RegExp(`^${letters.join("[a-z]*?")}`).test(whole) || whole.endsWith(letters.join("")))
  );
}
