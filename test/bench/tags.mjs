// Hovers on JSX tags, in the sources of a component library that is built on MUI.
import { cpSync, readFileSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { ROOT, install } from "../../scripts/setup.mjs";
import { CAPABILITIES, startClient } from "../support/lsp.mjs";
import { pickFrom } from "./replay.mjs";
import { median, printComparison, quantile, verdict } from "./tables.mjs";
import { cpuSeconds, residentMb } from "./usage.mjs";

const APPLICATIONS = join(ROOT, "test/oracle/applications");
const NAME = "ra-ui-materialui";
const FILES = 25;
const TAGS_PER_FILE = 4;
const HOVER_DELAY_MS = 300;
const OPTIONS = { strict: true, target: "es2022", module: "preserve", jsx: "react-jsx", skipLibCheck: true, types: [] };
/** After an edit, TypeScript would otherwise index MUI's icons in the background, which slows its hovers. */
const NO_AUTO_IMPORTS = { suggest: { autoImports: false } };
const SETTINGS = { "js/ts": NO_AUTO_IMPORTS, typescript: NO_AUTO_IMPORTS };
const ASKING_FOR_SETTINGS = { ...CAPABILITIES, workspace: { ...CAPABILITIES.workspace, configuration: true } };
const MEASURES = {
  first: ["First hover on a tag, ms", ({ first }) => median(first)],
  slowFirst: ["First hover on a tag, 95th percentile, ms", ({ first }) => quantile(first, 0.95)],
  edited: ["Hover on a tag after an edit, ms", ({ edited }) => median(edited)],
  cpu: ["CPU for the first hovers, s", ({ cpu }) => cpu],
  memory: ["Memory after them, MB", ({ memory }) => memory],
};

export async function compareOnTags(folder, ours, peer) {
  install(APPLICATIONS);
  const root = join(folder, NAME);
  const filter = (path) => !/\.(spec|stories)\.tsx?$/.test(path);
  cpSync(join(APPLICATIONS, "node_modules", NAME, "src"), join(root, "src"), { recursive: true, filter });
  symlinkSync(join(APPLICATIONS, "node_modules"), join(folder, "node_modules"), "junction");
  writeFileSync(join(root, "tsconfig.json"), JSON.stringify({ compilerOptions: OPTIONS }));
  writeFileSync(join(root, "package.json"), "{}");
  const visits = planHovers(join(root, "src"));
  const [mine, theirs] = [await hoverOver(ours, root, visits), await hoverOver(peer, root, visits)];
  printComparison(`Tags in ${NAME}`, MEASURES, mine, theirs, { edited: 1 });
  const slow = quantile(mine.first, 0.95);
  console.log(`\nOur 95th percentile of first hovers, against the editor's delay of ${verdict(slow, HOVER_DELAY_MS)}`);
  console.log(
    `\nOf ${mine.first.length} tags, we had a hover for ${mine.answered} and TypeScript for ${theirs.answered}.`,
  );
}

/** Elements such as `<div>` are among the tags, as often as the code has them. */
function planHovers(folder) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".tsx"));
  const visits = names.sort().flatMap((name) => {
    const path = join(folder, name);
    const text = readFileSync(path, "utf8");
    const offsets = [];
    const visit = (node) => {
      if (ts.isJsxOpeningLikeElement(node)) offsets.push(node.tagName.end - 1);
      ts.forEachChild(node, visit);
    };
    visit(ts.createSourceFile(path, text, ts.ScriptTarget.Latest));
    return offsets.length < TAGS_PER_FILE ? [] : { path, text, offsets: pickFrom(offsets, TAGS_PER_FILE) };
  });
  return pickFrom(visits, FILES);
}

/** A hover on no tag comes before them all, and waits for the server to start. */
async function hoverOver(server, root, visits) {
  const client = await startClient(root, { ...server, settings: SETTINGS, capabilities: ASKING_FOR_SETTINGS });
  const seen = { first: [], edited: [], answered: 0 };
  const timed = async (samples, ...place) => {
    const start = performance.now();
    const answer = await client.at("hover", ...place);
    samples.push(performance.now() - start);
    return answer;
  };
  try {
    for (const { path, text, offsets } of visits) {
      client.put(path, text, "typescriptreact");
      if (seen.first.length === 0) await client.at("hover", path, text, 0);
      for (const offset of offsets) if (await timed(seen.first, path, text, offset)) seen.answered++;
    }
    const usage = { cpu: cpuSeconds(client.pid), memory: residentMb(client.pid) };
    for (const { path, text, offsets } of visits) {
      for (const offset of offsets) {
        const edited = `${text.slice(0, offset + 1)} ${text.slice(offset + 1)}`;
        client.put(path, edited);
        await timed(seen.edited, path, edited, offset);
      }
    }
    return { ...seen, ...usage };
  } finally {
    client.stop();
  }
}
