// Node's `assert` has no code to read, and a value that it requires has no default.

export function ok(test: unknown): void {
  if (!test) throw new Error();
}

export default ok;
