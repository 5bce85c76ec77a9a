export { describe } from "./describe";
export { documentationOf } from "./documentation";
export type { Arglist, Argument, Documentation, Kind } from "./model";
export type { Callable, Describer, Type, WrittenType } from "./types";
