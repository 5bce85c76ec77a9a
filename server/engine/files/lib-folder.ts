// The build replaces this file, since the bundle has its own copy of the library.
import { dirname, join } from "node:path";

export function pathOfLib(name: string): string {
  return join(dirname(require.resolve("typescript")), name);
}

/** The build makes it. */
export const WEB_DEFAULTS_PATH = join(__dirname, "../../../dist/lib/web-defaults.json");
