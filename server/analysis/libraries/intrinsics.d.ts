// What a model may say that plain code cannot. The interpreter has a rule for each in forms/built-in-calls.ts.

declare module "*.model.ts?raw" {
  const text: string;
  export default text;
}

type $$Table = Record<string, unknown>;
type $$Function = (...values: unknown[]) => unknown;

/** The library uses these values and may call any function among them, but changes nothing. The result is unknown. */
declare function $$use(...values: unknown[]): unknown;

/** Makes an element, which is sooner or later rendered: the component is called with a copy of the props. */
declare function $$element(component: unknown, props: unknown): unknown;

/** A new object that renders as the component does. Members that are set on it are not the component's. */
declare function $$wrap<Component>(component: Component): Component;

/** The text is the description of this key of the caller's. */
declare function $$describe(key: unknown, text: unknown): void;

// For frameworks. These have their rules in forms/framework-components.ts.

/** The props of the component that is being rendered. */
declare function $$props(): $$Table;

/** Only in the code that markup is compiled to. Runs the file's script, and gives the props that it has not taken. */
declare function $$script(props: $$Table): $$Table;

/** The component itself declares this default, so no use of the prop can come before it. */
declare function $$default(props: $$Table, name: unknown, value: unknown): void;

/** The same value. It is worth opening other files to work it out. */
declare function $$loaded(table: $$Table): $$Table;

/** A member of a component's definition, which is read without the rest of it. */
declare function $$option(component: unknown, name: string): $$Table;
declare function $$hasOption(component: unknown, name: string): boolean;
