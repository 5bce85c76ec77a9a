// Components of Vue and Svelte. The framework's model says what is done with their props, with the help of these rules.
//
// For `<script setup> withDefaults(defineProps(), { size: 5 }); </script>`:
//   1. The model's `$$render` calls the function that the file is compiled to.
//   2. That starts with `$$script`, which runs the script's statements as if they were its own.
//   3. `defineProps` and `withDefaults` are the model's too, and the second calls `$$default` for `size`.
import { ts } from "../../../engine/syntax/compiler";
import { isInSetup } from "../../../engine/syntax/components";
import { declarationsOf } from "../../../engine/syntax/lexical-scopes";
import { keyNameOf } from "../../../engine/syntax/nodes";
import { camelized } from "../../../engine/files/components/vue";
import { A_FUNCTION, UNKNOWN } from "../../expressions/constant-folding";
import type { Framework } from "../../libraries/frameworks/framework";
import { libraryLoadedBy } from "../../libraries/libraries";
import { exportedVariablesIn, namesAllProps } from "../../libraries/frameworks/svelte";
import type { Answer } from "../verdicts/answer";
import { libraryModule } from "../heap/exports";
import { memberOf, peekAt } from "../heap/members";
import { globalIn } from "../heap/references";
import { loadedValueOf } from "../memory/provenance";
import { loadedConstantIn } from "../memory/supposition";
import { withTraits } from "../memory/layouts";
import {
  ANYTHING,
  MISSING,
  heapObjectIn,
  type ObjectValue,
  UNDEFINED,
  type Value,
  constant,
  fieldOf,
  isAsGiven,
  objectIn,
} from "../memory/values";
import type { InterpreterState } from "../state";
import { listOf, readField, writeField } from "./fields";
import { copyWithout } from "./merges";
import { bind, callsPropsMacro } from "./patterns";

type Rule = (state: InterpreterState, values: readonly Value[], node?: ts.Node) => Value;

/** See libraries/models/intrinsics.d.ts. */
export const COMPONENT_INTRINSICS: Record<string, Rule> = {
  $$props: (state) => state.rendering.at(-1) ?? ANYTHING,
  $$script: (state, [props = ANYTHING], node) => (node ? runScript(state, node.getSourceFile(), props) : ANYTHING),
  $$loaded: (state, [value = ANYTHING]) => loaded(state, value),
  $$option: (state, [owner = ANYTHING, name = ANYTHING]) => optionOf(state, owner, String(loadedConstantIn(name))),
  $$hasOption: (state, [owner = ANYTHING, name = ANYTHING]) =>
    constant(optionOf(state, owner, String(loadedConstantIn(name))) !== UNDEFINED),
  $$default(state, [props = ANYTHING, name = ANYTHING, fallback = UNDEFINED, type]) {
    const key = loadedConstantIn(name);
    if (typeof key === "string")
      declareDefault(state, props, state.framework?.camelizes ? camelized(key) : key, fallback, type);
    return UNDEFINED;
  },
  $$mayDeclare: (state, [name = ANYTHING]) => constant(mayDeclare(state, String(loadedConstantIn(name)))),
  $$named(state, [value = ANYTHING], call) {
    const name = (call as ts.CallExpression).arguments[0] as ts.Identifier;
    const props = state.rendering.at(-1);
    if (!props || declarationsOf(name).length > 0) return value;
    const isProp = !name.text.startsWith("$") && mayDeclare(state, name.text);
    return isProp ? readField(state, props, name.text) : value;
  },
};

/** By the props that it was given, the script of each component that has been rendered. */
const scripts = new WeakMap<Value, readonly ts.Statement[]>();

function mayDeclare({ framework, rendering }: InterpreterState, name: string): boolean {
  const setup = scripts.get(rendering.at(-1) ?? ANYTHING);
  return setup !== undefined && framework?.mayDeclare?.(setup, name) === true;
}

export function renderWith(
  state: InterpreterState,
  { specifier }: Framework,
  component: Value,
  props: ObjectValue,
): Value {
  state.rendering.push(props);
  const result = callModel(state, specifier, "$$render", [component, props]);
  state.rendering.pop();
  return result;
}

/** Calls an export of a package's model, for what the package does though no code names it. */
export function callModel(state: InterpreterState, specifier: string, name: string, values: readonly Value[]): Value {
  const library = libraryLoadedBy(specifier);
  if (!library) return ANYTHING;
  const callee = memberOf(state.heap, libraryModule(state.heap, library), name);
  return state.call(callee, UNDEFINED, listOf(state, values));
}

/** Returns the props that the script does not declare with `export let`. */
function runScript(state: InterpreterState, file: ts.SourceFile, props: Value): Value {
  const setup = file.statements.filter(isInSetup);
  scripts.set(state.rendering.at(-1) ?? props, setup);
  const exported = exportedVariablesIn(setup);
  for (const statement of setup) {
    const variables = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [];
    for (const variable of variables) declarePatternOverTable(state, props, variable);
    if (!variables.some((each) => exported.has(each))) {
      if (!ts.isImportDeclaration(statement) && !ts.isExportDeclaration(statement)) state.execute([statement]);
      continue;
    }
    for (const variable of variables) {
      const name = exported.get(variable);
      const given = name === undefined ? UNDEFINED : readField(state, props, name);
      bind(state, variable.name, given, variable.initializer);
    }
  }
  state.hasGivenUp ||= setup.some(namesAllProps);
  return copyWithout(state, props, [...exported.values()]);
}

/** In `const { size = 5 } = defineProps({ size: { default: 3 } })`, the compiler puts 5 in the table. */
function declarePatternOverTable(state: InterpreterState, props: Value, variable: ts.VariableDeclaration): void {
  const { name, initializer: call } = variable;
  const hasTable = call && ts.isCallExpression(call) && call.arguments.length > 0;
  if (!hasTable || !callsPropsMacro(state, call) || !ts.isObjectBindingPattern(name)) return;
  for (const { propertyName, name: own, initializer } of name.elements) {
    const key = keyNameOf(propertyName ?? own);
    if (initializer && key !== undefined) declareDefault(state, props, camelized(key), state.evaluate(initializer));
  }
}

function declareDefault(state: InterpreterState, props: Value, key: string, fallback: Value, type?: Value): void {
  const object = objectIn(props);
  if (!object || loadedConstantIn(fallback) === undefined) return;
  const given = fieldOf(object.cell.content, key);
  const form = state.rendering.length === 1 ? "declared" : "written";
  if (!isAsGiven(given)) return;
  const isFactory = type && isFactoryUnder(state, type);
  if (type) state.evidence.of(given.key).traits.isFactory = isFactory;
  // Only the outermost component's types are at hand to say whether a function is called.
  if (form !== "declared" && typeof isFactory === "string" && loadedConstantIn(fallback) === A_FUNCTION)
    return writeField(state, object, key, state.fallBack(given.key, ANYTHING));
  // A builder that takes an entry apart with a pattern leaves no expression that names the default.
  const writtenAs = fallback.writtenAs ?? loadedValueOf(fallback).node;
  writeField(state, object, key, state.fallBack(given.key, withTraits(fallback, { writtenAs }), undefined, form));
}

/** `type` is that of a prop's entry: a constructor, a list of those, or nothing. */
function isFactoryUnder(state: InterpreterState, type: Value): Answer["isFactory"] {
  const global = globalIn(type, "far");
  if (global) return global !== "Function";
  return loadedConstantIn(type) === UNKNOWN ? "unless it takes only functions" : true;
}

function loaded(state: InterpreterState, value: Value): Value {
  if (value.kind !== "external") return value;
  const { value: inner, exposures } = value.load();
  state.relyOn(exposures);
  return inner;
}

function optionOf(state: InterpreterState, owner: Value, name: string): Value {
  const isAbsent = owner.kind === "external" ? peekAt(state.heap, owner, name) === MISSING : !heapObjectIn(owner);
  return isAbsent ? UNDEFINED : readField(state, owner, name);
}
