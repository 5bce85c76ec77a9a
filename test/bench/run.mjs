// Usage: run.mjs [viem] [webpack] [rxjs] [mongodb] [effect] [three] [tags] [templates] [vuetify] [packages] [held-out] [2000]
// [20000] [census] [commands-NAME] [requests-rxjs] [requests-webpack] [keys] [lists].
// Prints Markdown tables, with each target marked as met or missed.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT, fail, install, installAndBuild } from "../../scripts/setup.mjs";
import { CODE_BASES } from "./code-bases.mjs";
import { figure, median, printHead, printRow, quantile, ratioText, verdict } from "./tables.mjs";

const PEERS = join(ROOT, "test/bench");
installAndBuild();
install(PEERS);
const { measure, measureConfiguring, measureGrowth } = await import("./measure.mjs");
const { addConfigurablePackage, syntheticScenario } = await import("./synthetic.mjs");
const { compareOnRealCode, printRealCode } = await import("./real-code.mjs");
const { compareOnTags } = await import("./tags.mjs");
const { compareOnTemplates } = await import("./templates.mjs");
const { compareOnPackages, measureHeldOutShare } = await import("./popular.mjs");
const { takeCensus } = await import("./census/census.mjs");
const { COMMAND_BASES, compareCommands, measureManyKeys, printCommandTargets } =
  await import("./features/commands.mjs");
const { compareRequests, measureLongLists } = await import("./features/requests.mjs");
const { default: nativeExecutable } = await import(
  pathToFileURL(join(PEERS, "node_modules/typescript-native/lib/getExePath.js"))
);

const fromTypeScript = { described: /topic/, undescribed: /"signatures":\[\{/ };
const SERVERS = {
  ours: { described: /retries/, undescribed: /^null$/ },
  "TypeScript 7": {
    ...fromTypeScript,
    initializationOptions: { disableAutomaticTypingAcquisition: true },
    command: [await locateNative(), "--lsp", "--stdio"],
  },
  tsserver: {
    ...fromTypeScript,
    command: [process.execPath, join(PEERS, "node_modules/typescript-language-server/lib/cli.mjs"), "--stdio"],
    // Its syntax server would answer sooner, but without types.
    initializationOptions: {
      disableAutomaticTypingAcquisition: true,
      tsserver: { path: join(PEERS, "node_modules/typescript/lib"), useSyntaxServer: "never" },
    },
  },
};
const MEASURES = {
  first: "Start to first right answer, ms",
  keystroke: "Keystroke to help, described call, ms",
  undescribed: "Keystroke to answer, undescribed call, ms",
  hover: "Hover after an edit, ms",
  newCall: "First help on a newly typed call, ms",
  memory: "Resident memory, MB",
};
/** `targets` are the most that ours may be, as a ratio to TypeScript 7. */
const SCENARIOS = {
  2000: {
    make: (root) => syntheticScenario(root, 2000),
    starts: 5,
    targets: { first: 1, keystroke: 0.25, undescribed: 0.15, hover: 0.15, newCall: 0.5, memory: 0.5 },
  },
  20000: { make: (root) => syntheticScenario(root, 20_000), starts: 1, targets: { first: 0.25 }, without: "tsserver" },
};

async function locateNative() {
  const [fs, module, path, url] = await Promise.all(
    ["fs", "module", "path", "url"].map((name) => import(`node:${name}`)),
  );
  return nativeExecutable({ fs, module, path, url });
}

/** The servers take turns, so that a slow spell of the machine falls on them all. */
async function compare(name, { starts, targets, without }, scenario) {
  const servers = Object.keys(SERVERS).filter((server) => server !== without);
  const runs = Object.fromEntries(servers.map((server) => [server, []]));
  for (let start = 0; start < starts; start++)
    for (const server of servers) runs[server].push(await measure(SERVERS[server], scenario));
  const samples = (server, key) => runs[server].flatMap((run) => run[key]);

  printHead(`${name} modules: median (p95)`, "Measure", ...servers, "Ratio to TypeScript 7", "Target");
  for (const [key, title] of Object.entries(MEASURES)) {
    const cells = servers.map(
      (server) => `${figure(median(samples(server, key)))} (${figure(quantile(samples(server, key), 0.95))})`,
    );
    const ratio = median(samples("ours", key)) / median(samples("TypeScript 7", key));
    printRow(title, ...cells, ratioText(ratio), verdict(ratio, targets[key]));
  }
  return (key) => median(samples("ours", key));
}

const ON_REAL_CODE = {
  ...Object.fromEntries(Object.keys(CODE_BASES).map((name) => [name, compareOnRealCode.bind(null, name)])),
  tags: compareOnTags,
  templates: compareOnTemplates.bind(null, "element-plus"),
  vuetify: compareOnTemplates.bind(null, "vuetify/components"),
  packages: compareOnPackages,
  "held-out": measureHeldOutShare,
  census: takeCensus,
  ...Object.fromEntries(COMMAND_BASES.map((name) => [`commands-${name}`, compareCommands.bind(null, name)])),
  ...Object.fromEntries(["rxjs", "webpack"].map((name) => [`requests-${name}`, compareRequests.bind(null, name)])),
  keys: measureManyKeys,
  lists: measureLongLists,
};
const NAMES = [...Object.keys(ON_REAL_CODE), ...Object.keys(SCENARIOS)];
const chosen = process.argv.length > 2 ? process.argv.slice(2) : NAMES;
const ours = {};
console.log(`${cpus().length} cores, ${cpus()[0].model}, Node ${process.version}`);
for (const name of chosen) {
  if (!NAMES.includes(name)) fail(`Choose from: ${NAMES.join(", ")}.`, 2);
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "describe-docs-bench-")));
  // Each scenario starts with no cache, and leaves the user's own alone.
  process.env.XDG_CACHE_HOME = join(folder, "cache");
  try {
    if (ON_REAL_CODE[name]) {
      await ON_REAL_CODE[name](folder, SERVERS.ours, SERVERS["TypeScript 7"]);
      continue;
    }
    const root = join(folder, "project");
    mkdirSync(join(root, "node_modules"), { recursive: true });
    symlinkSync(ROOT, join(root, "node_modules/describe-docs"));
    const scenario = SCENARIOS[name].make(root);
    ours[name] = await compare(name, SCENARIOS[name], scenario);
    if (name === "2000") {
      const start = performance.now();
      execFileSync(process.execPath, [join(ROOT, "dist/cli.js"), "check"], { cwd: root, stdio: "ignore" });
      console.log(`\n\`describe-docs check\` takes ${figure((performance.now() - start) / 1000)} s.`);
      const { edits, files } = await measureGrowth(SERVERS.ours, scenario);
      console.log(
        `\nOur memory at each quarter, MB: ${edits.map(figure).join(", ")} over 2,000 edits; then ${files.map(figure).join(", ")} over 500 files.`,
      );
    }
    const configuring = await measureConfiguring(SERVERS.ours, addConfigurablePackage(root, Number(name)));
    console.log(`\nA hover after another file configures its package takes ${figure(median(configuring))} ms.`);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
printRealCode();
printCommandTargets();
if (ours[20000]) console.log(`\nOur memory at 20,000 modules, against ${verdict(ours[20000]("memory"), 400)}`);
for (const key of ours[2000] && ours[20000] ? ["keystroke", "undescribed"] : []) {
  const growth = ours[20000](key) / ours[2000](key);
  console.log(`${MEASURES[key]}: ${growth.toFixed(2)} times our figure at 2,000, against ${verdict(growth, 2)}`);
}
