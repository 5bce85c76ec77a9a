import { hasTellingDefault } from "../../runtime/model";
import { keyRowsOf, rowsOf } from "../../runtime/rows";
import { cardAt } from "../../server/features/card-at";
import { open } from "./workspace.mjs";

/** At each cursor, the defaults on the card: those of parameters, positions and keys. */
export async function defaultsAt(files) {
  return (await open(files).askAll(cardAt)).map(({ card }) =>
    rowsOf(card.documentation)
      .flatMap((row) => [row, ...keyRowsOf(row)])
      .filter(hasTellingDefault)
      .map(({ name, defaultValue }) => `${name} = ${defaultValue}`)
      .join(", "),
  );
}
