// Small packages, in any number of versions.

/** The files of a package in `folder`. Without `types`, it is plain JavaScript. */
export const packageIn = (folder, version, { code, types, manifest }) => ({
  [`${folder}/package.json`]: JSON.stringify({ name: "post", version, type: "module", main: "index.js", ...manifest }),
  [`${folder}/index.js`]: code,
  [`${folder}/index.d.ts`]: types ?? null,
});

const POST_TYPES = `export interface Options { tries?: number; mode?: string; retry?: { limit?: number };
/** @default VOLUME */
volume?: number }
export function send(to: string, options?: Options): void;
export function pad(text: string, fill?: string, gap?: number): void;
export function ping(): void;
export function ping(options: Options): void;
export class Client { constructor(options?: Options); close(force?: boolean): void }
export function Badge(props: Options): null;
export default function post(options?: Options): void;`;

/** A package in which `tries`, `mode`, `retry.limit`, `gap`, `force` and `volume` all change with the major version. */
export function post(major, folder = "node_modules/post") {
  const pick = (first, later) => (major === 1 ? first : later);
  const options = `{ tries = ${3 ** major}, mode = "${pick("slow", "fast")}", retry: { limit = ${major} } = {}, volume } = {}`;
  const code = `export function send(to, ${options}) {}
export function pad(text, fill = " ", gap = ${major}) {}
export function ping(${options}) {}
export class Client { constructor(${options}) {} close(force = ${pick(false, true)}) {} }
export function Badge(${options}) { return null; }
export default function post(${options}) {}`;
  return packageIn(folder, `${major}.0.0`, { code, types: POST_TYPES.replace("VOLUME", `${6 + major}`) });
}
