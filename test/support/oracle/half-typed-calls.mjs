// The texts and cursors that the differential tries: calls as they are written, and as they were while being typed.
import fc from "fast-check";
import ts from "typescript";
import { SEED } from "../files.mjs";

const CLOSERS = { "(": ")", "[": "]", "{": "}" };

export function shuffled(items) {
  return fc.sample(fc.shuffledSubarray(items, { minLength: items.length }), { seed: SEED, numRuns: 1 })[0];
}

/** `closer` is what an editor adds to close it. */
function spanOfCall(node) {
  const isCall = (ts.isCallExpression(node) || ts.isNewExpression(node)) && node.arguments;
  return isCall && { start: node.arguments.pos, end: node.end - 1, closer: ")" };
}

/** The attributes of a component's tag. */
export function spanOfTag(node) {
  if (!ts.isJsxOpeningLikeElement(node) || /^[a-z]/.test(node.tagName.text ?? "")) return undefined;
  const closer = ts.isJsxSelfClosingElement(node) ? "/>" : ">";
  return { start: node.attributes.pos, end: node.end - closer.length, closer };
}

/** Up to `count` calls that do not overlap, in source order. `start` and `end` are just inside their brackets. */
export function sampleCalls(path, text, count, longest, spanOf = spanOfCall) {
  const all = [];
  const visit = (node) => {
    const span = spanOf(node);
    if (span && span.end - span.start < longest) all.push(span);
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(path, text, ts.ScriptTarget.Latest));
  const chosen = [];
  for (const call of shuffled(all)) {
    if (chosen.length < count && chosen.every(({ start, end }) => call.end < start || call.start > end))
      chosen.push(call);
  }
  return chosen.sort((a, b) => a.start - b.start);
}

/** The text as it is, and then with all the calls cut after 0, 1, 2 ... characters. Each has the cursors to try, and
 * where each is in the saved text. */
export function* versionsOf(text, calls) {
  const offsetsIn = ({ start, end }) => Array.from({ length: end - start + 1 }, (_, index) => start + index);
  yield { text, offsets: calls.flatMap(offsetsIn), asSaved: calls.flatMap(offsetsIn), isWhole: true };
  for (let typed = 0; calls.some(({ start, end }) => start + typed < end); typed++) {
    const version = { text: "", offsets: [], asSaved: [] };
    let from = 0;
    for (const [index, { start, end, closer }] of calls.entries()) {
      if (start + typed >= end) continue;
      version.text += text.slice(from, start + typed);
      version.offsets.push(version.text.length);
      version.asSaved.push(start + typed);
      // Most editors close brackets as they are typed, and some do not.
      if ((index + typed) % 3 !== 0) version.text += closersFor(text.slice(start, start + typed)) + closer;
      from = end + closer.length;
    }
    yield { ...version, text: version.text + text.slice(from) };
  }
}

function closersFor(code) {
  const scanner = ts.createScanner(ts.ScriptTarget.Latest, true, ts.LanguageVariant.Standard, code);
  const open = [];
  while (scanner.scan() !== ts.SyntaxKind.EndOfFileToken) {
    const token = scanner.getTokenText();
    if (scanner.isUnterminated()) open.push(token[0]);
    else if (Object.hasOwn(CLOSERS, token)) open.push(CLOSERS[token]);
    else if (token === open.at(-1)) open.pop();
  }
  return open.reverse().join("");
}
