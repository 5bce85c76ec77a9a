// Source: `times = 2` in the code, as it was written or as a compiler lowered it.
import { isOptional } from "../../callables/declared";
import { bodyOf } from "../../syntax/nodes";
import { codeOf } from "../matching-code";
import type { Reading, Source } from "../reader";

export function readInitialisers({ callable }: Reading): Source[] {
  const { scope, parameters, declaration } = callable;
  const hasBody = bodyOf(declaration) !== undefined;
  // Where a signature is declared apart from its code, a default is of use only if the value may be left out.
  const takers = [...parameters.entries()].filter(([, parameter]) => hasBody || isOptional(scope.checker, parameter));
  const code = takers.length > 0 ? codeOf(callable) : undefined;
  if (!code) return [];
  return [
    { parameters: new Map(takers.map(([index, { name }]) => [name, code.noteOf(code.values[index]?.initializer)])) },
  ];
}
