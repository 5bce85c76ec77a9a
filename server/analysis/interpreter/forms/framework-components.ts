// Components of Vue and Svelte. The framework's model says what is done with their props, with the help of these rules.
//
// For `<script setup> withDefaults(defineProps(), { size: 5 }); </script>`:
//   1. The model's `$$render` calls the function that the file is compiled to.
//   2. That starts with `$$script`, which runs the script's statements as if they were its own.
//   3. `defineProps` and `withDefaults` are the model's too, and the second calls `$$default` for `size`.
import { ts } from "../../../engine/syntax/compiler";
import { isInSetup } from "../../../engine/syntax/components";
import { camelized } from "../../../engine/files/components/vue";
import { type Origin, eachChanged, isAbsent } from "../../implementations/resolution";
import type { Framework } from "../../libraries/frameworks/framework";
import { libraryLoadedBy, modelFileOf } from "../../libraries/libraries";
import { exportedVariablesIn } from "../../libraries/frameworks/svelte";
import { externalBinding } from "../memory/externals";
import { loadedConstantIn } from "../memory/supposition";
import {
  ANYTHING,
  type ObjectValue,
  UNDEFINED,
  type Value,
  constant,
  fieldOf,
  isAsGiven,
  objectIn,
} from "../memory/values";
import type { InterpreterState } from "../state";
import { listOf } from "./lists";
import { copyWithout, readField, writeField } from "./objects";
import { bind } from "./patterns";

type Rule = (state: InterpreterState, values: readonly Value[], node?: ts.Node) => Value;

/** See libraries/intrinsics.d.ts. */
export const COMPONENT_INTRINSICS: Record<string, Rule> = {
  $$props: (state) => state.rendering.at(-1) ?? ANYTHING,
  $$script: (state, [props = ANYTHING], node) => (node ? runScript(state, node.getSourceFile(), props) : ANYTHING),
  $$loaded: (state, [value = ANYTHING]) => loaded(state, value),
  $$option: (state, [owner = ANYTHING, name = ANYTHING]) => optionOf(state, owner, String(loadedConstantIn(name))),
  $$hasOption: (state, [owner = ANYTHING, name = ANYTHING]) =>
    constant(optionOf(state, owner, String(loadedConstantIn(name))) !== UNDEFINED),
  $$default(state, [props = ANYTHING, name = ANYTHING, fallback = UNDEFINED]) {
    const key = loadedConstantIn(name);
    if (typeof key === "string")
      declareDefault(state, props, state.framework?.camelizes ? camelized(key) : key, fallback);
    return UNDEFINED;
  },
};

export function renderWith(
  state: InterpreterState,
  { specifier }: Framework,
  origin: Origin,
  props: ObjectValue,
): Value {
  const library = libraryLoadedBy(specifier);
  if (!library) return ANYTHING;
  const render = externalBinding(
    state,
    undefined,
    (finder) => finder.memberOf([{ node: modelFileOf(library) }], "$$render"),
    false,
  );
  state.rendering.push(props);
  const result = state.call(
    render,
    UNDEFINED,
    listOf(state, [externalBinding(state, undefined, () => [origin], false), props]),
  );
  state.rendering.pop();
  return result;
}

/** Returns the props that the script does not declare with `export let`. */
function runScript(state: InterpreterState, file: ts.SourceFile, props: Value): Value {
  const setup = file.statements.filter(isInSetup);
  const exported = exportedVariablesIn(setup);
  for (const statement of setup) {
    const variables = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [];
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
  return copyWithout(state, props, [...exported.values()]);
}

function declareDefault(state: InterpreterState, props: Value, key: string, fallback: Value): void {
  const object = objectIn(props);
  if (!object || asTableOfProps(state, () => loadedConstantIn(fallback)) === undefined) return;
  const given = fieldOf(object.cell.content, key);
  const form = state.rendering.length === 1 ? "declared" : "written";
  if (isAsGiven(given)) writeField(state, object, key, state.fallBack(given.key, fallback, undefined, form));
}

function loaded(state: InterpreterState, value: Value): Value {
  if (value.kind !== "external") return value;
  const { value: inner, exposures } = asTableOfProps(state, () => value.load());
  state.relyOn(exposures);
  return inner;
}

function asTableOfProps<Result>(state: InterpreterState, load: () => Result): Result {
  const { tableOptions } = state;
  state.tableOptions = state.framework?.tableOptions;
  const result = load();
  state.tableOptions = tableOptions;
  return result;
}

/** Only the member is worked out, since the object that has it may hold a whole component's code. */
function optionOf(state: InterpreterState, owner: Value, name: string): Value {
  if (owner.kind !== "external") return objectIn(owner) ? readField(state, owner, name) : UNDEFINED;
  // Other files, such as a library's `install`, are taken to leave it alone, as they are any exported table.
  const asWritten = eachChanged(owner.find(state.finder), ({ node, holders }) => ({
    holders: holders?.filter(({ declaration }) => declaration.getSourceFile() === node.getSourceFile()),
  }));
  const member = state.definitions.memberOf(asWritten, name);
  if (isAbsent(member)) return UNDEFINED;
  if (typeof member === "string") return readField(state, loaded(state, owner), name);
  return externalBinding(state, undefined, () => eachChanged(member, () => ({ slots: [] })), false);
}
