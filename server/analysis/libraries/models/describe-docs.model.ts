// Our own decorators, which leave what they describe as it is. A legacy decorator is given a member's name.

const describer =
  () =>
  (target: unknown, key: unknown): unknown =>
    typeof key === "string" ? undefined : target;

export const describe = {
  argument: describer,
  arglist: describer,
  arglistitem: describer,
  keyword: describer,
  summary: describer,
};
