// Inside the server every path is absolute, has forward slashes, and has any drive letter in lower case.
import { posix } from "node:path";

export const SOURCE_EXTENSIONS = [".ts", ".tsx", ".mts", ".cts", ".js", ".jsx", ".mjs", ".cjs", ".vue", ".svelte"];

export function normalize(path: string): string {
  const slashed = process.platform === "win32" ? path.replaceAll("\\", "/") : path;
  return slashed.replace(/^[A-Z](?=:)/, (drive) => drive.toLowerCase()).replace(/(?<=[^:/])\/+$/, "");
}

export function join(directory: string, name: string): string {
  // The second slash of a network path (`//host/share`) is part of it.
  return (directory.startsWith("//") ? "/" : "") + posix.join(directory, name);
}

export function parentOf(path: string): string {
  if (path.startsWith("//") && volumeOf(path) === path) return path;
  return /^[a-z]:(\/[^/]*)?$/.test(path) ? `${path.slice(0, 2)}/` : posix.dirname(path);
}

export function baseNameOf(path: string): string {
  return posix.basename(path);
}

/** No relative path leads to another drive or share, so one that is there stays as it is. */
export function relative(directory: string, path: string): string {
  return volumeOf(directory) === volumeOf(path) ? posix.relative(`/${directory}`, `/${path}`) : path;
}

function volumeOf(path: string): string | undefined {
  return /^([a-z]:|\/\/[^/]+\/[^/]+)/.exec(path)?.[0];
}

/** One form for all the spellings that Windows or macOS take for one name. */
export function folded(path: string): string {
  return path.normalize().toLowerCase();
}

/** The directories that hold `path`, nearest first. */
export function* ancestorsOf(path: string): Generator<string> {
  for (let parent = parentOf(path); parent !== path; path = parent, parent = parentOf(path)) yield parent;
}

export function isWithin(directory: string, path: string): boolean {
  return path === directory || path.startsWith(directory.endsWith("/") ? directory : `${directory}/`);
}

export function isSource(path: string): boolean {
  return /\.([cm]?[jt]s|[jt]sx|vue|svelte)$/.test(path);
}

export function isComponentFile(path: string): boolean {
  return /\.(vue|svelte)$/.test(path);
}

export function isJavaScript(path: string): boolean {
  return /\.([cm]?js|jsx)$/.test(path);
}

export function isDeclarationFile(path: string): boolean {
  return /\.d\.[cm]?ts$/.test(path);
}

export function isDependency(path: string): boolean {
  return path.includes("/node_modules/");
}

export function isAbsolute(path: string): boolean {
  return /^(\/|[a-z]:[\\/])/i.test(path);
}

export function isRelative(specifier: string): boolean {
  return /^\.\.?([\\/]|$)/.test(specifier);
}

/** Whether a `declare module` could answer for an import. Only a pattern, such as `*.css`, can for a relative one. */
export function mayBeAmbientModule(specifier: string): boolean {
  return !isRelative(specifier) || !/[\\/][^.\\/]*(\.[cm]?[jt]sx?)?$/.test(specifier);
}

/** Where a path leads that is written in a file of `directory`. As for the compiler, either slash will do anywhere. */
export function resolveWritten(directory: string, written: string): string {
  const slashed = written.replaceAll("\\", "/");
  return isAbsolute(slashed) ? normalize(slashed) : join(directory, slashed);
}

/** The package that a file was installed with, or else its scope. A package's `@types` count as that package. */
export function installedNameOf(path: string): string | undefined {
  return /^.*\/node_modules\/(?:@types\/)?([^/]+)/.exec(path)?.[1];
}
