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
