// What `describe-docs annotate` has to carry from a source file into its declaration file.
import type { Argument } from "../../../runtime/model";
import type { Note } from "../../../runtime/notes";
import { namedDeclarationOf } from "../../callables/callable";
import { overloadsOf } from "../../callables/doc-hosts";
import { findByPath, namePathOf } from "../../callables/name-paths";
import { tuplesOf } from "../../callables/tuples";
import type { Scope } from "../../checker/scope";
import { describedNotesOf } from "../../sources/positions/describe-calls";
import type { Variant } from "../../sources/variants";
import { commentAnchorOf } from "../../syntax/comments";
import { ts } from "../../syntax/compiler";
import { bodyOf, isPatternText } from "../../syntax/nodes";
import { documentedBy } from "../catalog/candidates";

export interface Annotation {
  /** The file that declares the callable, the names that lead to it there, and which overload it is. */
  source: string;
  namePath: string[];
  overload: number;
  summary?: string;
  parameters: Note[];
  list?: Note;
  items: Note[];
  final?: Note;
}

export function annotationsFor(scope: Scope, candidate: ts.Node): Annotation[] {
  return documentedBy(scope, candidate).flatMap((variant) => (variant.order === 0 && annotationOf(variant)) || []);
}

/** Declared types and JSDoc are in the declaration file already. Defaults and destructured names are not. */
function annotationOf({ callable, documentation }: Variant): Annotation | undefined {
  const said = describedNotesOf(callable);
  const named = namedDeclarationOf(callable);
  const namePath = namePathOf(named);
  if (!said || !namePath) return undefined;
  // In a union of tuples each member names its positions differently.
  const isUnion = tuplesOf(callable).length > 1;
  const noteOf = (merged: Argument | undefined, note: Note | undefined): Note =>
    isUnion
      ? { ...note }
      : { ...note, name: merged?.unnamed ? undefined : merged?.name, defaultValue: merged?.defaultValue };
  const { arglist } = documentation;
  const items = (arglist?.sequence ?? []).map((item, position) => noteOf(item, said.items?.get(position)));
  const final = arglist?.final && (said.final ?? !isUnion) ? noteOf(arglist.final, said.final) : undefined;
  const parameters = documentation.arguments
    .map((parameter) => ({
      ...said.parameters?.get(parameter.name),
      name: parameter.name,
      defaultValue: parameter.defaultValue,
    }))
    .filter(
      ({ name, defaultValue }) => !isPatternText(name) && (defaultValue !== undefined || said.parameters?.has(name)),
    );
  const visible = overloadsOf(callable.declaration).filter((node, _, all) => all.length === 1 || !bodyOf(node));
  return {
    source: named.getSourceFile().fileName,
    namePath,
    overload: Math.max(0, visible.indexOf(callable.declaration)),
    summary: said.summary?.description,
    parameters,
    list: arglist && { ...said.list, name: arglist.name },
    items: items.slice(0, final ? undefined : items.findLastIndex(({ name }) => name !== undefined) + 1),
    final,
  };
}

/** The node in a declaration file whose doc comment an annotation goes in. Absent if it is not exported or is private. */
export function anchorOf(declarations: ts.SourceFile, { namePath, overload }: Annotation): ts.Node | undefined {
  const found = findByPath(declarations, namePath).filter(
    (node) => !ts.isModuleDeclaration(node) && !ts.isInterfaceDeclaration(node),
  );
  const constructors = found
    .filter(ts.isClassLike)
    .flatMap(({ members }) => members.filter(ts.isConstructorDeclaration));
  const node = (constructors.length > 0 ? constructors : found)[overload];
  const isPrivate = node && ts.getCombinedModifierFlags(node as ts.Declaration) & ts.ModifierFlags.Private;
  return node && !isPrivate ? commentAnchorOf(node) : undefined;
}
