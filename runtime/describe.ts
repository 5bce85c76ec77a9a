import { describer } from "./describer";
import type { Description } from "./notes";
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
  return withOptionalDefault({ member, ...item }, description, types);
}

/** Documents one key of an options object. */
function keyword(name: string, description?: string, ...types: Type[]): Describer;
/** Documents one key of an options object, with its default. */
function keyword(name: string, defaultValue: unknown, description: string, ...types: Type[]): Describer;
function keyword(name: string, description?: unknown, ...types: unknown[]): Describer {
  const member = "keyword";
  return withOptionalDefault({ member, name: validText(member, "name", name) }, description, types);
}

/** Documents the function itself for run time, where comments are gone. */
function summary(text: string): Describer {
  return describer({ member: "summary", description: validText("summary", "text", text) });
}

/** Stands for a type that has no constructor. */
function type(text: string): WrittenType {
  return Object.freeze({ typeText: validText("type", "text", text) });
}

/** Types are never strings, so a string among them is the description, and what came before it is the default. */
function withOptionalDefault(subject: Description, first: unknown, others: unknown[]): Describer {
  if (typeof others[0] !== "string") return describer({ ...subject, ...noteOf(subject.member, first, others) });
  return describer({ ...subject, ...noteOf(subject.member, others[0], others.slice(1)) }, { value: first });
}

function noteOf(member: string, description: unknown, types: unknown[]): { description?: string; expects?: string[] } {
  return { description: validDescription(member, description), expects: validTypes(member, types) };
}

/** Decorators that document a function's parameters, the positions of its rest parameter and the keys of its options. */
export const describe = { argument, arglist, arglistitem, keyword, summary, type };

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

describe.argument("name", "A key of the last parameter, or a path such as `retry.pause`.", String)(keyword);
describe.argument("defaultValue", "What is used when the key is left out.")(keyword);
describe.argument("description", "What the key is for.", String)(keyword);
describe.arglist(TYPES)(keyword);

describe.argument("text", "What the function does.", String)(summary);
describe.argument("text", "The type as it should be shown, such as `'asc' | 'desc'`.", String)(type);
