// lodash: the functions that pick from a table. Each real one is spread over dozens of files.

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
