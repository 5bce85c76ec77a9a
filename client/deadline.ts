export const LATE = Symbol("late");

/** The answer if it comes in time. Nothing is cancelled, so the server goes on loading what it needs. */
export async function within<Answer>(ms: number, answer: Answer | Thenable<Answer>): Promise<Answer | typeof LATE> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<typeof LATE>((resolve) => {
    // After a pause of the extension host, timers run before the answer that is already waiting has been read.
    timer = setTimeout(() => setImmediate(resolve, LATE), ms);
  });
  try {
    return await Promise.race([answer, late]);
  } finally {
    clearTimeout(timer);
  }
}
