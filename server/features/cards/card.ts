import type { Documentation } from "../../../runtime/model";
import { type Variant, annotationOf, isComponent, namedDeclarationOf, typeText } from "../../analysis/api";
import { ts } from "../../engine/syntax/compiler";
import { isAssignment, nameOfDeclaration, printNode, textOf, wrapped } from "../../engine/syntax/nodes";
import { type Place, placeOf } from "../../engine/syntax/ranges";
import { type CardTag, cardTagsOf } from "./card-tags";

/** What a signature shows besides its parameters. */
export interface SignatureFrame {
  typeParameters: string[];
  /** The declared type of a rest parameter that nothing gives types to. */
  listType?: string;
  returns: string;
}

/** All that a full card shows. */
export interface Card {
  documentation: Documentation;
  frame: SignatureFrame;
  /** The class, interface or object that it belongs to. */
  owner?: string;
  place: Place;
  tags: CardTag[];
  isComponent: boolean;
  /** It has describe calls, so its text is laid out as it is at run time. */
  isDescribed: boolean;
}

export function cardOf(variant: Variant): Card {
  const named = namedDeclarationOf(variant.callable);
  const name = ts.getNameOfDeclaration(named as ts.Declaration);
  return {
    documentation: withOwnSummary(variant.documentationWithKeys, variant),
    frame: frameOf(variant),
    owner: ownerOf(named),
    place: placeOf(name ?? named),
    tags: cardTagsOf(variant.callable),
    isComponent: isComponent(variant.callable),
    isDescribed: variant.sources.some(({ described }) => described),
  };
}

/** The comment on the signature of a wrapped component is about all that its library wraps. */
function withOwnSummary(documentation: Documentation, { callable }: Variant): Documentation {
  const { summary, markdown, ...rest } = documentation;
  if (!summary || !markdown || !callable.copy || !isComponent(callable)) return documentation;
  return callable.comment?.summary ? { ...documentation, summary: callable.comment.summary } : rest;
}

export function frameOf({ callable, sources }: Variant): SignatureFrame {
  const { scope, signature, rest, declaration } = callable;
  const { checker } = scope;
  const predicate = checker.getTypePredicateOfSignature(signature);
  const fn = ts.isFunctionLike(declaration) && !ts.isJSDocSignature(declaration) ? declaration : undefined;
  const annotation = annotationOf(fn, signature.getReturnType());
  const typeParameters = (signature.typeParameters ?? []).map((parameter) => {
    const node = checker.typeParameterToDeclaration(
      parameter,
      undefined,
      ts.NodeBuilderFlags.IgnoreErrors | ts.NodeBuilderFlags.UseAliasDefinedOutsideCurrentScope,
    );
    return node ? printNode(node, declaration.getSourceFile()) : parameter.symbol.name;
  });
  const isTyped = sources.some(({ list }) => list?.expects);
  return {
    typeParameters,
    listType: rest && !isTyped ? typeText(checker, checker.getTypeOfSymbol(rest.symbol), rest.node?.type) : undefined,
    returns: predicate
      ? checker.typePredicateToString(predicate)
      : typeText(checker, signature.getReturnType(), annotation),
  };
}

export function ownerOf(named: ts.Node): string | undefined {
  if (isAssignment(named) && ts.isPropertyAccessExpression(named.left)) {
    const owner = textOf(named.left.expression).replace(/\.prototype$/, "");
    return /^(this|(module\.)?exports|module)$/.test(owner) ? undefined : owner;
  }
  const { parent } = named;
  if (ts.isObjectLiteralExpression(parent) || ts.isTypeLiteralNode(parent))
    return nameOfDeclaration(wrapped(parent).parent);
  if (ts.isModuleBlock(parent)) return ts.isIdentifier(parent.parent.name) ? parent.parent.name.text : undefined;
  return ts.isClassLike(parent) || ts.isInterfaceDeclaration(parent) ? nameOfDeclaration(parent) : undefined;
}

/** `Mailer.send`, or the bare name of a function or class. */
export function qualifiedName(owner: string | undefined, name: string): string {
  return owner ? `${owner}.${name}` : name;
}
