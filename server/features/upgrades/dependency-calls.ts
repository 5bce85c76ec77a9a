// Which export of which installed package a call or a tag uses. Its name must outlast an upgrade, so it is the one that
// the project imports, where there is one: a package may rename or move its declarations at will.
import {
  type CallOrTag,
  calleeOf,
  componentGivenTo,
  endOfTrail,
  installedManifestOf,
  isCall,
  packageNameIn,
  packageOf,
  specifierRequiredBy,
  trail,
  valuesOf,
} from "../../analysis/api";
import type { Scope } from "../../engine/checker/scope";
import { isLib } from "../../engine/checker/standard-library";
import type { UncheckedFiles } from "../../engine/checker/unchecked-files";
import { ancestorsOf, isDependency, isRelative, join } from "../../engine/files/paths";
import { ts } from "../../engine/syntax/compiler";
import { keyNameOf, nameOfDeclaration, unwrap } from "../../engine/syntax/nodes";
import { ownerOf } from "../cards/card";

export interface DependencyCall {
  call: CallOrTag;
  callee: ts.Expression;
  /** What the callee is given. In `h(Chip, props)`, and so in markup, that starts with the second argument. */
  values: readonly ts.Expression[];
  package: string;
  version: string;
  /** As in `send`, `Client.close`, or `Button#default` for a subpath's. */
  export: string;
}

interface Imported {
  specifier: ts.StringLiteralLike;
  names: string[];
}

const MOST_STEPS = 20;

export function dependencyCallOf(scope: Scope, call: CallOrTag): DependencyCall | undefined {
  const component = componentGivenTo(call);
  const callee = component ?? calleeOf(call);
  if (!callee || ts.isTaggedTemplateExpression(call) || (isCall(call) && specifierRequiredBy(call))) return undefined;
  const named = importedExportOf(scope, callee) ?? declaredExportOf(scope, callee);
  const version = named && installedVersionOf(scope.unchecked, named.package, scope.file.fileName);
  if (!named || version === undefined || (named.version ?? version) !== version) return undefined;
  return { ...named, version, call, callee, values: valuesOf(call).slice(component ? 1 : 0) };
}

/** It reads only manifests. pnpm keeps what the project does not depend on itself in a folder of its own. */
export function installedVersionOf(files: UncheckedFiles, name: string, from: string): string | undefined {
  return files.remembered(`version of ${name} in ${join(from, "..")}`, () => {
    const hidden = (): unknown[] =>
      [...ancestorsOf(from)].map(
        (each) => files.manifestIn(join(each, `node_modules/.pnpm/node_modules/${name}`)).version,
      );
    const version = installedManifestOf(files, name, from).version ?? hidden().find(Boolean);
    return typeof version === "string" ? version : undefined;
  });
}

type Named = Pick<DependencyCall, "package" | "export"> & { version?: unknown };

function importedExportOf(scope: Scope, callee: ts.Expression): Named | undefined {
  const imported = importBehind(scope, callee, MOST_STEPS);
  if (!imported) return undefined;
  const { text } = imported.specifier;
  const name = packageNameIn(text);
  // A member of the default export can often be imported by name too.
  const names = imported.names.filter((each, index) => index > 0 || each !== "default");
  const subpath = text === name ? "" : `${text.slice(name.length + 1)}#`;
  return { package: name, export: subpath + (names.join(".") || "default") };
}

/** A method of an instance, or what came through `export *`. */
function declaredExportOf(scope: Scope, callee: ts.Expression): Named | undefined {
  const declaration = endOfTrail(scope, callee);
  const file = declaration.getSourceFile();
  const name = isDependency(file.fileName) && !isLib(file) ? nameOfDeclaration(declaration) : undefined;
  const found = name === undefined ? undefined : packageOf(scope.unchecked, file.fileName);
  if (!found?.name || found.name === "node") return undefined;
  const owner = ownerOf(declaration);
  const version = file.fileName.includes("/node_modules/@types/") ? undefined : found.manifest.version;
  return { package: found.name, version, export: owner ? `${owner}.${name}` : `${name}` };
}

function importBehind(scope: Scope, expression: ts.Expression, steps: number): Imported | undefined {
  const inner = unwrap(expression);
  const memberOf = (owner: ts.Expression | undefined, name: string | undefined): Imported | undefined => {
    const imported = owner && name !== undefined && steps > 0 ? importBehind(scope, owner, steps - 1) : undefined;
    return imported && { ...imported, names: [...imported.names, name ?? ""] };
  };
  if (ts.isPropertyAccessExpression(inner)) return memberOf(inner.expression, inner.name.text);
  for (const node of trail(scope, inner)) {
    if (isDependency(node.getSourceFile().fileName)) break;
    const imported = importedBy(node);
    if (imported && leadsToDependency(scope, imported.specifier)) return imported;
    if (ts.isPropertyAccessExpression(node)) return memberOf(node.expression, node.name.text);
    if (ts.isBindingElement(node) && ts.isVariableDeclaration(node.parent.parent))
      return memberOf(node.parent.parent.initializer, keyNameOf(node.propertyName ?? node.name));
  }
  return undefined;
}

function importedBy(node: ts.Node): Imported | undefined {
  const from = (specifier: ts.Node | undefined, ...names: string[]): Imported | undefined =>
    specifier && ts.isStringLiteralLike(specifier) ? { specifier, names } : undefined;
  if (ts.isImportClause(node)) return from(node.parent.moduleSpecifier, "default");
  if (ts.isNamespaceImport(node)) return from(node.parent.parent.moduleSpecifier);
  if (ts.isImportSpecifier(node))
    return from(node.parent.parent.parent.moduleSpecifier, (node.propertyName ?? node.name).text);
  if (ts.isExportSpecifier(node))
    return from(node.parent.parent.moduleSpecifier, (node.propertyName ?? node.name).text);
  if (ts.isImportEqualsDeclaration(node) && ts.isExternalModuleReference(node.moduleReference))
    return from(node.moduleReference.expression);
  const value = ts.isVariableDeclaration(node) ? node.initializer : node;
  return value && ts.isExpression(value) ? from(specifierRequiredBy(value)) : undefined;
}

/** A package of the same monorepo is linked, and changes with the project. */
function leadsToDependency({ unchecked }: Scope, specifier: ts.StringLiteralLike): boolean {
  if (isRelative(specifier.text)) return false;
  const from = specifier.getSourceFile().fileName;
  const modes = [ts.ModuleKind.ESNext, ts.ModuleKind.CommonJS] as const;
  return modes.some((mode) => isDependency(unchecked.typesOf(specifier.text, from, mode) ?? ""));
}
