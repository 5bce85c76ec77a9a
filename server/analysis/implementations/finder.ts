import type { ts } from "../../engine/syntax/compiler";
import type { Attachment } from "./assignments";
import type { Modules } from "./modules/modules";
import type { CallContext, Origin, Resolution } from "./resolution";

/** Finds where a value is written. The rules in this folder call each other through this, which keeps the budget. */
export interface Finder {
  readonly modules: Modules;
  valueOf(node: ts.Node | undefined, context?: CallContext): Resolution;
  memberOf(owner: Resolution, name: string): Resolution;
  /** What a call of the value runs. Of `Object.assign(f, { a })`, that is `f`. */
  callablesIn(resolution: Resolution): Resolution;
  /** What is assigned to a member of an object after the object is made. */
  attachedTo(owner: Origin, name: string, counts?: (attachment: Attachment) => boolean): Resolution;
}
