// The types of a Vue component's props, and where a tag's name is registered. vue.model.ts has their defaults.
import { EXTRA_OPTIONS } from "../../../engine/files/components/compile";
import { camelized, capitalized } from "../../../engine/files/components/vue";
import { type Checker, ts } from "../../../engine/syntax/compiler";
import { declarationsOf, declarationsOfName } from "../../../engine/syntax/lexical-scopes";
import { compiledComponentIn } from "../../../engine/syntax/components";
import { isOnlyAType, keyNameOf, unwrap } from "../../../engine/syntax/nodes";
import { derivedType, macroCallsIn, propLike } from "./derived-types";
import type { DerivedProp, Framework } from "./framework";

/** Vue itself gives every component `key`, `class` and the like. */
const VUE_ITSELF = /^(VNodeProps|AllowedComponentProps|ComponentCustomProps)$/;
const MAKES_PRIMITIVE = /^(String|Number|Boolean|Symbol|BigInt|Object)Constructor$/;

export const VUE_FRAMEWORK: Framework = {
  extension: ".vue",
  specifier: "vue",
  tagMakers: ["h", "createVNode"],
  propsOfType,
  propsOfPlainValue,
  propsOfScript,
  registrationOf,
  tableOptions: ["props", "extends", "mixins"],
  propsMacro: "defineProps",
  mayDeclare,
  keepsAbsentProps: true,
  castsBooleans: true,
  camelizes: true,
};

function propsOfType(checker: Checker, component: ts.Type): (() => ts.Type) | undefined {
  // What `vue-tsc` declares for a generic component.
  const [generic] = component.getCallSignatures()[0]?.parameters ?? [];
  if (generic?.name === "__VLS_props")
    return () => typeWith(checker, propsIn(checker, checker.getTypeOfSymbol(generic)));
  const instances = component.getConstructSignatures().map((signature) => signature.getReturnType());
  const member = instances.map((instance) => instance.getProperty("$props")).findLast(Boolean);
  if (!member) return undefined;
  return () => {
    // In `$props`, one that has a default has lost its comment. The `setup` option takes them as they were declared.
    const [declared] = typeOfMember(checker, component, "setup")?.getCallSignatures()[0]?.parameters ?? [];
    const withComment = (prop: DerivedProp): DerivedProp => {
      const declarations = declared && checker.getTypeOfSymbol(declared).getProperty(prop.name)?.declarations;
      return declarations?.length ? { ...prop, declarations } : prop;
    };
    return typeWith(checker, propsIn(checker, checker.getTypeOfSymbol(member)).map(withComment));
  };
}

/** A function of its props, or an object of options. */
function propsOfPlainValue(checker: Checker, component: ts.Type): ts.Type {
  const [parameter] = component.getCallSignatures()[0]?.parameters ?? [];
  if (parameter) return checker.getTypeOfSymbol(parameter);
  return typeWith(checker, propsInOptions(checker, component, new Set()));
}

function propsInOptions(checker: Checker, options: ts.Type | undefined, passed: Set<ts.Type>): DerivedProp[] {
  if (!options || passed.has(options)) return [];
  passed.add(options);
  const declared = propsOfType(checker, options)?.();
  if (declared) return propsIn(checker, declared);
  const [base, mixins, table] = ["extends", "mixins", "props"].map((name) => typeOfMember(checker, options, name));
  const mixin = mixins?.getNumberIndexType();
  const inherited = [base, ...(mixin?.isUnion() ? mixin.types : [mixin])];
  return [...inherited.flatMap((each) => propsInOptions(checker, each, passed)), ...propsInTable(checker, table)];
}

function propsOfScript(checker: Checker, setup: readonly ts.Statement[]): ts.Type {
  const [call] = macroCallsIn(setup, "defineProps");
  const [[annotation] = [], [table] = []] = [call?.typeArguments, call?.arguments];
  const props = annotation
    ? propsIn(checker, checker.getTypeFromTypeNode(annotation))
    : propsInTable(checker, table && checker.getTypeAtLocation(table));
  const models = macroCallsIn(setup, "defineModel").map((each) => modelDefinedBy(checker, each));
  const inherited = optionsBeside(setup).flatMap((each) =>
    propsInOptions(checker, checker.getTypeAtLocation(each), new Set()),
  );
  return typeWith(checker, [...inherited, ...props, ...models]);
}

/** What `defineOptions` is given, and what a plain script beside the setup exports. */
function optionsBeside(setup: readonly ts.Statement[]): ts.Node[] {
  const exported = setup[0] ? declarationsOfName(EXTRA_OPTIONS, setup[0]) : [];
  return [...exported, ...macroCallsIn(setup, "defineOptions").flatMap((call) => call.arguments)];
}

function mayDeclare(setup: readonly ts.Statement[], name: string): boolean {
  const isNamed = (written: string | undefined): boolean =>
    written === undefined || camelized(written) === camelized(name);
  const [call] = macroCallsIn(setup, "defineProps");
  const declared = call?.typeArguments?.[0] ?? call?.arguments[0];
  if (macroCallsIn(setup, "defineModel").some((each) => isNamed(modelNameIn(each)))) return true;
  if (!declared) return false;
  if (ts.isArrayLiteralExpression(declared))
    return declared.elements.some((each) => isNamed(ts.isStringLiteralLike(each) ? each.text : undefined));
  if (ts.isTypeLiteralNode(declared)) return declared.members.some((each) => isNamed(keyNameOf(each.name)));
  return !ts.isObjectLiteralExpression(declared) || declared.properties.some((each) => isNamed(keyNameOf(each.name)));
}

function modelNameIn(call: ts.CallExpression): string {
  return call.arguments.find(ts.isStringLiteralLike)?.text ?? "modelValue";
}

function modelDefinedBy(checker: Checker, call: ts.CallExpression): DerivedProp {
  const [annotation] = call.typeArguments ?? [];
  const options = call.arguments.find((each) => !ts.isStringLiteralLike(each));
  return {
    name: modelNameIn(call),
    isOptional: !isRequiredBy(options),
    declarations: ts.isVariableDeclaration(call.parent) ? [call.parent] : [],
    type: () =>
      annotation
        ? checker.getTypeFromTypeNode(annotation)
        : typeTakenBy(checker, options && checker.getTypeAtLocation(options)),
  };
}

/** Vue takes `corner-radius` and `cornerRadius` for one name. */
function typeWith(checker: Checker, props: readonly DerivedProp[]): ts.Type {
  return derivedType(
    checker,
    props.map((prop) => ({ ...prop, name: camelized(prop.name) })),
  );
}

function propsIn(checker: Checker, type: ts.Type): DerivedProp[] {
  const isVues = (node: ts.Node): boolean => VUE_ITSELF.test(ts.findAncestor(node, isOnlyAType)?.name.text ?? "");
  const known = checker.getBaseConstraintOfType(type) ?? type;
  const members = known.isUnion() ? checker.getAllPossiblePropertiesOfTypes(known.types) : known.getProperties();
  return members.filter(({ declarations }) => !declarations?.some(isVues)).map((member) => propLike(checker, member));
}

/** `{ size: Number, tone: { type: String, required: true } }`. A list of names tells no more than the code does. */
function propsInTable(checker: Checker, table: ts.Type | undefined): DerivedProp[] {
  const entries = table && !checker.isArrayLikeType(table) ? table.getProperties() : [];
  return entries.map((entry) => {
    const written =
      entry.valueDeclaration && ts.isPropertyAssignment(entry.valueDeclaration) ? entry.valueDeclaration : undefined;
    const type = (): ts.Type => typeTakenBy(checker, checker.getTypeOfSymbol(entry));
    return { ...propLike(checker, entry), isOptional: !isRequiredBy(written?.initializer), type };
  });
}

/** What a prop takes whose entry, or whose `type`, has this type. */
function typeTakenBy(checker: Checker, entry: ts.Type | undefined, depth = 0): ts.Type {
  if (!entry || depth > 3) return checker.getAnyType();
  const [stated] = entry.aliasSymbol?.name === "PropType" ? (entry.aliasTypeArguments ?? []) : [];
  if (stated) return stated;
  if (entry.isUnion()) return checker.getUnionType(entry.types.map((each) => typeTakenBy(checker, each, depth + 1)));
  const inner = checker.isArrayLikeType(entry) ? entry.getNumberIndexType() : typeOfMember(checker, entry, "type");
  if (inner) return typeTakenBy(checker, inner, depth + 1);
  const constructs = MAKES_PRIMITIVE.test(entry.getSymbol()?.name ?? "") ? [] : entry.getConstructSignatures();
  return (constructs[0] ?? entry.getCallSignatures()[0])?.getReturnType() ?? checker.getAnyType();
}

function typeOfMember(checker: Checker, owner: ts.Type, name: string): ts.Type | undefined {
  const member = owner.getProperty(name);
  return member && checker.getNonNullableType(checker.getTypeOfSymbol(member));
}

function isRequiredBy(options: ts.Expression | undefined): boolean {
  return valueWrittenIn(options, (name) => name === "required")?.kind === ts.SyntaxKind.TrueKeyword;
}

/** With no setup block, a template sees nothing of its script but the `components` option. */
function registrationOf(checker: Checker, name: ts.Identifier): ts.Expression | ts.PropertySignature | undefined {
  const file = name.getSourceFile();
  const isDeclared = declarationsOf(name).length > 0;
  if (isDeclared && compiledComponentIn(file)) return name;
  const wanted = capitalized(name.text);
  const exported = file.statements.find(ts.isExportAssignment)?.expression;
  const options = exported && ts.isCallExpression(exported) ? exported.arguments[0] : exported;
  const components = valueWrittenIn(options, (key) => key === "components");
  return (
    valueWrittenIn(components, (key) => capitalized(camelized(key)) === wanted) ??
    globalComponent(checker, file, wanted)
  );
}

/** Only this member's type is looked at, so of the files that a `components.d.ts` names only one is loaded. */
function globalComponent(checker: Checker, file: ts.SourceFile, name: string): ts.PropertySignature | undefined {
  const vue = file.statements.findLast(ts.isImportDeclaration)?.moduleSpecifier;
  const module = vue && checker.getSymbolAtLocation(vue);
  const table = module && checker.tryGetMemberInModuleExports("GlobalComponents", module);
  const type = table && checker.getDeclaredTypeOfSymbol(table);
  const kebab = name.replace(/\B[A-Z]/g, "-$&").toLowerCase();
  return (type?.getProperty(name) ?? type?.getProperty(kebab))?.declarations?.find(ts.isPropertySignature);
}

function valueWrittenIn(
  object: ts.Expression | undefined,
  isWanted: (name: string) => boolean,
): ts.Expression | undefined {
  const literal = object && unwrap(object);
  const properties = literal && ts.isObjectLiteralExpression(literal) ? literal.properties : [];
  const found = properties.findLast(({ name }) => isWanted(keyNameOf(name) ?? ""));
  if (found && ts.isShorthandPropertyAssignment(found)) return found.name;
  return found && ts.isPropertyAssignment(found) ? unwrap(found.initializer) : undefined;
}
