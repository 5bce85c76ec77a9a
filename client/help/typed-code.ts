// Guesses from the text before the cursor, for when the server cannot be asked.

const STRING = /"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)*'?/g;
const CLOSED_BRACKETS = /\([^()]*\)|\{[^{}]*\}/g;
/** A name and its bracket, with no function or tag begun since. */
const OPEN_CALL = /[\w$>]\((?!.*(=>|\bfunction\b|<[A-Za-z]))/;
/** A component's name, with no call begun since and no end to its tag. */
const OPEN_TAG = /(?<![\w$])<(?:[A-Z]|\w+\.)[\w.]*(?:\s|$)(?![^]*(\w\(|(?<![= ])>|^\s*>))/m;

export function endsInCall(line: string): boolean {
  return OPEN_CALL.test(withoutClosedParts(line));
}

export function endsInTag(text: string): boolean {
  return OPEN_TAG.test(withoutClosedParts(text));
}

function withoutClosedParts(text: string): string {
  let code = text.slice(-1000).replace(STRING, "_");
  for (let longer = ""; longer !== code;) [longer, code] = [code, code.replace(CLOSED_BRACKETS, "_")];
  return code;
}
