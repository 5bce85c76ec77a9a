// The compiler that ts-morph bundles, and the internal functions of it that we call.
import { ts } from "ts-morph";

export { ts };

export interface SourceFile extends ts.SourceFile {
  path: string;
  resolvedPath: string;
  originalFileName: string;
  symbol?: ts.Symbol & { globalExports?: ts.SymbolTable };
  locals?: ts.SymbolTable;
  jsGlobalAugmentations?: ts.SymbolTable;
  commonJsModuleIndicator?: ts.Node;
  imports: ts.StringLiteralLike[];
  moduleAugmentations: ts.ModuleName[];
  nodeCount: number;
  /** Ours: the text as it was written, where `text` has been repaired. Offsets are the same in both. */
  written?: string;
  parseDiagnostics: ts.Diagnostic[];
  checkJsDirective?: { enabled: boolean };
}

export interface Checker extends ts.TypeChecker {
  /** Fills `candidates` with the overloads, the chosen one instantiated. */
  getResolvedSignatureForSignatureHelp(
    call: ts.CallLikeExpression,
    candidates: ts.Signature[],
    argumentCount: number,
  ): ts.Signature | undefined;
  /** The parameter lists that TypeScript's own signature help shows. */
  getExpandedParameters(signature: ts.Signature): ts.Symbol[][];
  /** The name that TypeScript's own inlay hint shows. */
  getParameterIdentifierInfoAtPosition(signature: ts.Signature, index: number): { parameterName: string } | undefined;
  typePredicateToString(predicate: ts.TypePredicate): string;
}

interface Internals {
  libMap: Map<string, string>;
  createTypeChecker(host: object): Checker;
  bindSourceFile(file: ts.SourceFile, options: ts.CompilerOptions): void;
  getSetExternalModuleIndicator(options: ts.CompilerOptions): (file: ts.SourceFile) => void;
  getEmitModuleDetectionKind(options: ts.CompilerOptions): ts.ModuleDetectionKind;
  getFileMatcherPatterns(
    root: string,
    excludes: readonly string[] | undefined,
    includes: readonly string[] | undefined,
    caseSensitive: boolean,
    currentDirectory: string,
  ): { includeFilePattern?: string; excludePattern?: string };
  findPrecedingToken(offset: number, file: ts.SourceFile): ts.Node | undefined;
  getTouchingPropertyName(file: ts.SourceFile, offset: number): ts.Node;
  isInComment(file: ts.SourceFile, offset: number): ts.CommentRange | undefined;
  isAssignmentTarget(node: ts.Node): boolean;
  skipTrivia(text: string, offset: number): number;
}

export const internals = ts as unknown as Internals;

/** The symbol that the binder gave a declaration, before any merging. */
export function symbolOf(declaration: ts.Node): ts.Symbol | undefined {
  return (declaration as { symbol?: ts.Symbol }).symbol;
}

/** The doc comments that the parser attached to this very node. */
export function docCommentsOn(node: ts.Node): readonly ts.JSDoc[] {
  return (node as { jsDoc?: ts.JSDoc[] }).jsDoc ?? [];
}

/** Every node under `root` that passes `test`, in source order. It uses no recursion, so depth does no harm. */
export function descendants<Found extends ts.Node>(
  root: ts.Node,
  test: (node: ts.Node) => node is Found,
  enters: (node: ts.Node) => boolean = () => true,
): Found[] {
  const found: Found[] = [];
  const stack = [root];
  for (let node = stack.pop(); node; node = stack.pop()) {
    if (test(node)) found.push(node);
    if (node !== root && !enters(node)) continue;
    const children: ts.Node[] = [];
    ts.forEachChild(node, (child) => void children.push(child));
    for (const child of children.reverse()) stack.push(child);
  }
  return found;
}
