// A Vue or Svelte component, as a callable with one parameter: its props. Its real signature says nothing of use, so it
// gets one that is made here. From there on the readers, the interpreter and the cards treat it as any other component.
import type { Scope } from "../../engine/checker/scope";
import { commentAnchorOf, docCommentBefore } from "../../engine/syntax/comments/comments";
import { type Checker, ts } from "../../engine/syntax/compiler";
import { compiledComponentIn, isCompiledMarkup, isInSetup } from "../../engine/syntax/components";
import type { Callable } from "../callables/callable";
import { componentGivenTo, frameworkOfTagMaker } from "../callables/components";
import { docHostsOfValue } from "../callables/doc-hosts";
import { derivedSymbol } from "../libraries/frameworks/derived-types";
import type { Framework } from "../libraries/frameworks/framework";
import { FRAMEWORKS, frameworkOfFile } from "../libraries/libraries";
import { type Variant, variantsAtCall } from "../readers/variants";

/** A component, and what stands for it where it is written or declared. */
interface Found {
  type: ts.Type;
  holder?: ts.Node;
  /** The search for its code starts here, if an expression names it. */
  value?: ts.Expression;
}

/** The component of `h(Chip, { size: 2 })`, or of a tag in markup, which is compiled to such a call. */
export function componentOfTagMaker(scope: Scope, call: ts.Node): Variant | undefined {
  const name = componentGivenTo(call);
  const framework = frameworkOfTagMaker(call);
  if (!name || !framework || !ts.isCallExpression(call)) return undefined;
  const found = isCompiledMarkup(name) ? inMarkup(scope, name, framework) : namedBy(scope, name);
  const callable = found && callableFor(scope, found, framework);
  // In markup the values are not read, so they must not narrow a union either.
  const values = isCompiledMarkup(name) ? [] : call.arguments.slice(1, 2);
  return callable && variantsAtCall({ ...callable, callee: name }, { values })[0];
}

/** `undefined` unless the expression, whose type is given, shows itself to be a framework's component. */
export function frameworkComponentAt(scope: Scope, callee: ts.Expression, type: ts.Type): Callable | undefined {
  const mayBeOne = frameworkOfType(scope.checker, type) ?? frameworkOfFile(declarationOfType(type)?.getSourceFile());
  const callable = mayBeOne && callableFor(scope, namedBy(scope, callee));
  return callable && { ...callable, callee };
}

export function frameworkComponentDeclaredBy(scope: Scope, node: ts.Node): Callable | undefined {
  const { checker } = scope;
  if (node === compiledComponentIn(node.getSourceFile()))
    return callableFor(scope, { type: checker.getAnyType(), holder: node });
  const value = ts.isExportAssignment(node) ? node.expression : (node as ts.VariableDeclaration).initializer;
  const isHolder = value && (ts.isExportAssignment(node) || ts.isVariableDeclaration(node));
  return isHolder ? callableFor(scope, { type: checker.getTypeAtLocation(value), holder: node, value }) : undefined;
}

function inMarkup(scope: Scope, name: ts.Expression, framework: Framework): Found | undefined {
  const { checker } = scope;
  if (!ts.isIdentifier(name) || !framework.registrationOf) return namedBy(scope, name);
  const registered = framework.registrationOf(checker, name);
  // A dependency may register its components in a declaration file that nothing has led to yet.
  if (!registered) scope.widen();
  if (!registered || !ts.isPropertySignature(registered)) return registered && namedBy(scope, registered);
  const annotation = registered.type && withoutAddedProps(checker, registered.type);
  return (
    annotation && { type: checker.getTypeFromTypeNode(annotation), holder: declarationNamedBy(checker, annotation) }
  );
}

/** The `Chip` in Nuxt's `LazyComponent<Chip>`, which is that component and some props for loading it. */
function withoutAddedProps(checker: Checker, written: ts.TypeNode): ts.TypeNode {
  const [inner] = (ts.isTypeReferenceNode(written) && written.typeArguments) || [];
  const whole = inner && checker.getTypeFromTypeNode(written);
  if (!inner || !whole?.isIntersection()) return written;
  const own = checker.getTypeFromTypeNode(inner);
  return (own.isIntersection() ? own.types : [own]).every((each) => whole.types.includes(each)) ? inner : written;
}

function namedBy(scope: Scope, value: ts.Expression): Found {
  const isHolder = (node: ts.Node): boolean =>
    ts.isVariableDeclaration(node) ||
    ts.isFunctionDeclaration(node) ||
    ts.isClassDeclaration(node) ||
    ts.isExportAssignment(node);
  const holder = docHostsOfValue(scope, value).findLast(isHolder);
  return { type: scope.checker.getTypeAtLocation(value).getNonNullableType(), holder, value };
}

/** For `typeof import("./Chip.vue")["default"]`, `typeof import("ui").Chip`, `typeof Chip` and aliases of those. */
function declarationNamedBy(checker: Checker, written: ts.TypeNode, steps = 0): ts.Node | undefined {
  const resolved = (symbol: ts.Symbol | undefined): ts.Symbol | undefined =>
    symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  let name: ts.Node | undefined;
  if (ts.isTypeQueryNode(written)) name = written.exprName;
  if (ts.isImportTypeNode(written)) name = written.qualifier;
  if (ts.isTypeReferenceNode(written)) name = written.typeName;
  let symbol = name && resolved(checker.getSymbolAtLocation(name));
  if (ts.isIndexedAccessTypeNode(written)) {
    const key = checker.getTypeFromTypeNode(written.indexType);
    symbol = key.isStringLiteral()
      ? resolved(checker.getTypeFromTypeNode(written.objectType).getProperty(key.value))
      : undefined;
  }
  const alias = symbol?.valueDeclaration ? undefined : symbol?.declarations?.find(ts.isTypeAliasDeclaration);
  return alias && steps < 3 ? declarationNamedBy(checker, alias.type, steps + 1) : symbol?.valueDeclaration;
}

/** `assumed` is the framework whose tag names it. */
function callableFor(scope: Scope, { type, holder: named, value }: Found, assumed?: Framework): Callable | undefined {
  const { checker } = scope;
  // The type leads through what the names do not, such as `defineAsyncComponent`.
  const compiled = [named, declarationOfType(type)].find(
    (node) => node && node === compiledComponentIn(node.getSourceFile()),
  );
  const holder = compiled ?? named ?? declarationOfType(type);
  const isFilesOwn = compiled !== undefined || (holder !== undefined && ts.isExportAssignment(holder));
  const framework =
    (isFilesOwn ? frameworkOfFile(holder?.getSourceFile()) : frameworkOfType(checker, type)) ??
    frameworkOfType(checker, type) ??
    assumed;
  if (!holder || !framework) return undefined;

  const propsOf = (): ts.Type => {
    if (compiled) return framework.propsOfScript(checker, compiled.getSourceFile().statements.filter(isInSetup));
    return (
      framework.propsOfType(checker, type)?.() ?? framework.propsOfPlainValue?.(checker, type) ?? checker.getAnyType()
    );
  };
  const symbol = derivedSymbol(checker, ts.SymbolFlags.FunctionScopedVariable, "props", () =>
    scope.remembered("props", holder, propsOf),
  );
  return {
    scope,
    signature: checker.createSignature(
      undefined,
      undefined,
      undefined,
      [symbol],
      checker.getVoidType(),
      undefined,
      1,
      0,
    ),
    declaration: holder,
    docHosts: [holder],
    parameters: [{ name: "props", symbol }],
    hasList: false,
    comment: compiled ? undefined : docCommentBefore(commentAnchorOf(holder)),
    component: { framework, value: compiled ? undefined : value },
  };
}

function frameworkOfType(checker: Checker, type: ts.Type): Framework | undefined {
  return FRAMEWORKS.find((framework) => framework.propsOfType(checker, type));
}

function declarationOfType(type: ts.Type): ts.Node | undefined {
  return type.getSymbol()?.valueDeclaration;
}
