// Published libraries of Vue and Svelte components. `npm test` has two, and the full oracle installs four more.
import { join } from "node:path";
import { globSync } from "glob";
import { ROOT, install } from "../../../scripts/setup.mjs";
import { IS_EXHAUSTIVE } from "../files.mjs";
import { shuffled } from "./half-typed-calls.mjs";

const [AT_HAND, MORE] = ["test/components", "test/oracle/templates"].map((folder) => join(ROOT, folder));
const vue = (specifier, home) => ({ specifier, home, framework: "vue" });

export const COMPONENT_LIBRARIES = [
  { specifier: "bits-ui", home: AT_HAND, framework: "svelte" },
  vue("reka-ui", AT_HAND),
  ...(IS_EXHAUSTIVE ? ["element-plus", "naive-ui", "primevue", "vuetify/components"] : []).map((each) =>
    vue(each, MORE),
  ),
];

export function packagesOf({ home }) {
  install(home);
  return join(home, "node_modules");
}

/** The `.vue` or `.svelte` files that a library ships. */
export function componentFilesOf(library) {
  const cwd = join(packagesOf(library), library.specifier.split("/")[0]);
  return globSync(`**/*.${library.framework}`, { cwd, absolute: true, ignore: "node_modules/**" }).sort();
}

export function sampleOf(items, size) {
  return IS_EXHAUSTIVE ? items : shuffled(items).slice(0, size);
}
