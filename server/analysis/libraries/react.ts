import { ts } from "../../engine/syntax/compiler";

/**
 * Whether a tag gives a function its `defaultProps`. React 19 and Preact 11 ignore them, but React's `createElement`
 * still applies them, and that is what the classic JSX transform calls.
 */
export function appliesDefaultProps(
  { jsx, jsxImportSource }: ts.CompilerOptions,
  majorVersionOf: (packageName: string) => number | undefined,
): boolean {
  if (jsxImportSource === "preact") return (majorVersionOf("preact") ?? Infinity) < 11;
  const version = majorVersionOf("react");
  return version !== undefined && (version < 19 || jsx === ts.JsxEmit.React);
}

/** What a component is declared to return, in React, Preact and Vue. */
export const ELEMENT_TYPE = /\b(JSX\.Element|React(Element|Node)|VNode|ComponentChild(ren)?)\b/;
export const COMPONENT_BASE_CLASS = /^(Pure)?Component$/;
/** The member of a component that lists its props for checks at run time. */
export const PROP_TYPES = "propTypes";
/** A guess by spelling, which is safe because it only makes a hover give up early: `styled.div` or `styled(Button)`. */
export const STYLED_FACTORY = /^styled[(.<]/;
