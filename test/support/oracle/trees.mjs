// Compares one of our trees with the one that an unpatched compiler makes at once.
import { ts } from "ts-morph";
import { expect } from "vitest";

const { NodeFlags } = ts;
/** What is noted when a node is first asked about. */
const CACHES = NodeFlags.TypeCached | NodeFlags.ThisNodeOrAnySubNodesHasError | NodeFlags.HasAggregatedChildData;
/** A file does not lose these when a body that had set them is replaced. Nothing minds if they claim too much. */
const KEPT_BY_EDITS =
  NodeFlags.HasAsyncFunctions | NodeFlags.PossiblyContainsDynamicImport | NodeFlags.PossiblyContainsImportMeta;

const describeTable = (table) =>
  [...(table ?? [])].map(([name, { flags, declarations = [] }]) => {
    return `${name.replace(/^__#\d+/, "")} ${flags} ${declarations.map(({ pos }) => pos)}`;
  });

/** Reads a symbol's tables before its members, and children last to first, so that nothing is parsed in order. */
function describeNodes(file, isEdited) {
  const rows = [];
  const visit = (node) => {
    const tables = [node.symbol?.members, node.symbol?.exports].map(describeTable);
    const children = [...(node.jsDoc ?? [])];
    ts.forEachChild(node, (child) => void children.push(child));
    children.reverse().forEach(visit);
    rows.push([node, tables]);
  };
  visit(file);
  return rows.map(([node, tables]) => {
    const { kind, pos, end, parent, symbol } = node;
    const unsure = isEdited ? KEPT_BY_EDITS | (readsThis(node) ? 0 : NodeFlags.ContainsThis) : 0;
    const ends = node !== file && [node.endFlowNode, node.returnFlowNode].map(Boolean);
    const flow = !(node.flags & NodeFlags.JSDoc) && node.flowNode !== undefined;
    const own = [ts.SyntaxKind[kind], pos, end, parent?.pos, node.flags & ~CACHES & ~unsure, symbol?.flags, flow, ends];
    // A function's locals are only looked up by name, and a `@template` joins them before a skipped body's names do.
    const locals = describeTable(node.locals);
    return JSON.stringify([...own, tables, ts.isFunctionLike(node) ? locals.sort() : locals]);
  });
}

const readsThis = (node) => ts.isFunctionExpression(node) || ts.isInterfaceDeclaration(node);

/** Ours alone, or the tree itself, or a count that includes the parser's backtracking. */
const NOT_COMPARED = new Set([
  ...["path", "resolvedPath", "originalFileName", "imports", "moduleAugmentations", "edits", "written"],
  ...["statements", "list", "endOfFileToken", "docs", "flags", "locals", "symbol", "endFlowNode", "id"],
  ...["nodeCount", "identifierCount", "setExternalModuleIndicator", "lineMap"],
  // Only emit reads these.
  ...["transformFlags", "nextContainer"],
  // Nothing reads more than whether it is there, which is compared.
  "commonJsModuleIndicator",
]);
/** Only error messages read the last. A name that a body had declared twice leaves one on the parameter. */
const GROWN_BY_EDITS = ["identifiers", "classifiableNames", "symbolCount", "bindDiagnostics"];
/** Above a function that ends in `return`, the unpatched binder binds these tags twice, and counts their symbols twice. */
const BOUND_TWICE = /@(typedef|callback)\b/;

/** Every field that either compiler has set, so that a new one cannot pass unnoticed. Lists are filled in any order. */
function describeFields(file, isEdited) {
  const describe = (value) => {
    if (typeof value !== "object" || value === null) return value;
    if (value.kind !== undefined && value.parent) return `node at ${value.pos}`;
    if (value.escapedName) return value.escapedName;
    if (value.messageText) return `${value.code} at ${value.start}`;
    if (value[Symbol.iterator]) return [...new Set(Array.from(value, (each) => JSON.stringify(describe(each))))].sort();
    return Object.entries(value).map(([key, each]) => [key, describe(each)]);
  };
  const fields = Object.entries(file)
    .filter(([key]) => !NOT_COMPARED.has(key) && !(isEdited && GROWN_BY_EDITS.includes(key)))
    .filter(([key]) => key !== "symbolCount" || !BOUND_TWICE.test(file.text))
    .map(([key, value]) => [key, describe(value)])
    .filter(([, value]) => value?.length !== 0);
  return { ...Object.fromEntries(fields), isCommonJs: file.commonJsModuleIndicator !== undefined };
}

export function expectTreeOfText(file, options = {}) {
  const { fileName: path, text } = file;
  const eager = ts.createSourceFile(path, text, {
    impliedNodeFormat: file.impliedNodeFormat,
    languageVersion: ts.ScriptTarget.Latest,
    setExternalModuleIndicator: ts.getSetExternalModuleIndicator(options),
  });
  ts.bindSourceFile(eager, options);
  const isEdited = file.edits !== undefined;
  const [found, expected] = [file, eager].map((tree) => describeNodes(tree, isEdited));
  const index = expected.findIndex((line, at) => line !== found[at]);
  expect(found[index], path).toBe(expected[index]);
  expect(found.length, path).toBe(expected.length);
  expect(describeFields(file, isEdited), path).toEqual(describeFields(eager, isEdited));
}
