// Where no import leads to a value, as for an instance that is known only by its type: the code behind its declaration.
import type { Scope } from "../../engine/checker/scope";
import { isLib } from "../../engine/checker/standard-library";
import type { ts } from "../../engine/syntax/compiler";
import { nameOfDeclaration } from "../../engine/syntax/nodes";
import { type DeclaredPath, declaredPathOf } from "./modules/declared-path";
import { WHOLE_MODULE, exportsIn } from "./modules/es-exports";
import type { Finder } from "./finder";
import { type Resolution, anyOf, isAbsent, onlyOriginIn, originsIn } from "./resolution";
import { modeOfImportsIn } from "./modules/load-paths";
import { type Entry, entriesFor, mirrorOf } from "./modules/package-entries";

/** `named` is the function, class, member or variable in the declaration file. */
export function codeBehind(scope: Scope, finder: Finder, named: ts.Node): Resolution {
  const path = isLib(named.getSourceFile()) ? undefined : declaredPathOf(named);
  if (!path) return "unread";
  const { file, ambientModule, exportNames, members } = path;
  const { modules } = finder;
  const files = scope.unchecked;
  const exported = (code: readonly string[], names = exportNames): Resolution => {
    const found = names.map((name) => {
      const module = anyOf(code.map((each) => modules.at(each, scope.file)));
      // After `export = a`, the members of `a` may as well be set on `exports`.
      const isMember = name === WHOLE_MODULE && members.length > 0 && members[0] !== "prototype";
      const start = isMember ? module : finder.memberOf(module, name);
      const top = name === WHOLE_MODULE && isAbsent(start) ? finder.memberOf(module, "default") : start;
      return members.reduce((owner, member) => finder.memberOf(owner, member), top);
    });
    return found.find((each) => !isAbsent(each)) ?? [];
  };
  if (ambientModule)
    return exported(modules.pathsOf(ambientModule, scope.file.fileName, modeOfImportsIn(scope.file, files.options)));

  const entries = entriesFor(scope, modules, file.fileName);
  const through = ({ types, code }: Entry): Resolution => {
    if (types === file.fileName) return exported(code);
    const found = exported(code, namesInEntry(types, path, finder));
    const mirrors = code
      .map((each) => mirrorOf(file.fileName, types, each))
      .filter((each) => !code.includes(each) && files.exists(each));
    return isAbsent(found) ? exported(mirrors) : found;
  };
  // Several entries may share the declaration, and then it could be the code of any.
  for (const rank of new Set(entries.map((entry) => entry.rank).sort())) {
    const found = anyOf(entries.filter((entry) => entry.rank === rank).map(through));
    if (!isAbsent(found)) return found;
  }
  const near = [...files.sourcesBehind(file).slice(0, 1), file.fileName.replace(/\.d\.([cm]?)ts$/, ".$1js")];
  return entries.length === 0 ? exported(near.filter((each) => files.exists(each)).slice(0, 1)) : "unread";
}

/** What the package's entry calls the declaration, where it exports that very one. */
function namesInEntry(types: string, { top, localName, exportNames }: DeclaredPath, finder: Finder): string[] {
  const entry = finder.modules.at(types);
  const known = [...exportNames, ...(localName ? [localName] : [])];
  const renamed = originsIn(entry)
    .flatMap(({ node }) => exportsIn(node.getSourceFile()))
    .filter((each) => known.includes(each.localName ?? ""));
  return [...new Set([...known, ...renamed.map(({ name }) => name)])].filter((name) => {
    const node = onlyOriginIn(finder.memberOf(entry, name))?.node;
    return (
      node === top || (node?.parent === top.parent && localName !== undefined && nameOfDeclaration(node) === localName)
    );
  });
}
