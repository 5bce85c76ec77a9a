// The build replaces this file, since the bundle has its own copy of the library.
import { dirname, join } from "node:path";

export function pathOfLib(name: string): string {
  return join(dirname(require.resolve("typescript")), name);
}
