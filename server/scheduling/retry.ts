/** Thrown to abandon a question, which is asked again once `after` settles. */
export class Retry extends Error {
  constructor(
    readonly reason: "indexing" | "new globals" | "widening" | "out of time",
    readonly after?: Promise<unknown>,
  ) {
    super(reason);
  }
}
