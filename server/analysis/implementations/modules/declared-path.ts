// How a callable in a declaration file is reached from its module's exports.
import { type SourceFile, ts } from "../../../engine/syntax/compiler";
import { isOnlyAType, isStatic, keyNameOf, nameOfDeclaration } from "../../../engine/syntax/nodes";
import { exportsIn } from "./es-exports";

export interface DeclaredPath {
  file: SourceFile;
  /** The name of the `declare module` block that it is in. */
  ambientModule?: string;
  /** The declaration at the top of the module, and what that is called there. */
  top: ts.Node;
  localName?: string;
  exportNames: string[];
  /** The members that lead on from there. An instance's come after `prototype`. */
  members: string[];
}

/** `undefined` where the types do not say which value it is, as for a member of an interface. */
export function declaredPathOf(named: ts.Node): DeclaredPath | undefined {
  const members: string[] = [];
  for (let node = named; ;) {
    const container = ts.isVariableDeclaration(node) ? node.parent.parent.parent : node.parent;
    const isAmbient = ts.isModuleBlock(container) && ts.isStringLiteral(container.parent.name);
    if (isOnlyAType(node)) return undefined;
    if (ts.isSourceFile(container) || isAmbient) return pathFrom(node, container, members);
    const name = nameOfDeclaration(node);
    const owner = ownerIn(container);
    if (name === undefined || !owner) return undefined;
    members.unshift(...(ts.isClassLike(owner) && !isStatic(node) ? ["prototype", name] : [name]));
    node = owner;
  }
}

function ownerIn(container: ts.Node): ts.Node | undefined {
  if (ts.isClassDeclaration(container) || ts.isModuleDeclaration(container)) return container;
  if (ts.isModuleBlock(container)) return container.parent;
  const { parent } = container;
  const holds = ts.isVariableDeclaration(parent) || ts.isPropertySignature(parent) || ts.isPropertyDeclaration(parent);
  return ts.isTypeLiteralNode(container) && holds ? parent : undefined;
}

function pathFrom(top: ts.Node, container: ts.SourceFile | ts.ModuleBlock, members: string[]): DeclaredPath {
  const localName = keyNameOf((top as ts.FunctionDeclaration).name);
  const exported = exportsIn(container).filter(({ from }) => !from);
  const exportNames = exported
    .filter((each) => (localName ? each.localName === localName : each.node === top))
    .map(({ name }) => name);
  // A declaration file with no export list exports all that it declares.
  const hasList = container.statements.some((each) => ts.isExportAssignment(each) || ts.isExportDeclaration(each));
  return {
    file: top.getSourceFile() as SourceFile,
    ambientModule: ts.isModuleBlock(container) ? container.parent.name.text : undefined,
    top,
    localName,
    exportNames: [...new Set(exportNames.length === 0 && !hasList && localName ? [localName] : exportNames)],
    members,
  };
}
