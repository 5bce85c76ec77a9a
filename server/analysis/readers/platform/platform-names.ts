// What the tables call a declaration of the standard library or of `@types/node`. Nothing else has a name in them.
import { isLib } from "../../../engine/checker/standard-library";
import { ts } from "../../../engine/syntax/compiler";
import { keyNameOf } from "../../../engine/syntax/nodes";
import type { Callable } from "../../callables/callable";
import { endOfTrail } from "../../expressions/trail";

/** Node's types take those of `fetch` from undici's. */
const NODE_TYPES = /\/node_modules\/(@types\/node|undici-types)\//;

const GLOBAL_SCOPE = /^(global|Window|WindowOrWorkerGlobalScope)$/;
/** Where Node's types declare something under a name of their own. */
const NAMES_IN_NODE = new Map(
  Object.entries({ ReadableBase: "Readable", WritableBase: "Writable", StatSyncFn: "statSync" }),
);

function isPlatforms(node: ts.Node): boolean {
  const file = node.getSourceFile();
  return isLib(file) || NODE_TYPES.test(file.fileName);
}

export function platformNameOf({ declaration }: Callable): string | undefined {
  if (!isPlatforms(declaration) || !ts.isFunctionLike(declaration)) return undefined;
  const member = isPromisified(declaration) ? undefined : keyNameOf(declaration.name);
  return [moduleAround(declaration), ownerNameOf(declaration), member].filter(Boolean).join(".");
}

/** What `util.promisify` makes of a function is declared in a namespace of that function's name. */
function isPromisified(declaration: ts.Node): boolean {
  return ts.isFunctionDeclaration(declaration) && declaration.name?.text === "__promisify__";
}

/** A value may only borrow the type, as in `const load: typeof fetch = ...` or `function retry(load: typeof fetch)`. */
export function runsPlatformCode({ scope, callee, declaration }: Callable): boolean {
  if (!callee || callee.kind === ts.SyntaxKind.SuperKeyword || isPromisified(declaration)) return true;
  const end = endOfTrail(scope, callee);
  // `window.fetch` has two declarations, so the trail stops at its name.
  const declarations = (ts.isPropertyAccessExpression(end) && scope.checker.getSymbolAtLocation(end)?.declarations) || [
    end,
  ];
  // A class with no constructor has that of its base.
  return declarations.every(isPlatforms) || ts.isClassLike(end);
}

/** The nearest interface, class, variable or namespace. `NumberFormatConstructor` stands for `NumberFormat`. */
export function ownerNameOf(member: ts.Node): string | undefined {
  const owner = ts.findAncestor(
    member.parent,
    (node) =>
      ts.isInterfaceDeclaration(node) ||
      ts.isClassDeclaration(node) ||
      ts.isVariableDeclaration(node) ||
      ts.isModuleDeclaration(node),
  );
  const name = owner && ts.getNameOfDeclaration(owner as ts.Declaration);
  if (!name || !ts.isIdentifier(name) || GLOBAL_SCOPE.test(name.text)) return undefined;
  return NAMES_IN_NODE.get(name.text) ?? name.text.replace(/Constructor$/, "");
}

function moduleAround(node: ts.Node): string | undefined {
  const isModule = (each: ts.Node): each is ts.ModuleDeclaration =>
    ts.isModuleDeclaration(each) && (ts.isStringLiteral(each.name) || each.name.text === "global");
  const name = ts.findAncestor(node, isModule)?.name;
  return name && ts.isStringLiteral(name) ? name.text.replace(/^node:/, "") : undefined;
}
