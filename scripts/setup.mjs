// What the other scripts need before they can start. It uses only Node, since it runs before anything is installed.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, statSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = dirname(dirname(fileURLToPath(import.meta.url)));
const { name, version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
export const VSIX = join(ROOT, `${name}-${version}.vsix`);

/** Runs a command to its end, and exits with its status if it fails. */
export function run(command, args, options = {}) {
  // On Windows, npm and code are batch files.
  const shell = process.platform === "win32" && command !== process.execPath;
  const quoted = shell ? args.map((arg) => `"${arg}"`) : args;
  const { status, error } = spawnSync(command, quoted, { cwd: ROOT, stdio: "inherit", shell, ...options });
  if (status !== 0) fail(`${[command, ...args].join(" ")} failed${error ? `: ${error.message}` : "."}`, status ?? 1);
}

export function fail(message, status = 1) {
  console.error(message);
  process.exit(status);
}

export function findOnPath(...names) {
  const endings = process.platform === "win32" ? [".exe", ".cmd"] : [""];
  const folders = (process.env.PATH ?? "").split(delimiter);
  const paths = names.flatMap((name) => folders.flatMap((folder) => endings.map((end) => join(folder, name + end))));
  return paths.find((path) => existsSync(path));
}

/** Installs a folder's locked dependencies, unless that has been done since its lock file changed. */
export function install(folder = ROOT) {
  const modified = (path) => statSync(join(folder, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (modified("node_modules/.package-lock.json") >= modified("package-lock.json")) return;
  run("npm", ["ci", "--ignore-scripts", "--include=dev"], { cwd: folder });
}

export function installAndBuild() {
  install();
  run(process.execPath, ["scripts/build.mjs"]);
}

/** Does nothing where that is not possible, so the caller must look for what it needs afterwards. */
export function installDebianPackages(...packages) {
  if (!findOnPath("apt-get")) return;
  console.log(`Installing ${packages.join(" and ")}, once.`);
  const asRoot = process.getuid?.() === 0 ? [] : ["sudo", "--non-interactive"];
  for (const step of [["update"], ["install", "--yes", "--no-install-recommends", ...packages]]) {
    // A machine that has just started may be running its own upgrades.
    const [command, ...args] = [...asRoot, "apt-get", "-o", "DPkg::Lock::Timeout=300", ...step];
    spawnSync(command, args, { stdio: "ignore", env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } });
  }
}

/** Finds a program, installing Debian's package of it where that is possible. */
export function requireProgram(names, debianPackage) {
  if (!findOnPath(...names)) installDebianPackages(debianPackage);
  return (
    findOnPath(...names) ?? fail(`Install ${debianPackage}, so that ${names[0]} is on the PATH, and run this again.`)
  );
}

export function requireChromium() {
  return process.env.CHROMIUM_PATH ?? requireProgram(["chromium", "chromium-browser", "google-chrome"], "chromium");
}
