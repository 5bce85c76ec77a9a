import { describer } from "./describer";
import type { Describer, Type, WrittenType } from "./types";
import { validDescription, validPosition, validText, validTypes } from "./validate";

/** Documents an ordinary parameter. */
function argument(name: string, description?: string, ...types: Type[]): Describer {
  const member = "argument";
  return describer({ member, name: validText(member, "name", name), ...noteOf(member, description, types) });
}

/** Documents the rest parameter as a whole. */
function arglist(description?: string, ...types: Type[]): Describer {
  return describer({ member: "arglist", ...noteOf("arglist", description, types) });
}

/** Documents one position of the rest parameter. */
function arglistitem(position: number, name: string, description?: string, ...types: Type[]): Describer;
/** Documents one position of the rest parameter, with its default. */
function arglistitem(
  position: number,
  name: string,
  defaultValue: unknown,
  description: string,
  ...types: Type[]
): Describer;
function arglistitem(position: number, name: string, description?: unknown, ...types: unknown[]): Describer {
  const member = "arglistitem";
  const item = { position: validPosition(position), name: validText(member, "name", name) };
  // Types are never strings, so a string here is the description and what came before it is the default.
  if (typeof types[0] !== "string") return describer({ member, ...item, ...noteOf(member, description, types) });
  return describer({ member, ...item, ...noteOf(member, types[0], types.slice(1)) }, { value: description });
}

/** Documents the function itself for run time, where comments are gone. */
function summary(text: string): Describer {
  return describer({ member: "summary", description: validText("summary", "text", text) });
}

/** Stands for a type that has no constructor. */
function type(text: string): WrittenType {
  return Object.freeze({ typeText: validText("type", "text", text) });
}

function noteOf(member: string, description: unknown, types: unknown[]): { description?: string; expects?: string[] } {
  return { description: validDescription(member, description), expects: validTypes(member, types) };
}

/** Decorators that document a function's parameters and each position of its rest parameter. */
export const describe = { argument, arglist, arglistitem, summary, type };

const TYPES = "What it accepts: constructors, `null`, `undefined` or `describe.type(...)`.";

describe.argument("name", "The parameter's name, as the function spells it.", String)(argument);
describe.argument("description", "What the parameter is for.", String)(argument);
describe.arglist(TYPES)(argument);

describe.argument("description", "What the values are for, taken together.", String)(arglist);
describe.arglist(TYPES)(arglist);

describe.argument("position", "Counts from the rest parameter. `-1` means all remaining values.", Number)(arglistitem);
describe.argument("name", "What to call the value.", String)(arglistitem);
describe.argument("defaultValue", "What is used when the value is left out.")(arglistitem);
describe.argument("description", "What the value is for.", String)(arglistitem);
describe.arglist(TYPES)(arglistitem);

describe.argument("text", "What the function does.", String)(summary);
describe.argument("text", "The type as it should be shown, such as `'asc' | 'desc'`.", String)(type);
