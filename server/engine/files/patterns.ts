import { resolve } from "node:path";
import { globSync, hasMagic } from "glob";
import { kindOf } from "./disk";
import { normalize } from "./paths";

/**
 * What a pattern such as `dist/*.d.ts` matches, sorted, or `undefined` if it is not a pattern. As much of it as exists
 * on disk is taken literally, since `app/[id]` is a common name for a folder.
 */
export function matchesOf(given: string): string[] | undefined {
  const segments = normalize(given).split("/");
  const pathTo = (count: number): string => (count === 0 ? "." : `${segments.slice(0, count).join("/")}/`);
  let literal = segments.length - 1;
  while (literal > 0 && kindOf(pathTo(literal)) !== "directory") literal--;
  const pattern = segments.slice(literal).join("/");
  if (kindOf(given) || !hasMagic(pattern, { magicalBraces: true })) return undefined;
  const ignore = pattern.includes("node_modules") ? [] : ["**/node_modules/**"];
  return globSync(pattern, { cwd: resolve(pathTo(literal)), absolute: true, ignore }).sort();
}
