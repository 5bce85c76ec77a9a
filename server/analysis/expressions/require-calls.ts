import { ts } from "../../engine/syntax/compiler";
import { declarationsOfName } from "../../engine/syntax/lexical-scopes";
import { unwrap } from "../../engine/syntax/nodes";

/** The `"a"` of `require("a")`. A function of the file's own that is called `require` loads nothing. */
export function specifierRequiredBy(expression: ts.Expression | undefined): ts.Expression | undefined {
  const call = expression && unwrap(expression);
  if (!call || !ts.isCallExpression(call) || !ts.isIdentifier(call.expression) || call.expression.text !== "require")
    return undefined;
  // A module wrapper is handed `require` as a parameter, and an ES module makes it with `createRequire`.
  const [declaration] = declarationsOfName("require", call);
  return declaration && ts.isFunctionDeclaration(declaration) ? undefined : call.arguments[0];
}
