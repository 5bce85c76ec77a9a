// Each command on a code base, beside the tool that its user runs anyway.
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, install } from "../../../scripts/setup.mjs";
import { CLI } from "../../support/lsp.mjs";
import { setUp } from "../code-bases.mjs";
import { figure, printHead, printRow, ratioText, verdict } from "../tables.mjs";

const TSC = join(import.meta.dirname, "../node_modules/typescript/bin/tsc");
const TOOLCHAINS = join(ROOT, "test/toolchains");
const EMIT = ["--noEmit", "false", "--declaration", "--emitDeclarationOnly", "--noCheck", "--outDir", "../types"];

/** The targets were set for the first four. Nothing was tuned on the others. */
const JUDGED = ["mongodb", "ethers", "three", "viem"];
export const COMMAND_BASES = [...JUDGED, "rxjs", "webpack"];
/** TypeDoc takes many minutes on the larger ones. */
const WITH_TYPEDOC = ["mongodb", "rxjs"];
/** The most that the geometric mean of the ratios may be. */
const TARGETS = { "check --warn stale-default": 0.4, "export --all": 1.5 };
const ratiosByName = new Map();

/** `expected` must match what it prints, so that a run which did nothing cannot win. */
function usageOf(cwd, script, args, expected = /(?:)/) {
  const file = join(cwd, "../usage.json");
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ["--max-old-space-size=6000", "--require", join(import.meta.dirname, "report-usage.cjs"), script, ...args],
    { cwd, encoding: "utf8", maxBuffer: 2 ** 30, env: { ...process.env, USAGE_FILE: file } },
  );
  if (status === null || !expected.test(stdout + stderr))
    throw new Error(`${args.join(" ")} did not print ${expected}: ${stderr.slice(-500)}`);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(readFileSync(file, "utf8"));
  const passedOver = stderr.match(/^Passed over/gm)?.length ?? 0;
  return { cpu: (userCPUTime + systemCPUTime) / 1e6, memory: maxRSS / 1024, passedOver, stdout };
}

export function compareCommands(name, folder) {
  const { root, edited } = setUp(name, folder);
  const ours = (args, expected) => usageOf(root, CLI, args, expected);
  const installed = join(folder, "node_modules", name);
  const tsc = usageOf(root, TSC, ["--noEmit"]);
  const all = ours(["export", "--all", "--format", "json"], /"signature"/);
  const [{ name: first }] = JSON.parse(all.stdout).callables;
  const runs = {
    check: ours(["check"], /findings? in \d+ files/),
    "check --warn stale-default": ours(["check", "--warn", "stale-default"], /findings? in \d+ files/),
    export: ours(["export", "--format", "json"], /"callables"/),
    "export --all": all,
    "show --all NAME": ours(["show", "--all", first], /ARGUMENTS|PROPS/),
    lock: ours(["lock"], /lock\.json/),
    "annotate --defaults": annotated(root),
    // three's declarations are another package.
    ...(name !== "three" && {
      "show --from": usageOf(edited, CLI, ["show", "--from", installed], /\(/),
      diff: ours(["diff", installed, installed], /ompared/),
    }),
  };

  printHead(`Commands on ${name}`, "Command", "CPU, s", "Ratio to tsc", "Peak memory, MB", "Passed over");
  const print = (title, { cpu, memory, passedOver }) =>
    printRow(`\`${title}\``, figure(cpu), ratioText(cpu / tsc.cpu), figure(memory), passedOver || "");
  print("tsc --noEmit", tsc);
  if (WITH_TYPEDOC.includes(name)) print("typedoc --json", typeDoc(root, edited));
  for (const [title, run] of Object.entries(runs)) print(title, run);
  ratiosByName.set(name, (title) => runs[title].cpu / tsc.cpu);
}

function annotated(root) {
  usageOf(root, TSC, EMIT);
  const config = { extends: "./tsconfig.json", compilerOptions: { outDir: "../types" } };
  writeFileSync(join(root, "tsconfig.types.json"), JSON.stringify(config));
  return usageOf(root, CLI, ["annotate", "--defaults", "--project", "tsconfig.types.json"], /Changed \d+ of [1-9]/);
}

function typeDoc(root, sources) {
  install(TOOLCHAINS);
  const args = ["--entryPointStrategy", "expand", sources, "--skipErrorChecking", "--json", "../reference.json"];
  return usageOf(root, join(TOOLCHAINS, "node_modules/typedoc/dist/cli.js"), args, /json generated/);
}

/** The mean needs all four code bases that are judged. */
export function printCommandTargets() {
  if (!JUDGED.every((name) => ratiosByName.has(name))) return;
  printHead("Commands: CPU as a ratio to tsc", "Command", ...JUDGED, "Mean", "Target");
  for (const [title, target] of Object.entries(TARGETS)) {
    const ratios = JUDGED.map((name) => ratiosByName.get(name)(title));
    const mean = ratios.reduce((a, b) => a * b) ** (1 / ratios.length);
    printRow(`\`${title}\``, ...ratios.map(ratioText), ratioText(mean), verdict(mean, target));
  }
}

/** `annotate --defaults` on one type with more and more keys. */
export function measureManyKeys(folder) {
  printHead("`annotate --defaults` on one type", "Keys", "CPU, s", "For each key, ms", "Keys written");
  for (const count of [1000, 2000, 5000]) {
    const root = join(folder, `keys${count}`);
    const keys = Array.from({ length: count }, (_, index) => `key${index}`);
    mkdirSync(root);
    const compilerOptions = { strict: true, declaration: true, lib: ["es2022"], types: [], outDir: "out" };
    writeFileSync(join(root, "tsconfig.json"), JSON.stringify({ compilerOptions }));
    writeFileSync(
      join(root, "index.ts"),
      `export interface Options {\n${keys.map((key) => `  ${key}?: number;\n`).join("")}}
export function tune({ ${keys.map((key, index) => `${key} = ${index + 1}`).join(", ")} }: Options) {}\n`,
    );
    usageOf(root, TSC, []);
    const { cpu, stdout } = usageOf(root, CLI, ["annotate", "--defaults"], /Changed 1 of 1/);
    printRow(count, figure(cpu), figure((cpu * 1000) / count), /(\d+) keys?/.exec(stdout)[1]);
  }
}
