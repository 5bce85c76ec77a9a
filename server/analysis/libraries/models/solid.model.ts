// Solid 1 and 2. Its real functions return proxies or getters, so that props stay reactive.

export function mergeProps(...sources: $$Table[]): $$Table {
  const merged: $$Table = {};
  for (const source of sources) {
    for (const key in source) if (source[key] !== undefined) merged[key] = source[key];
  }
  return merged;
}

export function splitProps(props: $$Table, ...groups: string[][]): $$Table[] {
  const rest = { ...props };
  const parts = groups.map((keys) => {
    const part: $$Table = {};
    for (const key of keys) {
      if (key in rest) part[key] = rest[key];
      Reflect.deleteProperty(rest, key);
    }
    return part;
  });
  return [...parts, rest];
}

/** Unlike `mergeProps`, which it replaces in Solid 2, it takes `undefined` for a value. */
export const merge = (...sources: $$Table[]): $$Table => Object.assign({}, ...sources);

export function omit(props: $$Table, ...keys: string[]): $$Table {
  const rest = { ...props };
  for (const key of keys) Reflect.deleteProperty(rest, key);
  return rest;
}

/** What its compiler makes of a tag. */
export const createComponent = (component: unknown, props: unknown): unknown => $$element(component, props);
