// The sources of effect, with a few described classes added. The open file is one of its own modules.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../scripts/setup.mjs";
import { ROUNDS } from "./measure.mjs";
import { service, write, writeConfig } from "./synthetic.mjs";

export function realScenario(root, file = "src/internal/cache.ts") {
  cpSync(join(ROOT, "node_modules/effect/src"), join(root, "src"), { recursive: true });
  for (let round = 0; round <= ROUNDS; round++) write(root, `src/service${round}.ts`, service(round * 10));
  writeConfig(root);
  const path = join(root, file);
  const text = `${readFileSync(path, "utf8")}
import { Service0 } from "../service0.js";
const described = new Service0();
described.send("news", "hello", 5, "urgent");
`;
  write(root, file, text);
  const newCall = (round) =>
    `import { Service${round * 10} } from "../service${round}.js";\nnew Service${round * 10}().send("news", "hello", `;
  return { root, path, text, undescribed: "core.exitSucceed", newCall };
}
