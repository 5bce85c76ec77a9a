import type { ts } from "../../engine/syntax/compiler";
import type { CallContext, Resolution, Origin } from "./resolution";
import type { Modules } from "./modules/modules";

/** Finds where a value is written, whatever the order in which the code runs. Its parts call back through this. */
export interface Finder {
  readonly modules: Modules;
  valueOf(node: ts.Node | undefined, context?: CallContext): Resolution;
  memberOf(owner: Resolution, name: string): Resolution;
  /** What the file of an object assigns to one of its members after making it. */
  attachedTo(owner: Origin, name: string): Resolution;
}
