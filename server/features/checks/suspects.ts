// Resolving every call of a project is slow, and only calls of described functions can have findings. Such a call
// spells the function's name, unless some file has handed the function on. Then any call may be one, in that file
// and in those that import it.
import { type Call, docHostsOfValue, possibleApplicationsIn } from "../../analysis/api";
import type { Scope } from "../../engine/checker/scope";
import { descendants, internals, ts } from "../../engine/syntax/compiler";
import { isAssignment, lastNameOf, wrapped } from "../../engine/syntax/nodes";
import type { Workspace } from "../../engine/workspace/workspace";
import { importersByFile } from "./import-graph";

/** An `@` on a line that is not all comment. */
const DECORATOR = /(?:^(?![ \t]*(?:\/?\*|\/\/))|\*\/).*?(?<![\w"'])@[\w$(]/m;
const WORD = /#?[\w$\u0080-\uffff]+/g;
/** A call of what a subscript or another call gives. */
const NAMELESS_CALL = /[\])](?:\?\.|!)?\(/;

/** Which calls in a file may be of a described function. `undefined` if nothing in the file can have a finding. */
export type Suspects = (path: string) => ((call: Call) => boolean) | undefined;

export async function findSuspects(workspace: Workspace): Promise<Suspects> {
  const { files, index, questions } = workspace;
  const importers = importersByFile(workspace);
  const names = new Set<string>();
  const handingOn = new Set<string>();
  const mayDescribe = (path: string, text: string): boolean =>
    index.summaryOf(path)?.describes === true || DECORATOR.test(text);
  for (const path of importers.keys()) {
    if (!mayDescribe(path, files.read(path) ?? "")) continue;
    const targets = await questions.ask(path, targetsIn).catch(() => undefined);
    for (const { name, path: own } of targets ?? [{ name: undefined, path }]) {
      if (name === undefined) handingOn.add(own);
      else names.add(name);
    }
  }

  const relevant = new Set<string>();
  for (const path of importers.keys()) {
    const text = files.read(path) ?? "";
    const offsets = [...text.matchAll(WORD)].filter(([word]) => names.has(word)).map(({ index }) => index);
    if (offsets.length > 0 || mayDescribe(path, text) || NAMELESS_CALL.test(text) || text.includes("describe"))
      relevant.add(path);
    const handsOn = ({ file }: Scope): boolean =>
      offsets.some((offset) => isHandedOn(internals.getTouchingPropertyName(file, offset), names));
    if (offsets.length > 0 && (await questions.ask(path, handsOn))) handingOn.add(path);
  }
  for (const path of handingOn) for (const importer of importers.get(path) ?? []) handingOn.add(importer);
  const isAnywhere = [...handingOn].some((path) => index.summaryOf(path)?.global);

  const isSuspect = ({ expression }: Call): boolean => {
    const name = lastNameOf(expression)?.text;
    return name === undefined || names.has(name);
  };
  return (path) => {
    if (isAnywhere || handingOn.has(path)) return () => true;
    return relevant.has(path) ? isSuspect : undefined;
  };
}

/** What may be described from this file, by the name that callers use, if they must use one. */
function targetsIn(scope: Scope): { name: string | undefined; path: string }[] {
  const decorated = descendants(scope.file, ts.isDecorator).map(({ parent }) =>
    ts.isConstructorDeclaration(parent) ? parent.parent : parent,
  );
  const appliedTo = possibleApplicationsIn(scope.file).flatMap(({ arguments: [target] }) =>
    target ? docHostsOfValue(scope, target) : [],
  );
  return [...decorated, ...appliedTo].map((node) => {
    const name = isAssignment(node) ? undefined : ts.getNameOfDeclaration(node as ts.Declaration);
    // A function or a class that is written as a value goes by the name of whatever holds it.
    const isNamed = name && ts.isMemberName(name) && !ts.isExpression(node);
    return { name: isNamed ? name.text : undefined, path: node.getSourceFile().fileName };
  });
}

/** Whether a function could get another name through this use of its own. */
function isHandedOn(token: ts.Node, names: ReadonlySet<string>): boolean {
  if (ts.isStringLiteralLike(token)) return names.has(token.text);
  if (!ts.isMemberName(token) || !names.has(token.text)) return false;
  const { parent } = token;
  if (ts.isImportSpecifier(parent) || ts.isExportSpecifier(parent)) return parent.propertyName !== undefined;
  if (ts.isTypeReferenceNode(parent) || (token.flags & ts.NodeFlags.JSDoc && !ts.findAncestor(token, ts.isTypeNode)))
    return false;
  const isDeclared =
    ts.isClassElement(parent) ||
    ts.isTypeElement(parent) ||
    ts.isFunctionDeclaration(parent) ||
    ts.isClassDeclaration(parent);
  if (isDeclared && parent.name === token)
    return (ts.getCombinedModifierFlags(parent) & ts.ModifierFlags.Default) !== 0;
  const value = wrapped(ts.isPropertyAccessExpression(parent) && parent.name === token ? parent : token);
  return !(ts.isCallOrNewExpression(value.parent) && value.parent.expression === value);
}
