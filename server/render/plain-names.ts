// A card with names for its destructured parameters, whose patterns would only repeat the keys under them.
import type { Documentation } from "../../runtime/model";
import type { Card } from "../features/cards/card";

export function withPlainNames({ documentation, isComponent, isDescribed }: Card): Documentation {
  if (isDescribed) return documentation;
  const taken = new Set([...documentation.arguments.map(({ name }) => name), documentation.arglist?.name]);
  const freeName = (base: string): string => {
    let name = base;
    for (let count = 2; taken.has(name); count++) name = `${base}${count}`;
    taken.add(name);
    return name;
  };
  const parameters = documentation.arguments.map((parameter, index) =>
    parameter.name.startsWith("{")
      ? { ...parameter, name: freeName(isComponent && index === 0 ? "props" : "options") }
      : parameter,
  );
  return { ...documentation, arguments: parameters };
}
