// Svelte: its runes, and what they are compiled to. frameworks/svelte.ts has the types of props.

export const $$tag = (component: unknown, props: unknown): unknown => $$element(component, props, "svelte");
export const $$render = (component: $$Function, props: $$Table): unknown => component(undefined, props);

export const $props = (): $$Table => $$props();
export const $bindable = (fallback: unknown): unknown => fallback;
export const $derived = (value: unknown): unknown => value;

const IS_LAZY = 16;

export function prop(props: $$Table, name: string, flags: number, fallback: $$Function): unknown {
  $$default(props, name, flags & IS_LAZY ? fallback() : fallback);
  return () => props[name];
}

export const push = (): void => undefined;
