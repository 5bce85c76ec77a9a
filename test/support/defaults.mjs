import { hasTellingDefault } from "../../runtime/model";
import { keyRowsOf, rowsOf } from "../../runtime/layout/rows";
import { cardAt } from "../../server/features/cards/card-at";
import { js } from "./files.mjs";
import { open } from "./workspace.mjs";

/** Those of parameters, positions and keys. */
export function defaultsOnCard(scope, offset) {
  return rowsOf(cardAt(scope, offset).card.documentation)
    .flatMap((row) => [row, ...keyRowsOf(row)])
    .filter(hasTellingDefault)
    .map(({ name, defaultValue }) => `${name} = ${defaultValue}`)
    .join(", ");
}

export const defaultsAt = (files) => open(files).askAll(defaultsOnCard);

/** Those of the keys of `o`, in a JavaScript function with this body. */
export const keyDefaultsOf = async (body, before = "") =>
  (
    await defaultsAt(js(`${before}\n${body.startsWith("await") ? "async " : ""}function f(o) { ${body} }\nf({ ‸ });`))
  )[0];
