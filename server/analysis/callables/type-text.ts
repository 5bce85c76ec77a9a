import { ts } from "../../engine/syntax/compiler";
import { printNode } from "../../engine/syntax/nodes";

/**
 * A type as it is shown. Where `annotation` means the same, its spelling is kept, as TypeScript does. No place of use
 * is given to the checker, because it would load every import there to look for a shorter name.
 */
export function typeText(checker: ts.TypeChecker, type: ts.Type, annotation?: ts.TypeNode, isOptional = false): string {
  const spell = (each: ts.Type, flags = ts.TypeFormatFlags.None): string => {
    const text = checker.typeToString(each, undefined, flags | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope);
    return isOptional ? withoutUndefined(text, each) : text;
  };
  if (!annotation) return spell(type);
  const annotated = checker.getTypeFromTypeNode(annotation);
  const text = annotated === type ? undefined : spell(type);
  // To reduce `Props & Themed<Theme>`, the checker would work out all that any `Theme` may hold. For MUI that takes seconds.
  const differs = text !== undefined && text !== spell(annotated, ts.TypeFormatFlags.NoTypeReduction);
  return differs ? text : printNode(annotation, annotation.getSourceFile());
}

/**
 * The annotation whose spelling a parameter's type or a return type may keep. In JavaScript that is its tag's, but only
 * where a name in it is unknown, which leaves the checker with nothing but `any`.
 */
export function annotationOf(
  node: ts.ParameterDeclaration | ts.SignatureDeclaration | undefined,
  type: ts.Type,
): ts.TypeNode | undefined {
  if (!node || node.type || !(node.flags & ts.NodeFlags.JavaScriptFile) || !(type.flags & ts.TypeFlags.Any))
    return node?.type;
  const tagged = ts.isParameter(node) ? ts.getJSDocType(node) : ts.getJSDocReturnType(node);
  return tagged && ts.isUnionTypeNode(tagged) ? tagged : undefined;
}

function withoutUndefined(text: string, type: ts.Type): string {
  if (!type.isUnion() || !text.endsWith(" | undefined")) return text;
  const rest = text.slice(0, -" | undefined".length);
  const isBracketedAlone = type.types.length === 2 && rest.startsWith("(") && rest.endsWith(")");
  return isBracketedAlone ? rest.slice(1, -1) : rest;
}

/** The annotation of one value, from the annotation of an array of them. */
export function elementAnnotation(annotation: ts.TypeNode | undefined): ts.TypeNode | undefined {
  const array = annotation && ts.isTypeOperatorNode(annotation) ? annotation.type : annotation;
  const element = array && ts.isArrayTypeNode(array) ? array.elementType : undefined;
  return element && ts.isParenthesizedTypeNode(element) ? element.type : element;
}
