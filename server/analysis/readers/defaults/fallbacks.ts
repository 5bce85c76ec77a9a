// Source: what the code that runs uses for a parameter or a position that is left out.
import type { Note } from "../../../../runtime/notes";
import type { Callable, Parameter } from "../../callables/callable";
import { isOptional, outlineOf } from "../../callables/declared";
import { overloadsOf } from "../../callables/doc-hosts";
import { isSameParameter, parameterNamesOf } from "../../implementations/parameter-names";
import { declarationWithBodyOf } from "../../interpreter/search/search";
import { ts } from "../../../engine/syntax/compiler";
import { bodyOf, isPatternText, parametersOf } from "../../../engine/syntax/nodes";
import { hasOnlyOptionalKeys, optionTypesIn } from "../keywords/option-types";
import type { Reading, Source } from "../reader";
import { type Implementation, implementationOf } from "../../interpreter/implementation";
import { unionMembersOf } from "../../callables/tuples";

const NO_DEFAULT: Note = { rulesOutDefault: true };

export function readFallbacks(reading: Reading): Source[] {
  const { callable, stronger, places } = reading;
  const { scope, parameters } = callable;
  const positions = callable.hasList ? (outlineOf(callable, stronger).arglist?.sequence.length ?? 0) : 0;
  const indexes = Array.from({ length: parameters.length + positions }, (_, index) => index).filter((index) => {
    const parameter = parameters[index];
    return !parameter || mayBeLeftOut(scope.checker, parameter);
  });
  if (indexes.length === 0) return [];
  const implementation = implementationOf(callable);
  const typeAt = (index: number): ts.Type | undefined => places[index]?.type();
  // The `{}` that an options object falls back to is not worth a walk through other functions.
  const wanted =
    implementation.targets.length === 0 ? [] : indexes.filter((index) => !isOnlyOptions(scope.checker, typeAt(index)));
  const answers = implementation.answers({ path: [], positions, wanted: wanted.map(String) });
  const notes = indexes.map((index): [number, Note] => {
    const answer = answers.get(`${index}`);
    const isRequired = places[index]?.isOptional === false && !places[index].isRest && !parameters[index];
    const counts = answer?.fallback && (answer.fallback.form === "declared" || (wanted.includes(index) && !isRequired));
    const note =
      counts && isSameValue(callable, implementation, index) ? implementation.noteOf(answer, () => typeAt(index)) : {};
    const isFalse =
      (answer?.isRuledOut && isSameValue(callable, implementation, index)) ||
      isOnlyLent(reading, implementation, index);
    return [index, note.defaultValue === undefined && isFalse ? NO_DEFAULT : note];
  });
  return [
    {
      parameters: new Map(
        notes.flatMap(([index, note]) => (parameters[index] ? [[parameters[index].name, note]] : [])),
      ),
      items: new Map(notes.flatMap(([index, note]) => (parameters[index] ? [] : [[index - parameters.length, note]]))),
    },
  ];
}

function mayBeLeftOut(checker: ts.TypeChecker, parameter: Parameter): boolean {
  const { node } = parameter;
  const isUntyped = node && node.flags & ts.NodeFlags.JavaScriptFile && !ts.getJSDocType(node);
  return Boolean(node?.initializer ?? isUntyped) || isOptional(checker, parameter);
}

function isOnlyOptions(checker: ts.TypeChecker, type: ts.Type | undefined): boolean {
  const members = unionMembersOf(type).filter(({ flags }) => !(flags & (ts.TypeFlags.Undefined | ts.TypeFlags.Null)));
  // An object with a required member, such as a scheduler, cannot fall back to `{}`.
  return members.length > 0 && members.every((member) => optionTypesIn(checker, member).some(hasOnlyOptionalKeys));
}

/** Declarations may not fit the code behind them, and one function serves all of its overloads. */
export function isSameValue(
  { declaration, parameters }: Callable,
  implementation: Implementation,
  index: number,
): boolean {
  const names = parameters.map(({ name }) => (isPatternText(name) ? undefined : name));
  const isOverload = ts.isJSDocSignature(declaration)
    ? ts.isJSDocOverloadTag(declaration.parent)
    : !bodyOf(declaration) && overloadsOf(declaration).length > 1;
  const rivals = overloadsOf(declaration)
    .filter(ts.isFunctionLike)
    .filter((each) => !bodyOf(each))
    .flatMap((each) => parametersOf(each)[index]?.name.getText() ?? []);
  const isAmbiguous = isOverload && (ts.isJSDocSignature(declaration) || new Set(rivals).size > 1);
  return implementation.targets.every(
    ({ node }) =>
      (!isOverload && !implementation.isForeign(node.getSourceFile())) ||
      isSameParameter(names, parameterNamesOf(node), index, isAmbiguous),
  );
}

/** Whether the signature is that of a function which is not, or not surely, the one that runs. */
function isAnothersSignature({ declaration }: Callable, { targets }: Implementation): boolean {
  const own = declaration.getSourceFile().isDeclarationFile ? undefined : declarationWithBodyOf(declaration);
  const [only, ...others] = targets;
  // A class with no constructor has the signature of its base's.
  return (
    own !== undefined &&
    (!only || others.length > 0 || (only.node !== own && !(ts.isClassLike(own) && ts.isClassLike(only.node))))
  );
}

/** Whether any default that other sources have for this value came only with its type. */
function isOnlyLent({ callable, tuple, stronger }: Reading, implementation: Implementation, index: number): boolean {
  if (isAnothersSignature(callable, implementation)) return true;
  const label = tuple?.target.labeledElementDeclarations?.[index - callable.parameters.length];
  if (!label || !ts.isParameter(label)) return false;
  const isHandedThere = stronger.some(
    ({ loan }) => loan?.how === "handed on" && loan.lender.declaration === label.parent,
  );
  const hasOwnCode = ({ node }: { node: ts.Node }): boolean =>
    ts.isFunctionLike(node) && !implementation.isForeign(node.getSourceFile()) && !isStub(node);
  return !isHandedThere && implementation.targets.some(hasOwnCode);
}

/** A function that is still to be written has nothing to read, unless a pattern takes its list apart. */
function isStub(fn: ts.SignatureDeclaration): boolean {
  const body = bodyOf(fn);
  const isEmpty = body !== undefined && ts.isBlock(body) && body.statements.length === 0;
  return isEmpty && !fn.parameters.some(({ name }) => ts.isArrayBindingPattern(name));
}
