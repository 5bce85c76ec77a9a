const MOST_LEVELS = 4;

/** Writes a default as source code would spell it, without calling its getters. */
export function formatValue(value: unknown, depth = 0): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return value.name || String(value);
  if (typeof value !== "object" || value === null) return Object.is(value, -0) ? "-0" : String(value);
  if (value instanceof RegExp) return String(value);
  if (value instanceof Date) return `new Date(${JSON.stringify(value)})`;
  if (depth >= MOST_LEVELS) return "…";
  if (Array.isArray(value)) return `[${value.map((element) => formatValue(element, depth + 1)).join(", ")}]`;

  const prototype = Object.getPrototypeOf(value) as object | null;
  if (prototype && prototype !== Object.prototype) return `new ${prototype.constructor.name}()`;
  const fields = Object.entries(Object.getOwnPropertyDescriptors(value)).map(([key, field]) => {
    const name = /^[\w$]+$/.test(key) ? key : JSON.stringify(key);
    return `${name}: ${field.get ? "…" : formatValue(field.value, depth + 1)}`;
  });
  return fields.length > 0 ? `{ ${fields.join(", ")} }` : "{}";
}
