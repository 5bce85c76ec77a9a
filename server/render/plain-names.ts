// A card with names for its destructured parameters, whose patterns would only repeat the keys under them.
import type { Documentation } from "../../runtime/model";
import type { Card } from "../features/cards/card";

export function withPlainNames({ documentation, isComponent, isDescribed }: Card): Documentation {
  if (isDescribed) return documentation;
  const taken = new Set([...documentation.arguments.map(({ name }) => name), documentation.arglist?.name]);
  const parameters = documentation.arguments.map((parameter, index) =>
    parameter.name.startsWith("{")
      ? { ...parameter, name: freeName(isComponent && index === 0 ? "props" : "options", taken) }
      : parameter,
  );
  return { ...documentation, arguments: parameters };
}

/** The first of `options`, `options2` and so on that is not taken, which it then is. */
export function freeName(base: string, taken: Set<string | undefined>): string {
  let name = base;
  for (let count = 2; taken.has(name); count++) name = `${base}${count}`;
  taken.add(name);
  return name;
}
