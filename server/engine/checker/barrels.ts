// To find one name in a module with `export *`, the checker loads every module behind it: often the whole project.
// So it is handed a view of that module, which looks names up one at a time and opens only the files that may have them.
import type { FileIndex } from "../files/indexing/file-index";
import type { Files } from "../files/files";
import { type Checker, type SourceFile, descendants, ts } from "../syntax/compiler";

export interface BarrelHost {
  checker: Checker;
  index: FileIndex;
  files: Files;
  /** The files behind a file's `export *` statements, found without parsing anything. */
  starTargetsOf(path: string): ReadonlyMap<string, string | undefined>;
  isLoaded(path: string): boolean;
  /** No summary has this name, so the answer rests on the text of the files that may hide it. */
  searchesTextFor(name: string): void;
}

const STARS = ts.InternalSymbolName.ExportStar as ts.__String;

export function isBarrel(file: SourceFile): boolean {
  const exports = file.symbol?.exports;
  return exports !== undefined && exports.has(STARS) && !exports.has(ts.InternalSymbolName.ExportEquals as ts.__String);
}

/** Whether this import only picks names out of its module, and so never needs the full list. */
export function picksByName(specifier: ts.StringLiteralLike): boolean {
  const { parent } = specifier;
  if (ts.isExportDeclaration(parent))
    return parent.exportClause !== undefined && ts.isNamedExports(parent.exportClause);
  if (ts.isImportTypeNode(parent.parent)) return parent.parent.qualifier !== undefined;
  if (!ts.isImportDeclaration(parent) && !ts.isJSDocImportTag(parent)) return false;
  const bindings = parent.importClause?.namedBindings;
  return !bindings || ts.isNamedImports(bindings) || isOnlyQualifier(bindings.name);
}

function isOnlyQualifier(namespace: ts.Identifier): boolean {
  const isUse = (node: ts.Node): node is ts.Identifier =>
    ts.isIdentifier(node) && node !== namespace && node.text === namespace.text;
  return descendants(namespace.getSourceFile(), isUse).every(
    ({ parent }) => ts.isPropertyAccessExpression(parent) || ts.isQualifiedName(parent),
  );
}

export function viewOf(barrel: SourceFile, host: BarrelHost): SourceFile {
  const module = barrel.symbol as ts.Symbol;
  const found = new Map<ts.__String, ts.Symbol | undefined>();
  const resolvedExports: ts.SymbolTable = new Map();
  resolvedExports.get = (name) => {
    if (!found.has(name)) found.set(name, search(module, name, host, false) ?? search(module, name, host, true));
    return found.get(name);
  };
  // The checker keeps what it has worked out about a transient symbol on the symbol itself, where we can fill it in.
  const flags = module.flags | ts.SymbolFlags.Transient;
  const symbol: unknown = Object.assign(Object.create(module), { flags, links: { checkFlags: 0, resolvedExports } });
  return Object.assign(Object.create(barrel) as SourceFile, { symbol });
}

/** Depth first and in source order, as the checker does. `isThorough` also reads files whose summary may miss a name. */
function search(barrel: ts.Symbol, name: ts.__String, host: BarrelHost, isThorough: boolean): ts.Symbol | undefined {
  const text = ts.unescapeLeadingUnderscores(name);
  if (isThorough && text !== "default") host.searchesTextFor(text);
  const seen = new Set<ts.Symbol>();
  const pending: ts.StringLiteral[] = [];
  const enter = (module: ts.Symbol | undefined): ts.Symbol | undefined => {
    if (!module || seen.has(module)) return undefined;
    seen.add(module);
    for (const star of module.exports?.get(STARS)?.declarations?.toReversed() ?? []) {
      const specifier = (star as ts.ExportDeclaration).moduleSpecifier;
      if (specifier && ts.isStringLiteral(specifier)) pending.push(specifier);
    }
    return module.exports?.get(name);
  };

  const verdicts = new Map<string, boolean>();
  const mayLeadToName = (path: string | undefined): boolean => {
    if (path === undefined || mayExport(path, text, host, isThorough)) return true;
    const targets = host.starTargetsOf(path);
    if (targets.size > 0 && !verdicts.has(path)) {
      // A barrel that is met again on the way down may lead anywhere.
      verdicts.set(path, true);
      verdicts.set(path, [...targets.values()].some(mayLeadToName));
    }
    return verdicts.get(path) ?? false;
  };

  let symbol = enter(barrel);
  if (text === "default") return symbol;
  for (let specifier = pending.pop(); specifier && !symbol; specifier = pending.pop()) {
    const path = host.starTargetsOf(specifier.getSourceFile().fileName).get(specifier.text);
    if (mayLeadToName(path)) symbol = enter(host.checker.getSymbolAtLocation(specifier));
  }
  return symbol;
}

function mayExport(path: string, name: string, host: BarrelHost, isThorough: boolean): boolean {
  const summary = host.index.summaryOf(path);
  // An augmented module exports more than its text says, and is always loaded.
  if (!summary || summary.exports.includes(` ${name} `) || host.isLoaded(path)) return true;
  return isThorough && summary.hidesExports && (host.files.read(path)?.includes(name) ?? false);
}
