// zod 3 and 4. A schema is what it does to a value, and its description. A method that is not here makes a schema unknown.

type Parse = (input: unknown) => unknown;
type Shape = Record<string, { parse: Parse; description?: string }>;

function schema(parse: Parse, description?: string, shape?: Shape): $$Table {
  const same = (): $$Table => schema(parse, description, shape);
  // zod 3 and 4 differ on whether a default under `optional` counts.
  const opaque = (): $$Table => schema((input) => $$use(input), description);
  // zod 4 puts a later default in place of the result, so it is not a value that the caller could give.
  const converted = (): $$Table => ({ parse, description, describe: (text: string) => ({ parse, description: text }) });
  const withDefault = (value: unknown): $$Table =>
    schema((input) => {
      if (input !== undefined) return input;
      return typeof value === "function" ? value() : value;
    }, description);
  return {
    ...{ description, shape, parse, parseAsync: parse, default: withDefault, prefault: withDefault },
    safeParse: (input: unknown) => ({ success: $$use(), data: parse(input) }),
    describe: (text: string) => schema(parse, text, shape),
    extend: (more: Shape) => object({ ...shape, ...more }),
    ...{ optional: opaque, nullish: opaque, array: opaque, or: opaque, transform: converted, pipe: converted },
    ...{ nullable: same, readonly: same, refine: same, superRefine: same, check: same, meta: same, catch: same },
    ...{ min: same, max: same, length: same, gt: same, gte: same, lt: same, lte: same, multipleOf: same },
    ...{ int: same, finite: same, positive: same, negative: same, nonnegative: same, nonpositive: same },
    ...{ url: same, email: same, uuid: same, regex: same, startsWith: same, endsWith: same, nonempty: same },
    ...{ trim: same, strict: same, strip: same, passthrough: same, loose: same },
  };
}

export function object(shape: Shape): $$Table {
  const parse = (input: $$Table): $$Table => {
    const output: $$Table = {};
    for (const key in shape) {
      $$describe(input[key], shape[key]?.description);
      output[key] = shape[key]?.parse(input[key]);
    }
    return output;
  };
  return schema(parse as Parse, undefined, shape);
}

const leaf = (): $$Table => schema((input) => $$use(input));

export const coerce = { string: leaf, number: leaf, boolean: leaf, bigint: leaf, date: leaf };
export { object as strictObject, object as looseObject, leaf as enum, leaf as nativeEnum, leaf as literal };
export { leaf as string, leaf as number, leaf as int, leaf as boolean, leaf as bigint, leaf as date, leaf as url };
export { leaf as array, leaf as tuple, leaf as record, leaf as union, leaf as any, leaf as unknown, leaf as email };
