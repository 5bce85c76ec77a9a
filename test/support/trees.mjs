// Compares one of our trees with the one that an unpatched compiler makes at once.
import { ts } from "ts-morph";
import { expect } from "vitest";

const { NodeFlags } = ts;
/** Flags that only emit, deprecation notices, incremental parsing and caches read. */
const UNREAD =
  NodeFlags.Deprecated |
  NodeFlags.TypeCached |
  NodeFlags.HasAsyncFunctions |
  NodeFlags.PossiblyContainsDynamicImport |
  NodeFlags.ThisNodeOrAnySubNodesHasError |
  NodeFlags.HasAggregatedChildData;

const describeTable = (table) =>
  [...(table ?? [])].map(([name, { flags, declarations = [] }]) => {
    return `${name.replace(/^__#\d+/, "")} ${flags} ${declarations.map(({ pos }) => pos)}`;
  });

/** Reads a symbol's tables before its members, and children last to first, so that nothing is parsed in order. */
function describeTree(file) {
  const lines = [];
  const visit = (node) => {
    const tables = [node.symbol?.members, node.symbol?.exports].map(describeTable);
    const children = [...(node.jsDoc ?? [])];
    ts.forEachChild(node, (child) => void children.push(child));
    children.reverse().forEach(visit);
    const readsThis = ts.isFunctionExpression(node) || ts.isInterfaceDeclaration(node);
    const flags = node.flags & ~UNREAD & ~(readsThis ? 0 : NodeFlags.ContainsThis);
    const flow = ts.isFunctionLike(node) && [node.endFlowNode, node.returnFlowNode].map(Boolean);
    const { kind, pos, end, parent } = node;
    lines.push(
      JSON.stringify([ts.SyntaxKind[kind], pos, end, parent?.pos, flags, flow, tables, describeTable(node.locals)]),
    );
  };
  visit(file);
  return lines;
}

export function expectTreeOfText(file) {
  const { fileName: path, text } = file;
  const eager = ts.createSourceFile(path, text, {
    impliedNodeFormat: file.impliedNodeFormat,
    languageVersion: ts.ScriptTarget.Latest,
    setExternalModuleIndicator: ts.getSetExternalModuleIndicator({}),
  });
  ts.bindSourceFile(eager, {});
  const [found, expected] = [file, eager].map(describeTree);
  const index = expected.findIndex((line, at) => line !== found[at]);
  expect(found[index], path).toBe(expected[index]);
}
