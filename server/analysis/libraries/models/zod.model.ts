// zod 3 and 4. A schema is what it does to a value, and its description. A method that is not here makes a schema unknown.

type Parse = (input: unknown) => unknown;
/** What the checks compare: a number, or a string by its length. */
type Checked = number & { length: number };
type Shape = Record<string, { parse: Parse; description: () => unknown }>;

const isZod4 = (): boolean => $$specifier === "zod/v4" || ($$specifier === "zod" && $$major >= 4);
const never = (): boolean => false;
const noText = (): void => undefined;
const use: Parse = (input) => $$use(input);
const sizeOf = (value: Checked): number => (typeof value === "string" ? `${value}`.length : value);

/** `fills` says whether it may make something of `undefined`. */
function schema(
  parse: Parse,
  description: () => unknown,
  rejects: (value: Checked) => boolean,
  fills: boolean,
): $$Table {
  const same = (): $$Table => schema(parse, description, rejects, fills);
  const array = (): $$Table => schema(use, description, never, true);
  const or = (): $$Table => schema(use, description, rejects, true);
  const described = (text: () => unknown): $$Table => schema(parse, text, rejects, fills);
  const checked = (fails: (value: Checked) => boolean): $$Table =>
    schema(parse, description, (value) => fails(value) || rejects(value), fills);
  const format = (): $$Table => checked((value) => sizeOf(value) === 0);
  const atLeast = (least: number): $$Table => checked((value) => sizeOf(value) < least);
  const atMost = (most: number): $$Table => checked((value) => sizeOf(value) > most);
  // zod 4 puts a later default in place of the result, so it is not a value that the caller could give.
  const converted = (): $$Table => ({
    ...{ parse, description },
    describe: (text: string) => ({ parse, description: () => text }),
  });
  const optional = (): $$Table => schema(optionally(parse, fills), description, rejects, fills);
  const withDefault = (fallback: unknown): $$Table => {
    const parseFilled: Parse = (input) => {
      const value: unknown = typeof fallback === "function" ? fallback() : fallback;
      if ($$surely(value !== null && rejects($$loaded(value as Checked)))) return $$use(input);
      return parse(input === undefined ? value : input);
    };
    return schema(parseFilled, description, rejects, true);
  };
  return {
    ...{ description, parse, parseAsync: parse, default: withDefault, prefault: withDefault },
    safeParse: (input: unknown) => ({ success: $$use(), data: parse(input) }),
    describe: (text: string) => described(() => text),
    meta: (data: $$Table) => described(() => data.description ?? description()),
    catch: () => schema(parse, description, rejects, true),
    ...{ optional, nullish: optional, array, or, transform: converted, pipe: converted },
    ...{ nullable: same, readonly: same, refine: same, superRefine: same, check: same, finite: same, trim: same },
    ...{ min: atLeast, gte: atLeast, max: atMost, lte: atMost, regex: same },
    ...{ url: format, email: format, uuid: format, startsWith: format, endsWith: format, nonempty: format },
    gt: (bound: number) => checked((value) => value <= bound),
    lt: (bound: number) => checked((value) => value >= bound),
    length: (size: number) => checked((value) => sizeOf(value) !== size),
    multipleOf: (step: number) => checked((value) => Math.trunc(step) === step && value % step !== 0),
    int: () => checked((value) => Math.trunc(value) !== value),
    positive: () => checked((value) => value <= 0),
    negative: () => checked((value) => value >= 0),
    ...{ nonnegative: () => atLeast(0), nonpositive: () => atMost(0) },
  };
}

/** Only in zod 4 does a default under `optional` count. */
const optionally = (parse: Parse, fills: boolean) => (input: unknown) =>
  $$surely(input !== undefined || (fills && isZod4())) ? parse(input) : $$use(input);

/** It has those keys of `shape` that `has` accepts. A loose one lets the others through. */
function objectOf(shape: Shape, has: (key: string) => unknown, isLoose: boolean): $$Table {
  const parse = (input: $$Table): $$Table => {
    const output: $$Table = isLoose ? { ...input } : {};
    for (const key in shape) {
      if ($$surely(!has(key))) continue;
      $$describe(input[key], shape[key]?.description());
      output[key] = shape[key]?.parse(input[key]);
    }
    return output;
  };
  const loose = (): $$Table => objectOf(shape, has, true);
  const strip = (): $$Table => objectOf(shape, has, false);
  const extend = (more: Shape): $$Table => objectOf({ ...shape, ...more }, (key) => key in more || has(key), isLoose);
  return {
    ...schema(parse as Parse, noText, never, false),
    ...{ shape, extend, safeExtend: extend, passthrough: loose, loose, strip, strict: strip },
    pick: (mask: $$Table) => objectOf(shape, (key) => has(key) && mask[key], isLoose),
    omit: (mask: $$Table) => objectOf(shape, (key) => has(key) && !mask[key], isLoose),
  };
}

export const object = (shape: Shape): $$Table => objectOf(shape, () => true, false);
export const looseObject = (shape: Shape): $$Table => objectOf(shape, () => true, true);

const leaf = (): $$Table => schema(use, noText, never, false);
const formatted = (): $$Table => schema(use, noText, (value) => sizeOf(value) === 0, false);
const composite = (): $$Table => schema(use, noText, never, true);

export const coerce = { string: leaf, number: leaf, boolean: leaf, bigint: leaf, date: leaf };
export { object as strictObject, leaf as enum, leaf as nativeEnum, leaf as literal, composite as union };
export { leaf as string, leaf as number, leaf as int, leaf as boolean, leaf as bigint, leaf as date };
export { leaf as array, leaf as tuple, leaf as record, leaf as any, leaf as unknown };
export { formatted as url, formatted as email };
