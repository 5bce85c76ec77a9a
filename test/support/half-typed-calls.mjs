// The texts and cursors that the differential tries: calls as they are written, and as they were while being typed.
import fc from "fast-check";
import ts from "typescript";
import { SEED } from "./files.mjs";

const CLOSERS = { "(": ")", "[": "]", "{": "}" };

export function shuffled(items) {
  return fc.sample(fc.shuffledSubarray(items, { minLength: items.length }), { seed: SEED, numRuns: 1 })[0];
}

/** Up to `count` calls that do not overlap, in source order. `start` and `end` are just inside their brackets. */
export function sampleCalls(path, text, count, longest) {
  const all = [];
  const visit = (node) => {
    const isCall = (ts.isCallExpression(node) || ts.isNewExpression(node)) && node.arguments;
    if (isCall && node.end - node.arguments.pos <= longest) all.push({ start: node.arguments.pos, end: node.end - 1 });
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

/** The text as it is, and then with all the calls cut after 0, 1, 2 ... characters. Each has the cursors to try. */
export function* versionsOf(text, calls) {
  const offsetsIn = ({ start, end }) => Array.from({ length: end - start + 1 }, (_, index) => start + index);
  yield { text, offsets: calls.flatMap(offsetsIn), isWhole: true };
  for (let typed = 0; calls.some(({ start, end }) => start + typed < end); typed++) {
    const version = { text: "", offsets: [] };
    let from = 0;
    for (const [index, { start, end }] of calls.entries()) {
      if (start + typed >= end) continue;
      version.text += text.slice(from, start + typed);
      version.offsets.push(version.text.length);
      // Most editors close brackets as they are typed, and some do not.
      if ((index + typed) % 3 !== 0) version.text += closersFor(text.slice(start - 1, start + typed));
      from = end + 1;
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
