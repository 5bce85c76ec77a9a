// A declaration file has no bodies and no defaults. This finds the function that one of its declarations stands for.
import type { Scope } from "../checker/scope";
import { isLib } from "../checker/standard-library";
import { isDeclarationFile } from "../files/paths";
import { type SourceFile, ts } from "../syntax/compiler";
import { bodyOf, nameOfDeclaration } from "../syntax/nodes";
import { type DeclaredPath, declaredPathOf } from "./declared-path";
import { WHOLE_MODULE, exportsIn } from "./es-exports";
import { entriesFor, mirrorOf, modeOf } from "./package-entries";
import { type Value, ValueFinder } from "./value-finder";

export interface CodeBehind {
  fn: ts.SignatureDeclaration;
  /** For following the names that the function uses. */
  finder: ValueFinder;
}

/** `named` is the function, class, member or variable in the declaration file. */
export function codeBehind(scope: Scope, named: ts.Node): CodeBehind | undefined {
  const path = isLib(named.getSourceFile()) ? undefined : declaredPathOf(named);
  if (!path) return undefined;
  const finder = finderFor(scope);
  const fn = functionOf(inSource(scope, path, finder) ?? inLoadedCode(scope, path, finder), ts.isClassLike(named));
  return fn && { fn, finder: finderFor(scope) };
}

function functionOf(value: Value | undefined, isClass: boolean): ts.SignatureDeclaration | undefined {
  const node = value && !value.isPrototype ? value.node : undefined;
  if (node && ts.isClassLike(node))
    return isClass ? node.members.filter(ts.isConstructorDeclaration).find(bodyOf) : undefined;
  return node && ts.isFunctionLike(node) && !ts.isAccessor(node) && bodyOf(node) ? node : undefined;
}

function finderFor(scope: Scope): ValueFinder {
  const files = scope.unchecked;
  return new ValueFinder({
    open(specifier, from, mustMention) {
      const { fileName, isDeclarationFile } = from;
      const mode = modeOf(from as SourceFile);
      const path = isDeclarationFile
        ? files.typesOf(specifier, fileName, mode)
        : files.codeOf(specifier, fileName, mode);
      const text = path && mustMention !== undefined ? (files.read(path) ?? "") : undefined;
      const mayLead = text === undefined || text.includes(mustMention ?? "") || PASSES_ALL_ON.test(text);
      return path && mayLead ? files.parse(path) : undefined;
    },
  });
}

const PASSES_ALL_ON = /export\s*\*|_(export_?star|reExport)\b|exports, key|module\.exports\s*=\s*require/i;

function along(finder: ValueFinder, start: Value | undefined, members: readonly string[]): Value | undefined {
  return members.reduce((value, name) => finder.memberOf(value, name), start);
}

function exportedBy(
  scope: Scope,
  finder: ValueFinder,
  code: string,
  names: readonly string[],
  members: readonly string[],
): Value | undefined {
  const file = names.length > 0 ? scope.unchecked.parse(code) : undefined;
  for (const name of file ? names : []) {
    const module = file && { node: file };
    // After `export = a`, the members of `a` may as well be set on `exports`.
    const isMember = name === WHOLE_MODULE && members.length > 0 && members[0] !== "prototype";
    const value = along(finder, isMember ? module : finder.memberOf(module, name), members);
    if (value) return value;
  }
  return undefined;
}

/** In the source that the declaration map names. Of several, as in a bundle, only one may declare the name. */
function inSource(
  scope: Scope,
  { file, localName, exportNames, members }: DeclaredPath,
  finder: ValueFinder,
): Value | undefined {
  const files = scope.unchecked;
  const sources = files.sourcesBehind(file).filter((path) => !isDeclarationFile(path) && files.exists(path));
  const declares = new RegExp(
    String.raw`\b(?:function|class|const|let|var)[\s*]+${localName?.replaceAll("$", "\\$")}(?![\w$])`,
  );
  const [only, ...others] =
    sources.length > 1 ? sources.filter((path) => declares.test(files.read(path) ?? "")) : sources;
  if (!only || others.length > 0) return undefined;
  return exportedBy(scope, finder, only, sources.length > 1 && localName ? [localName] : exportNames, members);
}

function inLoadedCode(scope: Scope, path: DeclaredPath, finder: ValueFinder): Value | undefined {
  const { file, ambientModule, exportNames, members } = path;
  const files = scope.unchecked;
  const exported = (code: string | undefined, names = exportNames): Value | undefined =>
    code === undefined ? undefined : exportedBy(scope, finder, code, names, members);
  if (ambientModule) return exported(files.codeOf(ambientModule, scope.file.fileName, modeOf(scope.file)));

  const entries = entriesFor(scope, file.fileName);
  for (const entry of entries) {
    if (entry.types === file.fileName) return exported(entry.code);
    const mirror = mirrorOf(file.fileName, entry);
    const mirrored = mirror !== entry.code && files.exists(mirror) ? exported(mirror) : undefined;
    const found = mirrored ?? exported(entry.code, namesInEntry(scope, entry.types, path, finder));
    if (found) return found;
  }
  const beside = file.fileName.replace(/\.d\.([cm]?)ts$/, ".$1js");
  return entries.length === 0 && files.exists(beside) ? exported(beside) : undefined;
}

/** What the package's entry calls the declaration, where it exports that very one. */
function namesInEntry(
  scope: Scope,
  types: string,
  { top, localName, exportNames }: DeclaredPath,
  finder: ValueFinder,
): string[] {
  const entry = scope.unchecked.parse(types);
  if (!entry) return [];
  const known = [...exportNames, ...(localName ? [localName] : [])];
  const renamed = exportsIn(entry).filter((each) => known.includes(each.localName ?? ""));
  return [...new Set([...known, ...renamed.map(({ name }) => name)])].filter((name) => {
    const node = finder.memberOf({ node: entry }, name)?.node;
    return (
      node === top || (node?.parent === top.parent && localName !== undefined && nameOfDeclaration(node) === localName)
    );
  });
}
