// Our signature help replaces TypeScript's, so at every cursor in a call it must be about the same call, overload and
// argument. The server is made to answer whether or not it has anything to add, so silence cannot pass.
import { cpSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import ts from "typescript";
import { expect, test } from "vitest";
import { isSameRow } from "../../runtime/layout/rows";
import { ROOT } from "../../scripts/setup.mjs";
import { callSiteAt } from "../../server/analysis/calls/call-site";
import { ANY_CALLABLE } from "../../server/analysis/calls/should-show";
import { signatureHelp } from "../../server/features/signature-help/signature-help";
import { helpLabel } from "../../server/render/help/help-label";
import { APPLICATIONS, SHARE, layOutApplication } from "../support/oracle/applications.mjs";
import { IS_EXHAUSTIVE, temporaryFolder, tsconfig, writeFiles } from "../support/files.mjs";
import { sampleCalls, shuffled, spanOfTag, versionsOf } from "../support/oracle/half-typed-calls.mjs";
import { languageServiceAt, wordsLost } from "../support/oracle/typescript-help.mjs";
import { workspaceAt } from "../support/workspace.mjs";

/** Each code base, with the number of offsets to try in it. */
const BASES = [
  ["rxjs", "node_modules/rxjs/src", 15_000],
  ["luxon", "node_modules/luxon/src", 12_000],
  ["eslint", "node_modules/eslint/lib", 60_000],
  ["effect", "node_modules/effect/src/internal", 15_000],
];
const OFFSETS_IN_APPLICATION = 2000;
const CALLS_PER_FILE = IS_EXHAUSTIVE ? 60 : 10;

/** Some broken loops send the checker round in a circle. Ours is the same checker, and the server then answers null. */
const OVERFLOW = "TypeScript overflows its stack";

function helpUnlessOverflow(service, path, offset) {
  try {
    return service.getSignatureHelpItems(path, offset, undefined);
  } catch (error) {
    if (error instanceof RangeError) return OVERFLOW;
    throw error;
  }
}

const startOf = (call) => (call.arguments ?? call.attributes)?.pos ?? call.template?.getStart();

/** The call or tag whose values begin at `start`, or else the node that owns the bracket there. */
function callAt(program, path, start) {
  const token = ts.getTokenAtPosition(program.getSourceFile(path), start - 1);
  return ts.findAncestor(token, (node) => startOf(node) === start) ?? token.parent;
}

/** What TypeScript's checker makes of the call whose arguments start at `start`. */
function theirCall(service, path, start, theirs) {
  const program = service.getProgram();
  const checker = program.getTypeChecker();
  const call = callAt(program, path, start);
  const candidates = [];
  const resolved = checker.getResolvedSignatureForSignatureHelp(call, candidates, theirs.argumentCount);
  const lists = candidates.flatMap((signature) =>
    checker.getExpandedParameters(signature).map((parameters) => ({ signature, parameters })),
  );
  return {
    checker,
    values: call.arguments ?? (call.attributes ? [call.attributes] : []),
    lists,
    isUnion: checker.getExpandedParameters(resolved).length > 1,
  };
}

/** In JavaScript, TypeScript's help for a callee of no known type is that of any function with the same name. */
function isAboutKnownCallee(service, path, { applicableSpan: { start } }) {
  const program = service.getProgram();
  const call = callAt(program, path, start);
  const callee = ts.isCallOrNewExpression(call) ? call.expression : call.tagName;
  if (!callee || (call.tagName && !spanOfTag(call))) return false;
  return !(program.getTypeChecker().getTypeAtLocation(callee).flags & ts.TypeFlags.Any);
}

/** Whether the call whose arguments start at `start` is of a callback's parameter, which has its type by inference. */
function callsInferredParameter(service, path, start) {
  const program = service.getProgram();
  const call = callAt(program, path, start);
  const symbol = ts.isCallExpression(call) ? program.getTypeChecker().getSymbolAtLocation(call.expression) : undefined;
  const declaration = symbol?.valueDeclaration && ts.getRootDeclaration(symbol.valueDeclaration);
  return declaration !== undefined && ts.isParameter(declaration) && !declaration.type && !ts.isInJSFile(declaration);
}

/** Whether the list that TypeScript selected has no room for the values, or a place that one cannot go in. */
function cannotTake({ checker, values, lists }, theirs) {
  const { parameters } = lists[theirs.selectedItemIndex];
  const { isVariadic } = theirs.items[theirs.selectedItemIndex];
  if (!isVariadic && parameters.length < theirs.argumentCount) return true;
  return values.some((value, index) => {
    const isRest = isVariadic && index >= parameters.length - 1;
    const type = parameters.length > 0 && checker.getTypeOfSymbol(parameters[Math.min(index, parameters.length - 1)]);
    const expected = isRest ? type.getNumberIndexType() : type;
    return expected && !checker.isTypeAssignableTo(checker.getTypeAtLocation(value), expected);
  });
}

/** `undefined` if the two agree. The verdicts that start with "ours" are those that docs/oracle.md lists. */
function verdictOn({ help, start, active }, theirs, callOf) {
  if (theirs?.applicableSpan.start !== start) return theirs ? "another call" : "TypeScript stays shut";
  if (theirs.items.length !== help.overloads.length) return "another number of signatures";
  if (theirs.selectedItemIndex !== help.chosen) {
    const call = callOf();
    if (cannotTake(call, theirs)) return "ours takes the values";
    const isSameSignature = call.lists[help.chosen].signature === call.lists[theirs.selectedItemIndex].signature;
    return call.isUnion && isSameSignature
      ? "ours is the member of a union that the values complete"
      : "another signature";
  }
  const overload = help.overloads[help.chosen];
  const { parameters } = helpLabel(overload);
  const shown = theirs.items[theirs.selectedItemIndex].parameters;
  const index = parameters.findIndex(({ row }) => isSameRow(row, overload.active));
  // Where we expand a list that TypeScript does not, each of its positions stands for the list.
  const isExpanded = parameters.length !== shown.length && overload.active?.position !== undefined;
  const own = isExpanded ? Math.min(index, shown.length - 1) : index;
  if (own === (theirs.argumentIndex < shown.length ? theirs.argumentIndex : -1)) return undefined;
  if (overload.documentation.arglist?.trailing) return "ours counts from the end";
  const isAfterSpread = callOf().values.slice(0, active).some(ts.isSpreadElement);
  if (index < 0 && isAfterSpread) return "ours does not guess after a spread";
  const isPositionOfOurs =
    overload.documentation.arglist?.sequence.length > 0 && active >= overload.documentation.arguments.length;
  return isPositionOfOurs && parameters.length !== shown.length ? "ours knows the positions" : "another argument";
}

/** Whether ours has the signatures that TypeScript had for the call while it was whole. */
function isAsWhenWhole({ overloads }, whole) {
  const isSame = (item, index) =>
    item.parameters.length === helpLabel(overloads[index]).parameters.length &&
    wordsLost(item, overloads[index], { withTypes: false }).length === 0;
  return whole?.items.length === overloads.length && whole.items.every(isSame);
}

function ourHelp(scope, offset) {
  const [help, site] = [signatureHelp(scope, offset, false, ANY_CALLABLE), callSiteAt(scope.file, offset)];
  const isTyped = "(,".includes(scope.file.text[offset - 1]) && signatureHelp(scope, offset, true, ANY_CALLABLE);
  // Between the keys of an object ours is meant to open, though TypeScript's does not.
  const opensByItself = Boolean(isTyped) && site.token.parent === site.call;
  return help && { help, start: startOf(site.call), active: site.active, opensByItself };
}

/** `fewest` is how many calls a file must have to be worth its versions, and `spanOf` says which nodes are tried. */
async function compare(root, paths, wanted, callsPerFile, { fewest = 8, spanOf } = {}) {
  const { workspace } = workspaceAt(root);
  const { service, put } = languageServiceAt(root);
  const counts = { offsets: 0, halfTyped: 0, theirs: 0, ours: 0 };
  const count = (what) => (counts[what] = (counts[what] ?? 0) + 1);
  const differences = [];
  for (const [index, path] of paths.entries()) {
    if (counts.offsets >= wanted) break;
    const saved = readFileSync(path, "utf8");
    const whenWhole = new Map();
    // Each character of the longest call costs a new version of the file, so most files give short calls only.
    const calls = sampleCalls(path, saved, callsPerFile, index % 4 === 0 ? 160 : 48, spanOf);
    for (const { text, offsets, asSaved, isWhole } of calls.length >= fewest ? versionsOf(saved, calls) : []) {
      await nextTurn();
      put(path, text);
      workspace.edit(path, text);
      for (const [order, offset] of offsets.entries()) {
        const theirs = helpUnlessOverflow(service, path, offset);
        const asked = workspace.questions.ask(path, (scope) => ourHelp(scope, offset));
        if (theirs === OVERFLOW) {
          count(OVERFLOW);
          // Ours may answer or overflow too, but fail in no other way.
          await asked.catch((error) => {
            expect(error).toBeInstanceOf(RangeError);
            count("we overflow too");
          });
          // Its checker stopped half-way, and a new version brings a new one.
          put(path, text);
          continue;
        }
        const ours = await asked;
        if (isWhole && theirs) whenWhole.set(theirs.applicableSpan.start, theirs);
        counts.offsets++;
        counts.halfTyped += Number(!isWhole);
        counts.theirs += Number(theirs !== undefined && isAboutKnownCallee(service, path, theirs));
        counts.ours += Number(ours !== undefined);
        let verdict = ours && verdictOn(ours, theirs, () => theirCall(service, path, ours.start, theirs));
        if (ours && !theirs && !isWhole && callsInferredParameter(service, path, ours.start)) {
          const whole = whenWhole.get(asSaved[order] - (offset - ours.start));
          verdict = isAsWhenWhole(ours.help, whole) ? "ours keeps an inferred type" : "another type than when whole";
        }
        if (ours?.opensByItself && !verdict) {
          const triggerReason = { kind: "characterTyped", triggerCharacter: text[offset - 1] };
          if (!service.getSignatureHelpItems(path, offset, { triggerReason })) verdict = "opens by itself";
        }
        if (ours && !verdict && isWhole && offset === ours.start) {
          const lost = theirs.items.flatMap((item, index) =>
            wordsLost(item, ours.help.overloads[index], { withTypes: false }),
          );
          if (lost.length > 0) verdict = `loses ${[...new Set(lost)].join(" ")}`;
        }
        const place = `${basename(path)}: ${text.slice(Math.max(0, offset - 70), offset)}‸${text.slice(offset, offset + 30)}`;
        if (verdict?.startsWith("ours")) count(verdict);
        else if (verdict) differences.push(`${verdict} in ${place.replace(/\s+/g, " ")}`);
      }
    }
    workspace.close(path);
  }
  return { counts, differences };
}

function report(name, { counts, differences }) {
  console.log(name, { ...counts, differences: differences.length });
  expect(differences.slice(0, 40), name).toEqual([]);
  // We leave to TypeScript a callback's head, a callback among keys, and type arguments.
  expect(counts.ours).toBeGreaterThan(counts.theirs * 0.85);
}

const CONFIG = tsconfig({ lib: ["es2023"], types: [], jsx: "preserve" });

test.each(IS_EXHAUSTIVE ? BASES : BASES.slice(0, 3))("%s", { timeout: 3_600_000 }, async (name, folder, offsets) => {
  const root = temporaryFolder();
  const [, base, part = ""] = /^(node_modules\/\w+\/\w+)(.*)/.exec(folder);
  cpSync(join(ROOT, base), join(root, "src"), { recursive: true, filter: (path) => !/^tsconfig/.test(basename(path)) });
  writeFiles(root, { "tsconfig.json": CONFIG });
  // Each cut parses the file again, which in a very long one is all that the time would go on.
  const paths = ts.sys
    .readDirectory(join(root, "src", part), [".ts", ".js"])
    .filter((path) => ts.sys.getFileSize(path) < 40_000);
  const result = await compare(root, shuffled(paths), offsets * SHARE, CALLS_PER_FILE);
  report(name, result);
  expect(result.counts.offsets).toBeGreaterThanOrEqual(offsets * SHARE);
});

test("awkward calls", { timeout: 3_600_000 }, async () => {
  const root = temporaryFolder();
  const text = `declare class URL { constructor(a: string); href: string }\n${readFileSync(join(ROOT, "test/oracle/samples/awkward.tsx.txt"), "utf8")}`;
  writeFiles(root, { "tsconfig.json": CONFIG, "main.tsx": text });
  report("awkward calls", await compare(root, [join(root, "main.tsx")], Infinity, Infinity));
});

test("awkward tags", { timeout: 3_600_000 }, async () => {
  const root = temporaryFolder();
  const text = readFileSync(join(ROOT, "test/oracle/samples/tags.tsx.txt"), "utf8");
  writeFiles(root, { "tsconfig.json": CONFIG, "main.tsx": text });
  report("awkward tags", await compare(root, [join(root, "main.tsx")], Infinity, Infinity, { spanOf: spanOfTag }));
});

test.each(
  APPLICATIONS.flatMap((name) => [
    ["calls", name],
    ["tags", name],
  ]),
)("%s in %s", { timeout: 3_600_000 }, async (what, name) => {
  const root = layOutApplication(name);
  const paths = ts.sys.readDirectory(join(root, "src"), [".tsx"]).filter((path) => ts.sys.getFileSize(path) < 40_000);
  const wanted = OFFSETS_IN_APPLICATION * SHARE;
  const result = await compare(
    root,
    shuffled(paths),
    wanted,
    CALLS_PER_FILE,
    what === "tags" ? { fewest: 3, spanOf: spanOfTag } : {},
  );
  report(`${what} in ${name}`, result);
  expect(result.counts.offsets).toBeGreaterThanOrEqual(wanted);
});
