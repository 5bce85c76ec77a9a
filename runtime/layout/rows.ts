import { defaultSourceOf } from "../default-source";
import { type Arglist, type Argument, type Documentation, isClosed } from "../model";

/** One line of a card. Every view draws the same rows, in the same order. */
export interface Row extends Argument {
  role: "parameter" | "list" | "position" | "remaining";
  /** The name as it is shown: with dots before it when it takes many values. */
  label: string;
  /** `0` or `2+`, or `last` and `last-1` when counted from the end. Absent outside the rest parameter. */
  position?: string;
}

export function rowsOf({ arguments: parameters, arglist }: Documentation): Row[] {
  const rows = parameters.map((parameter) => row("parameter", parameter));
  if (!arglist) return rows;
  const { sequence, final, trailing = [] } = arglist;
  return [
    ...rows,
    listRow(arglist),
    ...sequence.map((item, index) => row("position", item, String(index))),
    ...(final ? [row("remaining", final, `${sequence.length}+`)] : []),
    ...trailing.map((item, index) => row("position", item, fromEnd(trailing.length - 1 - index))),
  ];
}

/** The rows that values can fill, in order. The list's own row is one only while it has no positions. */
export function fillableRows(documentation: Documentation): Row[] {
  return rowsOf(documentation).filter((each, index, all) => each.role !== "list" || index === all.length - 1);
}

/** A key of a row's options object. `depth` is 1 for the object's own keys, and more for those nested in them. */
export interface KeyRow extends Argument {
  depth: number;
}

/** The keys that one line stands for. */
export interface Borrowed {
  count: number;
  /** The names of their types. */
  from: string[];
}

export function borrowedOf(keys: readonly Pick<Argument, "borrowedFrom">[]): Borrowed | undefined {
  const from = [...new Set(keys.flatMap(({ borrowedFrom }) => borrowedFrom ?? []))];
  return keys.length > 0 ? { count: keys.length, from } : undefined;
}

/** The keys that get a row each, and those that are only counted. */
export function foldKeys({ keywords = [] }: Pick<Argument, "keywords">): { listed: Argument[]; folded: Argument[] } {
  const isFolded = (key: Argument): boolean =>
    key.borrowedFrom !== undefined && key.optional && (!key.hasDefault || defaultSourceOf(key) === "comment");
  return { listed: keywords.filter((key) => !isFolded(key)), folded: keywords.filter(isFolded) };
}

/** Every key under a row, each followed by those that it holds. The borrowed ones of each object are one last line. */
export function keyRowsOf(holder: Pick<Argument, "keywords">, depth = 1): (KeyRow | (Borrowed & { depth: number }))[] {
  const { listed, folded } = foldKeys(holder);
  const borrowed = borrowedOf(folded);
  const rows = listed.flatMap((key) => [{ ...key, depth }, ...keyRowsOf(key, depth + 1)]);
  return borrowed ? [...rows, { ...borrowed, depth }] : rows;
}

/** `code` marks a name up, in the format at hand. */
export function borrowedText({ count, from }: Borrowed, code: (name: string) => string = String): string {
  return `… and ${count} from ${from.map((name) => code(name)).join(", ")}`;
}

export function takesMany({ role }: Pick<Row, "role">): boolean {
  return role === "list" || role === "remaining";
}

/** Whether two rows of one card are the same. Positions may share a name, and parameters have no position. */
export function isSameRow(a: Row, b: Row | undefined): boolean {
  return a.position === b?.position && a.label === b?.label;
}

function row(role: Row["role"], argument: Argument, position?: string): Row {
  const dots = takesMany({ role }) ? "..." : "";
  return { ...argument, role, label: dots + argument.name, position };
}

function listRow(arglist: Arglist): Row {
  const { name, description, markdown } = arglist;
  const expects = isClosed(arglist) ? [] : arglist.expects;
  return row("list", { name, description, markdown, expects, optional: true, hasDefault: false });
}

function fromEnd(distance: number): string {
  return distance === 0 ? "last" : `last-${distance}`;
}
