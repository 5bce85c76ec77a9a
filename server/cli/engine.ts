import { setFlagsFromString } from "node:v8";
import { runInThisContext } from "node:vm";

/** Half of the 8 MB that Linux and macOS give a process. */
const STACK_KB = 4096;

export function tuneEngine(): void {
  // The checker follows a chain of imports by recursion, and the default stack ends at a few hundred modules.
  if (process.platform !== "win32") setFlagsFromString(`--stack-size=${STACK_KB}`);
  // Start-up fills the young generation at once, and growing it in small steps costs a collection each time.
  setFlagsFromString("--semi-space-growth-factor=16");
  // The new limit takes effect when the engine is next entered.
  runInThisContext("");
}
