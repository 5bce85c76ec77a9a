// Solid. Its real functions return proxies or getters, so that props stay reactive.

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
      part[key] = rest[key];
      Reflect.deleteProperty(rest, key);
    }
    return part;
  });
  return [...parts, rest];
}

/** What its compiler makes of a tag. */
export const createComponent = (component: unknown, props: unknown): unknown => $$element(component, props);
