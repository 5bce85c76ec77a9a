// Opens the example workspace in a real editor with the extension loaded.
import { join } from "node:path";
import { addressOf, startCodeServer } from "./code-server.mjs";
import { DEVELOPMENT_PATH } from "./extension-files.mjs";
import { ROOT, VSIX, findOnPath, installAndBuild, run } from "./setup.mjs";

const example = join(ROOT, "example");
const firstFile = join(example, "src/main.ts");

if (findOnPath("code")) {
  installAndBuild();
  run("code", ["--new-window", `--extensionDevelopmentPath=${DEVELOPMENT_PATH}`, example, firstFile]);
} else {
  run(process.execPath, ["scripts/package.mjs"], { stdio: ["ignore", "ignore", "inherit"] });
  const { origin, password, exited } = await startCodeServer({
    vsix: VSIX,
    args: ["--disable-workspace-trust", example],
  });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => process.exit());
  console.log(`\nOpen ${addressOf(origin, example, firstFile)}\nPassword: ${password}\nPress Ctrl+C to stop.`);
  await exited;
}
