import type { ts } from "../../engine/syntax/compiler";
import type { Context, Found, Origin } from "./resolution";
import type { Modules } from "./modules/modules";

/** Finds where a value is written, whatever the order in which the code runs. Its parts call back through this. */
export interface Finder {
  readonly modules: Modules;
  valueOf(node: ts.Node | undefined, context?: Context): Found;
  memberOf(owner: Found, name: string): Found;
  /** What the file of an object assigns to one of its members after making it. */
  attachedTo(owner: Origin, name: string): Found;
}
