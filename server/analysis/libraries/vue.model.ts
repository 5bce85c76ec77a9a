// Vue.

// A ref is an object from code that is not read, so it is unknown whether or not it is unwrapped here.
export const unref = (source: unknown): unknown => source;
export const toValue = (source: unknown): unknown => (typeof source === "function" ? source() : source);
