import { type Arglist, type Argument, type Documentation, isClosed } from "./model";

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

function row(role: Row["role"], argument: Argument, position?: string): Row {
  const dots = role === "list" || role === "remaining" ? "..." : "";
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
