const spreads = Array.from(
  { length: 16 },
  (_, id) => `...(coin ? { a${id}: 1, b${id}: 1 } : { c${id}: 1, d${id}: 1 })`,
);

/** One line that declares `endless`. Its type has 65,536 members, and keeps TypeScript's own checker busy for hours. */
export const ENDLESS = `declare const coin: boolean; const endless = { ${spreads.join(", ")} };`;
