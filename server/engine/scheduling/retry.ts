/** Thrown to abandon a question, which is asked again once `after` settles. */
export class Retry extends Error {
  constructor(
    readonly reason: "indexing" | "new globals" | "widening" | "many files" | "busy machine" | "cancelled",
    readonly after?: Promise<unknown>,
  ) {
    super(reason);
  }
}

/** Thrown to abandon a question for good, because its answer could depend on a file that was skipped. */
export class Unanswerable extends Error {}
