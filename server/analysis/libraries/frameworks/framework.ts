// What is known of a framework whose components are no plain functions of their props. Its model says what happens to
// the props at run time. This says what types they have, which its compiler would work out.
import type { Checker, ts } from "../../../engine/syntax/compiler";

export interface Framework {
  /** That of its own files. */
  extension: string;
  /** The import that loads its model. That exports `$$render(component, props)`, which does what a tag does. */
  specifier: string;
  /** The exports that make a tag, as `h(Chip, { size: 2 })` does. */
  tagMakers: readonly string[];
  /** A function that makes the type of the props, if `component` is the type of one of this framework's components. */
  propsOfType(checker: Checker, component: ts.Type): (() => ts.Type) | undefined;
  /** The same for a value that is known to be one, though its type does not say so. */
  propsOfPlainValue?(checker: Checker, component: ts.Type): ts.Type;
  /** The type of the props that a component's own file declares. `setup` are the statements of its script. */
  propsOfScript(checker: Checker, setup: readonly ts.Statement[]): ts.Type;
  /** Whether a script with no type for its props keeps the rest of them, which may go to a component with more. */
  hasUntypedRest?(setup: readonly ts.Statement[]): boolean;
  /** Where a tag's name is registered, if it is not a name of the script's: an expression or a type's member. */
  registrationOf?(checker: Checker, name: ts.Identifier): ts.Expression | ts.PropertySignature | undefined;
  /** The options of a component that hold its tables of props, or other components. */
  tableOptions: readonly string[];
  /** The macro whose result a pattern takes apart to declare defaults. */
  propsMacro: string;
  /** Whether a script may declare this prop. Only a list, a table or a type that is written out rules it out. */
  mayDeclare?(setup: readonly ts.Statement[], name: string): boolean;
  /** A prop that is left out may still be a key, so `{ size: 5, ...props }` is no fallback. */
  keepsAbsentProps: boolean;
  /** A boolean that is left out and has no default of its own is `false`, and so meets no later fallback. */
  castsBooleans: boolean;
  /** `corner-radius` and `cornerRadius` are one prop. */
  camelizes: boolean;
}

/** One prop of a type that is made here. */
export interface DerivedProp {
  name: string;
  isOptional: boolean;
  /** Their comments are its text. */
  declarations: readonly ts.Declaration[];
  type(): ts.Type;
}
