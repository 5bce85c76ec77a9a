// lodash: the functions that pick from a table or merge some. Each real one is spread over dozens of files.

export const fromPairs = (pairs: [string, unknown][]): $$Table => Object.fromEntries(pairs);

export function pick(source: $$Table, ...paths: (string | string[])[]): unknown {
  const picked: $$Table = {};
  for (const path of paths) {
    for (const key of Array.isArray(path) ? path : [path]) {
      if (`${key}`.includes(".")) return $$use(source);
      if (key in source) picked[key] = source[key];
    }
  }
  return picked;
}

export function omit(source: $$Table, ...paths: (string | string[])[]): unknown {
  const left = { ...source };
  for (const path of paths) {
    for (const key of Array.isArray(path) ? path : [path]) {
      if (`${key}`.includes(".")) return $$use(source);
      Reflect.deleteProperty(left, key);
    }
  }
  return left;
}

export const assign = Object.assign;
export const assignIn = assign;
export const extend = assign;

export function defaults(target: $$Table | undefined, ...sources: $$Table[]): $$Table {
  const filled = target ?? {};
  for (const source of sources) for (const key in source) if (filled[key] === undefined) filled[key] = source[key];
  return filled;
}

// A copy's nested objects are taken to be shared, which loses nothing that is true.
export const clone = (source: unknown): unknown =>
  $$surely(typeof source === "object" && !Array.isArray(source)) ? structuredClone(source) : $$use(source);
export const cloneDeep = clone;
export const cloneDeepWith = clone;
