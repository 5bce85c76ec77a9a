// What a callable's own declaration says, in the form that the merge starts from.
import { type Declared, merge } from "../../../runtime/merge";
import type { Documentation, Kind } from "../../../runtime/model";
import type { Notes } from "../../../runtime/notes";
import { ts } from "../../engine/syntax/compiler";
import { paramTagsOf, splitIndexed } from "../../engine/syntax/comments/jsdoc";
import { isStatic, valueTextOf } from "../../engine/syntax/nodes";
import { unionMembersOf } from "./tuples";
import { annotationOf, elementAnnotation, typeText } from "./type-text";
import { type Callable, type Parameter, nameOf, namedDeclarationOf } from "./callable";
import { isTypedByKey, noteOfText, shownDocsOf } from "./comment-notes";
import { tagNamed } from "./own-comment";
import { isOptionalTag } from "./value-places";

function kindOf({ declaration }: Callable, named: ts.Node): Kind {
  const constructs = ts.isConstructSignatureDeclaration(declaration) || ts.isConstructorTypeNode(declaration);
  if (constructs || ts.isClassLike(named)) return "constructor";
  if (ts.isClassElement(named)) return isStatic(named) ? "static method" : "instance method";
  return ts.isMethodSignature(named) ? "instance method" : "function";
}

export function declaredBy(callable: Callable): Declared {
  const { scope, rest, implementation } = callable;
  const { checker } = scope;
  const named = namedDeclarationOf(callable);
  const parameters = callable.parameters.map((parameter) => {
    const { name, symbol, node } = parameter;
    const optional = isOptional(checker, parameter);
    const type = checker.getTypeOfSymbol(symbol);
    const written = implementation?.parameters.find((each) => each.name.getText() === name) ?? node;
    return {
      name,
      optional,
      expects: [isTypedByKey(node) ? "object" : typeText(checker, type, annotationOf(node, type), optional)],
      defaultValue: written?.initializer && valueTextOf(written.initializer),
      ...noteOfText(shownDocsOf(checker, symbol) || tagNamed(callable.comment, name)?.description),
    };
  });
  const declared: Declared = { name: nameOf(named), kind: kindOf(callable, named), parameters };
  if (rest) declared.rest = { name: rest.name, expects: elementTextOf(callable, rest) };
  return declared;
}

function elementTextOf({ scope: { checker }, comment }: Callable, rest: Parameter): string[] | undefined {
  // In JavaScript the checker takes the type in `@param {string} args[0]` for that of the whole list.
  const first = paramTagsOf(comment?.tags ?? []).find(({ name }) => (splitIndexed(name)?.list ?? name) === rest.name);
  const isTakenApart = rest.node && !ts.isIdentifier(rest.node.name);
  if (!rest.node?.type && first && first.name !== rest.name) return undefined;
  const type = checker.getTypeOfSymbol(rest.symbol);
  const isTuple = unionMembersOf(type).some((each) => checker.isTupleType(each));
  // It also takes the type in `@param {string} a` for that of the whole `...[a, b]`.
  const element =
    isTuple || (isTakenApart && !checker.isArrayLikeType(type))
      ? undefined
      : checker.getApparentType(type).getNumberIndexType();
  return element && [typeText(checker, element, elementAnnotation(rest.node?.type))];
}

/** Its parameters and positions by name, with no types or text. It is much cheaper than the whole. */
export function outlineOf({ parameters, rest }: Callable, sources: readonly Notes[]): Documentation {
  const declared = { parameters: parameters.map(({ name }) => ({ name })), rest: rest && { name: rest.name } };
  return merge({ name: "", kind: "function", ...declared }, sources);
}

export function isOptional(checker: ts.TypeChecker, { symbol }: Parameter): boolean {
  const node = symbol.valueDeclaration;
  if (node && ts.isParameter(node)) return checker.isOptionalParameter(node);
  return (symbol.flags & ts.SymbolFlags.Optional) !== 0 || isOptionalTag(node);
}
