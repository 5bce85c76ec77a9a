// Vue. frameworks/vue.ts has the types of props, and frameworks/framework.ts the two rules that depend on those.

// A ref is an object from code that is not read, so it is unknown whether or not it is unwrapped here.
export const unref = (source: unknown): unknown => source;
export const toValue = (source: unknown): unknown => (typeof source === "function" ? source() : source);

export const markRaw = (value: unknown): unknown => value;
export const defineComponent = markRaw;
export const defineAsyncComponent = (load: () => $$Table): unknown => load().default;

export const h = (component: unknown, props: unknown): unknown => $$element(component, props);
export const createVNode = h;
export const $$tag = h;

export function $$render(component: $$Function, props: $$Table): unknown {
  const table = {};
  collectProps(table, component);
  applyTable(props, table);
  return component(props);
}

function collectProps(table: $$Table, component: unknown): void {
  if ($$hasOption(component, "extends")) collectProps(table, $$option(component, "extends"));
  if ($$hasOption(component, "mixins"))
    for (const mixin of $$loaded($$option(component, "mixins")) as unknown as unknown[]) collectProps(table, mixin);
  if ($$hasOption(component, "props")) Object.assign(table, $$loaded($$option(component, "props")));
}

function applyTable(props: $$Table, table: $$Table): void {
  for (const name in table) applyEntry(props, name, table[name]);
}

/** An entry is an object, or else only a type. */
function applyEntry(props: $$Table, name: unknown, entry: unknown): void {
  const options = $$loaded(entry as $$Table);
  if (options && typeof options !== "function") $$default(props, name, options.default);
}

// The macros of `<script setup>`, and what they are compiled to.

export function defineProps(table?: $$Table): $$Table {
  if (table !== undefined) applyTable($$props(), $$loaded(table));
  return $$props();
}

export function withDefaults(props: $$Table, defaults: $$Table): $$Table {
  const table = $$loaded(defaults);
  for (const name in table) $$default(props, name, table[name]);
  return props;
}

export function defineModel(first?: unknown, second?: unknown): unknown {
  const isNamed = typeof first === "string";
  applyEntry($$props(), isNamed ? first : "modelValue", isNamed ? second : first);
  return $$use();
}

export function mergeDefaults(table: $$Table, defaults: $$Table): $$Table {
  const merged = { ...table };
  for (const name in defaults) merged[name] = { default: defaults[name] };
  return merged;
}

export const mergeModels = (table: $$Table, models: $$Table): $$Table => ({ ...table, ...models });
