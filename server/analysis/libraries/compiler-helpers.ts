// The helpers that compilers import from packages of their own. Each is spread over several files, so a model is read
// instead. A copy that a compiler has written into its output is read as any other code is.

/** By the exports of compiler-helpers.model.ts, the helpers' names in lower case and without underscores. */
const HELPERS: Record<string, RegExp> = {
  assign: /^(assign|extends|objectspread(props|2)?)$/,
  withoutKeys: /^(rest|objectwithoutproperties(loose)?)$/,
  setKey: /^defineproperty$/,
  imported: /^(interoprequire(wildcard|default)|import(star|default))$/,
  passOnExports: /^exportstar$/,
  createClass: /^createclass$/,
  callSuper: /^callsuper$/,
  decorate: /^(ts)?decorate$/,
  firstArgument: /^(assertthisinitialized|asynctogenerator)$/,
  runAsync: /^awaiter$/,
  nothing: /^classcallcheck$/,
  inherit: /^inherits(loose)?$/,
};

/** The model of a helper that is imported. Babel and SWC give each a module, with a default export or one called `_`. */
export function helperExportedAs(specifier: string, name: string): string | undefined {
  const own = name === "default" || name === "_" ? (/(\w+)(\.\w+)?$/.exec(specifier)?.[1] ?? "") : name;
  // tsc's `__extends` makes a subclass, and Babel's `_extends` copies keys.
  if (own === "__extends") return "inherit";
  return Object.keys(HELPERS).find((model) => HELPERS[model]?.test(own.replaceAll("_", "").toLowerCase()));
}

/** A build may leave the helpers out, and have them as globals. */
export function helperBehindGlobal(name: string): string | undefined {
  return name.startsWith("_") ? helperExportedAs("", name) : undefined;
}
