// The code that receives a signature's values: its own body, its implementation's, or a dependency's JavaScript.
import type { Note } from "../../runtime/notes";
import { type Callable, type Parameter, namedDeclarationOf } from "../callables/callable";
import { overloadsOf } from "../callables/doc-hosts";
import { destructuringOf } from "../callables/list-pattern";
import { type Received, receptionOf } from "../fallbacks/received-values";
import { type CodeBehind, codeBehind } from "../code/code-behind";
import { compiledTextOf, isSameName, parametersAgree } from "../code/compiled-defaults";
import { ts } from "../syntax/compiler";
import { bodyOf, isConst, isFunctionLiteral, isPatternText, isUndefined, lastNameOf, textOf } from "../syntax/nodes";
import { literalNamedBy, literalText } from "../values/constants";
import { endOfTrail } from "../values/trail";

export interface Code {
  /** By their index in a call of the signature. Absent where the code is not sure to mean the same value. */
  values: readonly (Received | undefined)[];
  /** A default, in the form that readers give it. Empty if it would mean nothing to a caller. */
  noteOf(initializer: ts.Expression | undefined): Note;
}

const LONGEST_LITERAL = 40;
const known = new WeakMap<Callable, Code | undefined>();

/** Finding a dependency's code costs a parse, so readers ask only where a value may be left out. */
export function codeOf(callable: Callable): Code | undefined {
  if (!known.has(callable)) known.set(callable, ownCode(callable) ?? dependencyCode(callable));
  return known.get(callable);
}

function ownCode(callable: Callable): Code | undefined {
  const { scope, declaration, parameters } = callable;
  const overloaded = implementationBehind(declaration);
  const fn = bodyOf(declaration) ? (declaration as ts.SignatureDeclaration) : (overloaded ?? heldByConstant(callable));
  if (!fn) return undefined;
  const { values } = receptionOf(fn, fn === callable.implementation ? destructuringOf(callable)?.pattern : undefined);
  return {
    values: overloaded || hasOtherOverloads(callable) ? byNameAndIndex(parameters, values) : values,
    noteOf: (initializer) =>
      initializer
        ? withLiteral(
            isUndefined(initializer) ? "undefined" : textOf(withoutBrackets(initializer)),
            () => literalNamedBy(scope, initializer),
            initializer,
          )
        : {},
  };
}

function implementationBehind(declaration: ts.Node): ts.SignatureDeclaration | undefined {
  if (bodyOf(declaration)) return undefined;
  const isTag = ts.isJSDocSignature(declaration) && ts.isJSDocOverloadTag(declaration.parent);
  return (isTag ? [declaration.parent.parent.parent] : overloadsOf(declaration)).filter(ts.isFunctionLike).find(bodyOf);
}

/** The function in `const f: Handler = (a = 1) => {}`. A variable that can be assigned may hold another by now. */
function heldByConstant({ scope, docHosts, declaration }: Callable): ts.SignatureDeclaration | undefined {
  if (ts.isClassLike(declaration)) return undefined;
  const holder = docHosts.findLast(
    (host) => !host.getSourceFile().isDeclarationFile && !ts.isTypeNode(host) && !isFunctionLiteral(host),
  );
  if (holder && ts.isFunctionDeclaration(holder)) return holder;
  const isFixed =
    holder &&
    (ts.isVariableDeclaration(holder) ? isConst(holder) : ts.isPropertyDeclaration(holder) && isReadonly(holder));
  const { initializer } = isFixed ? (holder as ts.VariableDeclaration) : {};
  const held = initializer && endOfTrail(scope, initializer);
  return held && ts.isFunctionLike(held) && bodyOf(held) && overloadsOf(held).length === 1 ? held : undefined;
}

function isReadonly(node: ts.Declaration): boolean {
  return (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Readonly) !== 0;
}

function hasOtherOverloads({ declaration }: Callable): boolean {
  return !bodyOf(declaration) && overloadsOf(declaration).length > 1;
}

/** One function serves all the overloads, so an index alone does not say that it is the same value. */
function byNameAndIndex(parameters: readonly Parameter[], values: Code["values"]): Code["values"] {
  return parameters.map(({ name }, index) => {
    const value = values[index];
    // A pattern has no name. Its keys count where the overload's type has them too.
    if (value && value.name === undefined) return { keys: value.keys };
    return value?.name !== undefined && isSameName(name, value.name) ? value : undefined;
  });
}

function dependencyCode(callable: Callable): Code | undefined {
  const { scope, declaration, docHosts, parameters, rest } = callable;
  if (!declaration.getSourceFile().isDeclarationFile || ts.isClassLike(declaration)) return undefined;
  const named = ts.isConstructorDeclaration(declaration) ? declaration.parent : namedDeclarationOf(callable);
  // A constant or a field that is declared with a named function type is the way to its code.
  const holder = docHosts.findLast((host) => ts.isVariableDeclaration(host) || ts.isPropertyDeclaration(host));
  const isDeclared = (node: ts.Node | undefined): node is ts.Node => node?.getSourceFile().isDeclarationFile === true;
  const behind = [...new Set([named, holder])]
    .filter(isDeclared)
    .reduce<CodeBehind | undefined>((found, node) => found ?? codeBehind(scope, node), undefined);
  if (!behind) return undefined;

  const { values, hasRest, otherUsesOfArguments } = receptionOf(behind.fn);
  const names = parameters.map(({ name }) => (isPatternText(name) ? undefined : name));
  const haveDefaults = values.map((value) => value?.initializer !== undefined || (value?.keys.size ?? 0) > 0);
  const restsAgree = rest ? hasRest || otherUsesOfArguments > 0 : !hasRest;
  const isOverload = hasOtherOverloads(callable);
  if (
    !isOverload &&
    !(
      restsAgree &&
      parametersAgree(
        names,
        values.map((value) => value?.name),
        haveDefaults,
      )
    )
  )
    return undefined;
  const sharedNames = names.filter((name, index): name is string => name !== undefined && name === values[index]?.name);
  return {
    values: isOverload ? byNameAndIndex(parameters, values) : values,
    noteOf(initializer) {
      const text = initializer && compiledTextOf(initializer, sharedNames);
      // Only its name tells that a variable of compiled code never changes.
      const find = (): string | undefined =>
        /^[A-Z][A-Z\d_]+$/.test(text ?? "") ? literalText(behind.finder.valueOf(initializer)?.node) : undefined;
      return initializer && text ? withLiteral(text, find, initializer) : {};
    },
  };
}

/** JavaScript puts them around a value only to cast it. */
function withoutBrackets(expression: ts.Expression): ts.Expression {
  return ts.isParenthesizedExpression(expression) ? expression.expression : expression;
}

function withLiteral(defaultValue: string, find: () => string | undefined, initializer: ts.Expression): Note {
  const literal = lastNameOf(initializer) && !isUndefined(initializer) ? find() : undefined;
  const isTelling = literal !== undefined && literal !== defaultValue && literal.length <= LONGEST_LITERAL;
  return isTelling ? { defaultValue, resolvedDefault: literal } : { defaultValue };
}
