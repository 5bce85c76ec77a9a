// describe-docs.lock.json, which is a stored format. test/cli/fixtures has a file of each version.
import { compareText, constantSpelled, isPrimitive } from "../../analysis/api";
import { groupedBy } from "../../engine/collections/maps";
import { ts } from "../../engine/syntax/compiler";
import { type Edit, rangeBetween } from "../../engine/syntax/ranges";
import type { Stated } from "./default-table";

export const LOCK_NAME = "describe-docs.lock.json";
const FORMAT_VERSION = 1;
/** The folder of the lock itself, among those in `usedBy`. */
export const HERE = ".";

/** What the project leaves to one version of one package. */
export interface LockedVersion {
  package: string;
  version: string;
  /** The folders of the project's own packages that use it. They tell a monorepo's two versions from an upgrade. */
  usedBy: Set<string>;
  /** By export, and then by the name of each default. */
  exports: Map<string, Map<string, Stated>>;
}

export type Lock = LockedVersion[];

class Damage extends Error {}

/** A string is why it cannot be used, to follow the file's name. */
export function parseLock(text: string): Lock | string {
  if (/^(<{7}|={7}|>{7})/m.test(text)) return "has merge conflicts";
  try {
    const { formatVersion, packages } = Object.fromEntries(entriesOf(JSON.parse(text), "the whole"));
    if (typeof formatVersion === "number" && formatVersion > FORMAT_VERSION)
      return `is of format ${formatVersion}, which needs a later version of describe-docs`;
    if (formatVersion !== FORMAT_VERSION) throw new Damage("it has no formatVersion that is known");
    return entriesOf(packages, "packages").flatMap(([name, versions]) =>
      entriesOf(versions, name).map(([version, record]) => lockedVersionOf(name, version, record)),
    );
  } catch (error) {
    if (error instanceof Damage || error instanceof SyntaxError) return `is damaged: ${error.message}`;
    throw error;
  }
}

function lockedVersionOf(name: string, version: string, record: unknown): LockedVersion {
  const where = `${name} ${version}`;
  const { usedBy = [HERE], exports } = Object.fromEntries(entriesOf(record, where));
  if (!Array.isArray(usedBy) || usedBy.some((each) => typeof each !== "string"))
    throw new Damage(`usedBy of ${where} is no list of folders`);
  const tables = entriesOf(exports, `exports of ${where}`).map(([exported, table]) => {
    const defaults = entriesOf(table, `${exported} of ${where}`);
    return [exported, new Map(defaults.map(([key, stated]) => [key, statedOf(stated, `${key} of ${where}`)]))] as const;
  });
  return { package: name, version, usedBy: new Set(usedBy as string[]), exports: new Map(tables) };
}

/** A quick fix writes these values into code, so nothing but a constant passes. */
function statedOf(value: unknown, where: string): Stated {
  const entries = entriesOf(value, where).filter(([key]) => key === "code" || key === "comment");
  const spelled = entries.map(([key, text]) => {
    const constant = typeof text === "string" ? constantSpelled(text) : undefined;
    if (constant === undefined || !isPrimitive(constant)) throw new Damage(`${where} is no constant`);
    return [key, typeof constant === "string" ? JSON.stringify(constant) : String(constant)];
  });
  return Object.fromEntries(spelled) as Stated;
}

function entriesOf(value: unknown, where: string): [string, unknown][] {
  if (typeof value !== "object" || !value || Array.isArray(value)) throw new Damage(`${where} is no object`);
  return Object.entries(value);
}

/** Sorted, with a line for each default. */
export function lockText(lock: Lock): string {
  const sorted = <Value>(map: Iterable<readonly [string, Value]>, write: (value: Value) => string): string =>
    objectText([...map].sort(([a], [b]) => compareText(a, b)).map(([key, value]) => [key, write(value)]));
  const versionText = ({ usedBy, exports }: LockedVersion): string => {
    const folders = JSON.stringify([...usedBy].sort(compareText)).replaceAll('","', '", "');
    const users = usedBy.size === 1 && usedBy.has(HERE) ? [] : [["usedBy", folders] as const];
    return objectText([...users, ["exports", sorted(exports, (table) => sorted(table, statedText))]]);
  };
  const packages = sorted(
    groupedBy(lock, (each) => each.package),
    (versions) =>
      sorted(
        versions.map((each) => [each.version, each] as const),
        versionText,
      ),
  );
  return `${objectText([
    ["formatVersion", `${FORMAT_VERSION}`],
    ["packages", packages],
  ])}\n`;
}

function objectText(entries: readonly (readonly [key: string, json: string])[]): string {
  const lines = entries.map(([key, json]) => `${JSON.stringify(key)}: ${json}`).join(",\n");
  return entries.length > 0 ? `{\n  ${lines.replaceAll("\n", "\n  ")}\n}` : "{}";
}

function statedText({ code, comment }: Stated): string {
  const entries = Object.entries({ code, comment }).filter(([, value]) => value !== undefined);
  return `{ ${entries.map(([key, value]) => `"${key}": ${JSON.stringify(value)}`).join(", ")} }`;
}

/** Replaces one default, and leaves the rest of the text as it is. */
export function editOfEntry(
  text: string,
  { package: name, version }: LockedVersion,
  [exported, key]: readonly [string, string],
  stated: Stated,
): Edit | undefined {
  const file = ts.parseJsonText(LOCK_NAME, text);
  let node: ts.Node | undefined = file.statements[0]?.expression;
  for (const step of ["packages", name, version, "exports", exported, key]) {
    const properties: readonly ts.Node[] = node && ts.isObjectLiteralExpression(node) ? node.properties : [];
    node = properties
      .filter(ts.isPropertyAssignment)
      .findLast((each) => (each.name as ts.StringLiteral).text === step)?.initializer;
  }
  return node && { range: rangeBetween(file, node.getStart(file), node.end), newText: statedText(stated) };
}
