// Vue. frameworks/vue.ts has the types of props, and frameworks/framework.ts the two rules that depend on those.

// A ref is an object from code that is not read, so it is unknown whether or not it is unwrapped here.
export const unref = (source: unknown): unknown => source;
export const toValue = (source: unknown): unknown => (typeof source === "function" ? source() : source);

export const inject = (_key: unknown, usual?: unknown, isFactory?: boolean): unknown =>
  $$setting(() => (isFactory ? (usual as $$Function)() : usual));

export const markRaw = (value: unknown): unknown => value;
export const defineComponent = (main: object, options?: object): unknown =>
  options === undefined ? main : Object.assign($$wrap(main), options);
export const defineAsyncComponent = (load: () => $$Table): unknown => load().default;

export const h = (component: unknown, props: unknown): unknown => $$element(component, props, "vue");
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
  if (!$$hasOption(component, "props")) return;
  const own = $$loaded($$option(component, "props"));
  if (!$$surely(Array.isArray(own))) Object.assign(table, own);
  else for (const name of own as unknown as string[]) table[name] = null;
}

function applyTable(props: $$Table, table: $$Table): void {
  for (const name in table) applyEntry(props, name, table[name]);
}

/** An entry is an object, or else only a type. */
function applyEntry(props: $$Table, name: unknown, entry: unknown): void {
  const options = $$loaded(entry as $$Table);
  if (options && typeof options !== "function")
    $$default(props, name, options.default, $$surely(options.skipFactory) ? Function : options.type);
}

// The macros of `<script setup>`, and what they are compiled to.

export function defineProps(table?: $$Table): $$Table {
  if (table !== undefined) applyTable($$props(), $$loaded(table));
  return $$props();
}

/** A prop that the script declares hides one that it inherits. */
export function defineOptions(options: unknown): void {
  const table: $$Table = {};
  collectProps(table, options);
  for (const name in table) if (!$$mayDeclare(name)) applyEntry($$props(), name, table[name]);
}

export function withDefaults(props: $$Table, defaults: $$Table): $$Table {
  const table = $$loaded(defaults);
  for (const name in table) $$default(props, name, table[name], $$use());
  return props;
}

export function defineModel(first?: unknown, second?: unknown): unknown {
  const isNamed = typeof first === "string";
  const options = $$loaded((isNamed ? second : first) as $$Table);
  // Its type may be written as a type argument.
  if (options) $$default($$props(), isNamed ? first : "modelValue", options.default, options.type ?? $$use());
  return $$use();
}

export const mergeDefaults = (table: $$Table, defaults: $$Table): $$Table => ({
  ...table,
  ...entriesOf($$loaded(defaults), table),
});

function entriesOf(defaults: $$Table, table: $$Table): $$Table {
  const entries: $$Table = {};
  for (const name in defaults) {
    if (name.startsWith("__skip_")) continue;
    const old = $$loaded(table[name]) as $$Table;
    const type = $$surely(old && typeof old === "object" && !Array.isArray(old)) ? old.type : old;
    entries[name] = { default: defaults[name], type, skipFactory: defaults[`__skip_${name}`] };
  }
  return entries;
}

export const mergeModels = (table: $$Table, models: $$Table): $$Table => ({ ...table, ...models });
