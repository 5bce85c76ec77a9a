// How serious each check is in a package: `"describeDocs": { "checks": { "position-gap": "off" } }`.
import type { Files } from "../../../engine/files/files";
import { ancestorsOf, join } from "../../../engine/files/paths";
import { type Code, DEFAULT_LEVELS, type Level, isCode, unknownCode } from "../finding";

export interface Levels {
  given: Map<Code, Level>;
  /** A message for each entry that was passed over. */
  faults: string[];
}

/** From the `package.json` that is nearest to a file. */
export function levelsFor(files: Files, path: string): Levels {
  const manifest = [...ancestorsOf(files.metAs(path))]
    .map((directory) => join(directory, "package.json"))
    .find(files.host.fileExists);
  const text = manifest && files.read(manifest);
  const { given, faults } = levelsIn(text?.includes('"describeDocs"') ? text : "{}");
  return { given, faults: faults.map((fault) => `${manifest}: ${fault}`) };
}

/** The level that a code has been given, if any. `turnedOn` are those that this run has as warnings at least. */
export function chosenLevelOf({ given }: Levels, code: Code, turnedOn: readonly Code[] = []): Level | undefined {
  const isOptIn = (level: Level | undefined): boolean => level === "off" || level === "hint";
  const level = given.get(code) ?? (isOptIn(DEFAULT_LEVELS[code]) ? DEFAULT_LEVELS[code] : undefined);
  return isOptIn(level) && turnedOn.includes(code) ? "warning" : level;
}

function levelsIn(json: string): Levels {
  const levels: Levels = { given: new Map(), faults: [] };
  const entriesOf = (value: unknown, name: string): [string, unknown][] => {
    if (typeof value === "object" && value && !Array.isArray(value)) return Object.entries(value);
    if (value !== undefined) levels.faults.push(`${name} must be an object, but is ${JSON.stringify(value)}.`);
    return [];
  };
  let settings: unknown;
  try {
    settings = (JSON.parse(json) as { describeDocs?: unknown }).describeDocs;
  } catch (error) {
    levels.faults.push(`describeDocs cannot be read. ${(error as Error).message}.`);
  }
  for (const [key, checks] of entriesOf(settings, "describeDocs")) {
    if (key !== "checks") levels.faults.push(`describeDocs has no setting "${key}". Its one setting is "checks".`);
    for (const [code, level] of key === "checks" ? entriesOf(checks, "describeDocs.checks") : []) {
      if (!isCode(code)) levels.faults.push(unknownCode(code));
      else if (level === "off" || level === "warning" || level === "error") levels.given.set(code, level);
      else levels.faults.push(`"${code}" is set to ${JSON.stringify(level)}. Use "off", "warning" or "error".`);
    }
  }
  return levels;
}
