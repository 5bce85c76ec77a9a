import { traitsOfMadeUp, ts } from "../../engine/syntax/compiler";
import type { Callable } from "./callable";

/** One parameter, or one element of a rest parameter's tuple. With `isRest` it takes any number of values. */
export interface ValuePlace {
  /** Of one value. Worked out on demand, since it may load files. */
  type(): ts.Type | undefined;
  isRest: boolean;
  isOptional: boolean;
  /** Its type as a tag has it, where no declaration does. */
  written?: string;
}

export const ANY_VALUES: ValuePlace = { type: () => undefined, isRest: true, isOptional: true };

export function ordinaryPlacesOf({ scope, parameters }: Callable): ValuePlace[] {
  return placesOfParameters(
    scope.checker,
    parameters.map(({ symbol }) => symbol),
  );
}

/** The places of a list of parameters, as TypeScript expands it. */
export function placesOfParameters(checker: ts.TypeChecker, parameters: readonly ts.Symbol[]): ValuePlace[] {
  return parameters.map((parameter) => {
    const { valueDeclaration: declaration } = parameter;
    const node = declaration && ts.isParameter(declaration) ? declaration : undefined;
    const madeUp = traitsOfMadeUp(parameter);
    const isRest =
      madeUp.isRest || (declaration !== undefined && ts.isRestParameter(declaration as ts.ParameterDeclaration));
    const type = (): ts.Type | undefined => {
      const whole = checker.getTypeOfSymbol(parameter);
      return isRest ? checker.getApparentType(whole).getNumberIndexType() : whole;
    };
    return {
      type,
      isRest,
      isOptional: node ? checker.isOptionalParameter(node) : madeUp.isOptional || isOptionalTag(declaration),
    };
  });
}

/** A parameter that only a `@callback` or an `@overload` declares. */
export function isOptionalTag(node: ts.Node | undefined): boolean {
  if (!node || !ts.isJSDocParameterTag(node)) return false;
  return node.isBracketed || node.typeExpression?.type.kind === ts.SyntaxKind.JSDocOptionalType;
}

/** The places of a tuple's elements, or the one of an array's. */
export function placesOfList(checker: ts.TypeChecker, list: ts.Type): ValuePlace[] {
  const types = checker.getTypeArguments(list as ts.TypeReference);
  const elements = checker.isTupleType(list)
    ? (list as ts.TupleTypeReference).target.elementFlags
    : [ts.ElementFlags.Rest];
  return elements.map((flags, index) => ({
    type: () => types[index],
    isRest: (flags & ts.ElementFlags.Variable) !== 0,
    isOptional: (flags & ts.ElementFlags.Optional) !== 0,
  }));
}
