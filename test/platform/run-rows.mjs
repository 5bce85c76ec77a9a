// Usage: run-rows.mjs TABLE-AS-JSON
// Runs each row with this Node, and prints those that fail as JSON. It needs no package, so any Node can run it.
import { isDeepStrictEqual } from "node:util";
import { OBSERVERS } from "./observers.mjs";

// A mode would otherwise be told apart only where the mask lets it through.
process.umask(0);
const failures = [];
for (const [callee, texts] of Object.entries(JSON.parse(process.argv[2]))) {
  const [observe, others] = OBSERVERS[callee];
  const plain = await observe({});
  for (const [key, text] of Object.entries(texts)) {
    const [other, beside] = Array.isArray(others[key]) ? others[key] : [others[key]];
    const leftOut = beside ? await observe({ ...beside }) : plain;
    const isSameWith = async (value) => isDeepStrictEqual(await observe({ ...beside, [key]: value }), leftOut);
    if (!(await isSameWith(new Function(`return ${text}`)()))) failures.push(`${callee}: ${key} is not ${text}`);
    if (await isSameWith(other)) failures.push(`${callee}: ${key} makes no difference`);
  }
}
console.log(JSON.stringify(failures));
