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
  patternAmbientModules?: unknown[];
  nodeCount: number;
  identifierCount: number;
  identifiers: Map<string, string>;
  commentDirectives?: { range: ts.TextRange }[];
  bindDiagnostics: ts.Diagnostic[];
  jsDocDiagnostics?: ts.Diagnostic[];
  /** The first import or export, or what else makes the file a module. */
  externalModuleIndicator?: ts.Node | true;
  /** Ours: how often the tree has been edited in place. */
  edits?: number;
  /** Ours: the text as it was written, where `text` has been repaired or is a component's code. Offsets are the same in both. */
  written?: string;
  parseDiagnostics: ts.Diagnostic[];
  checkJsDirective?: { enabled: boolean };
}

export interface Checker extends ts.TypeChecker {
  getTypeCount(): number;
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
  /** A symbol that nothing declares. Its type is `any`. */
  createSymbol(flags: ts.SymbolFlags, name: string): ts.Symbol;
  /** These make the types that a framework's compiler would derive. */
  createAnonymousType(
    symbol: ts.Symbol,
    members: Map<string, ts.Symbol>,
    calls: [],
    constructors: [],
    indexes: [],
  ): ts.Type;
  createSignature(
    declaration: undefined,
    typeParameters: undefined,
    self: undefined,
    parameters: ts.Symbol[],
    returns: ts.Type,
    predicate: undefined,
    required: number,
    flags: 0,
  ): ts.Signature;
  getUnionType(types: readonly ts.Type[]): ts.Type;
  /** Also those that only some members of a union have. */
  getAllPossiblePropertiesOfTypes(types: readonly ts.Type[]): ts.Symbol[];
  typePredicateToString(predicate: ts.TypePredicate): string;
}

interface Internals {
  libMap: Map<string, string>;
  hooks: unknown;
  /** Ours, from checker/patches/printing.mjs. */
  resetPrinting(): void;
  getScriptKindFromFileName(path: string): ts.ScriptKind;
  objectAllocator: { getNodeConstructor(): { prototype: object } };
  getImmediatelyInvokedFunctionExpression(fn: ts.Node): ts.CallExpression | undefined;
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
  findTokenOnLeftOfPosition(file: ts.SourceFile, offset: number): ts.Node | undefined;
  /** Present after `name<`, which may start type arguments though it has been parsed as a comparison. */
  getPossibleTypeArgumentsInfo(node: ts.Node, file: ts.SourceFile): object | undefined;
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

/** The options under which the resolver finds code and not its declarations. */
export const WITHOUT_DECLARATIONS: ts.CompilerOptions = { noDtsResolution: true, allowJs: true };

const HAS_REST_PARAMETER = 1;
const OPTIONAL_PARAMETER = 16384;
const REST_PARAMETER = 32768;

/** The checker's own verdict, which also covers `@param {...T}` and JavaScript that reads `arguments`. */
export function hasRestParameter(signature: ts.Signature): boolean {
  return ((signature as unknown as { flags: number }).flags & HAS_REST_PARAMETER) !== 0;
}

/** The signatures that the checker joined into this one, for a callee whose type is a union. */
export function joinedSignaturesOf(signature: ts.Signature): readonly ts.Signature[] {
  return (signature as { compositeSignatures?: ts.Signature[] }).compositeSignatures ?? [];
}

/** The `T` of `Pick<T, K>` or `Partial<T>`, whose keys a mapped type takes. Known once its members have been listed. */
export function modifiersTypeOf(mapped: ts.Type): ts.Type | undefined {
  return (mapped as { modifiersType?: ts.Type }).modifiersType;
}

/** What the checker knows of a parameter that it made up for a tuple's element. */
export function traitsOfMadeUp(parameter: ts.Symbol): { isOptional: boolean; isRest: boolean } {
  const flags = (parameter as { links?: { checkFlags: number } }).links?.checkFlags ?? 0;
  return { isOptional: (flags & OPTIONAL_PARAMETER) !== 0, isRest: (flags & REST_PARAMETER) !== 0 };
}

/** The names that a file, a function or a block declares. */
export function localsOf(container: ts.Node): ts.SymbolTable | undefined {
  return (container as { locals?: ts.SymbolTable }).locals;
}

/** Every node under `root` that passes `test`, in source order. It uses no recursion, so depth does no harm. */
export function descendants<Found extends ts.Node>(
  root: ts.Node,
  test: (node: ts.Node) => node is Found,
  enters: (node: ts.Node) => boolean = () => true,
): Found[] {
  return [...eachDescendant(root, test, enters)];
}

/** The same, one at a time: a skipped body is parsed only when the walk comes to it. */
export function* eachDescendant<Found extends ts.Node>(
  root: ts.Node,
  test: (node: ts.Node) => node is Found,
  enters: (node: ts.Node) => boolean = () => true,
): Generator<Found> {
  const stack = [root];
  const children: ts.Node[] = [];
  const keep = (child: ts.Node): undefined => void children.push(child);
  for (let node = stack.pop(); node; node = stack.pop()) {
    if (test(node)) yield node;
    if (node !== root && !enters(node)) continue;
    ts.forEachChild(node, keep);
    for (let child = children.pop(); child; child = children.pop()) stack.push(child);
  }
}
