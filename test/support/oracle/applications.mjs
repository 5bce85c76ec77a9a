// Packages that are written as applications are, in TSX. Only the full oracle uses them, and it installs them first.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { ROOT, install } from "../../../scripts/setup.mjs";
import { IS_EXHAUSTIVE, link, temporaryFolder, tsconfig, writeFiles } from "../files.mjs";

const FOLDER = join(ROOT, "test/oracle/applications");

/** How much of its inputs a comparison tries. */
export const SHARE = IS_EXHAUSTIVE ? Number(process.env.ORACLE_SHARE ?? 1) : 0.02;
export const APPLICATIONS = IS_EXHAUSTIVE ? ["ra-ui-materialui", "tldraw"] : [];

export function installedWithApplications(name = "") {
  install(FOLDER);
  return join(FOLDER, "node_modules", name);
}

/** A project with the package's sources in `src`, and its dependencies installed. Returns the root. */
export function layOutApplication(name) {
  const root = temporaryFolder();
  const filter = (path) => !/\.(spec|test|stories)\.tsx?$|[\\/]test$/.test(path);
  cpSync(join(installedWithApplications(name), "src"), join(root, "src"), { recursive: true, filter });
  writeFiles(root, {
    "tsconfig.json": tsconfig({ jsx: "react-jsx", lib: ["es2023", "dom"], types: [], allowJs: false }),
    node_modules: link(installedWithApplications()),
  });
  return root;
}
