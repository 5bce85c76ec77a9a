// Lets the host supply a table of globals that fills itself (../global-table.ts), and hear of each name that a global
// declaration which is not loaded might supply. See scripts/compiler-patches.mjs for the form.
/* global original, host, SymbolFlags */
/* global emptyArray, emptySymbols, every, getNamedMembers, globals, globalThisSymbol, isAmbientModule, memoize,
   setStructuredTypeMembers */

export default {
  scope: "createTypeChecker",
  edits: [
    { of: "createTypeChecker", from: "var globals = ", to: "$&host.globals ?? " },
    {
      of: "initializeTypeChecker",
      from: "let augmentations;",
      to: "$& if (host.globals) globals.merge = mergeSymbol;",
    },
    { of: "initializeTypeChecker", from: "mergeSymbolTable(globals, file.locals)", to: "host.globals || $&" },
    { of: "initializeTypeChecker", from: "if (file.jsGlobalAugmentations", to: "$& && !host.globals" },
    { of: "initializeTypeChecker", from: "if (file.symbol && file.symbol.globalExports", to: "$& && !host.globals" },
    { of: "mergeModuleAugmentation", from: "mergeSymbolTable(globals, ", to: "host.globals || $&" },
    { of: "getSymbol2", from: "if (meaning) {", to: "$& if (symbols.isGlobalBlock) globals.get(name);" },

    // `typeof globalThis` is mostly asked for one member, and listing them all would parse every global.
    { of: "getExportsOfSymbol", from: "return ", to: "$&isLazyGlobalThis(symbol) ? globals : " },
    {
      of: "resolveAnonymousTypeMembers",
      from: "let members = getExportsOfSymbol(symbol);",
      to: "if (isLazyGlobalThis(symbol)) return setMembersOfGlobalThis(type); $&",
    },
    {
      of: "getReducedType",
      from: "some(getPropertiesOfUnionOrIntersectionType(type)",
      to: "!some(type.types, (each) => each.symbol === globalThisSymbol) && $&",
    },

    { of: "checkElementAccessExpression", from: "|| errorType", to: "|| (host.lacksName?.(), errorType)" },
  ],
};

export function isLazyGlobalThis(symbol) {
  return symbol === globalThisSymbol && host.globals !== undefined;
}

export function setMembersOfGlobalThis(type) {
  const isModule = ({ flags, declarations }) =>
    flags & SymbolFlags.ValueModule && declarations?.length && every(declarations, isAmbientModule);
  const ifMember = (global) =>
    global && !(global.flags & SymbolFlags.BlockScoped) && !isModule(global) ? global : undefined;
  const all = memoize(() => new Map([...globals].filter(([, global]) => ifMember(global))));
  const get = (name) => ifMember(globals.get(name));
  setStructuredTypeMembers(type, emptySymbols, emptyArray, emptyArray, emptyArray);
  type.members = new Proxy({}, { get: (_, key) => (key === "get" ? get : (all()[key].bind?.(all()) ?? all()[key])) });
  Object.defineProperty(type, "properties", { get: memoize(() => getNamedMembers(all(), globalThisSymbol)) });
}

export function onFailedToResolveSymbol(...values) {
  host.lacksName?.();
  return original.onFailedToResolveSymbol(...values);
}

export function getUnresolvedSymbolForEntityName(...values) {
  host.lacksName?.();
  return original.getUnresolvedSymbolForEntityName(...values);
}

export function reportNonexistentProperty(...values) {
  host.lacksName?.();
  return original.reportNonexistentProperty(...values);
}

export function errorNoModuleMemberSymbol(...values) {
  host.lacksName?.();
  return original.errorNoModuleMemberSymbol(...values);
}
