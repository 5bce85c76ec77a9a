// What a model may say that plain code cannot. The interpreter has a rule for each in built-ins/globals.ts.

declare module "*.model.ts?raw" {
  const text: string;
  export default text;
}

type $$Table = Record<string, unknown>;
type $$Function = (...values: unknown[]) => unknown;

/** The import that the model stands for, under the package's own name, and that package's major version. */
declare const $$specifier: string;
declare const $$major: number;

/** Whether a test is known to hold. In doubt it is false. */
declare function $$surely(test: unknown): boolean;

/** The library uses these values and may call any function among them, but changes nothing. The result is unknown. */
declare function $$use(...values: unknown[]): unknown;

/** Makes an element, which is sooner or later rendered: the component is called with a copy of the props. */
declare function $$element(
  component: unknown,
  props: unknown,
  ...maker: [specifier?: string, major?: number, isClassic?: boolean]
): unknown;

/** A new object that renders as the component does. Members that are set on it are not the component's. */
declare function $$wrap<Component>(component: Component, how?: "calls it"): Component;

/** A value that the application may set. If it does not, it is what `usual` returns. */
declare function $$setting(usual: $$Function): unknown;

/** What an import gives for a module that was required. */
declare function $$imported(module: unknown, isByNode: unknown): unknown;

/** The text is the description of this key of the caller's. */
declare function $$describe(key: unknown, text: unknown): void;

// For frameworks. These have their rules in forms/framework-components.ts.

/** The props of the component that is being rendered. */
declare function $$props(): $$Table;

/** Only in the code that markup is compiled to. Runs the file's script, and gives the props that it has not taken. */
declare function $$script(props: $$Table): $$Table;

/**
 * The component itself declares this default, so no use of the prop can come before it. Given a `type` other than
 * `Function`, a function is called to make the value. If that `type` is not known, the prop's declared type decides.
 */
declare function $$default(props: $$Table, name: unknown, value: unknown, ...type: [unknown?]): void;

/** Only in the code that markup is compiled to: what the script has under this name, or else the prop of that name. */
declare function $$named(name: unknown): unknown;

/** Whether the script of the component that is being rendered may itself declare this prop. */
declare function $$mayDeclare(name: string): boolean;

/** The same value. It is worth opening other files to work it out. */
declare function $$loaded<Value>(value: Value): Value;

/** A member of a component's definition, which is read without the rest of it. */
declare function $$option(component: unknown, name: string): $$Table;
declare function $$hasOption(component: unknown, name: string): boolean;
