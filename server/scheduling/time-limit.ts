import { Script, createContext } from "node:vm";

/** Only a script can be given a time limit, so this one calls whatever it is handed. */
const CALL = new Script("work()");
let context: { work?: () => unknown } | undefined;

/** Stops synchronous work that runs too long, with an error that `isTimeout` recognises. */
export function withinTime<Result>(ms: number, work: () => Result): Result {
  context ??= createContext({});
  context.work = work;
  try {
    return CALL.runInContext(context, { timeout: Math.ceil(ms) }) as Result;
  } finally {
    context.work = undefined;
  }
}

export function isTimeout(error: unknown): boolean {
  return (error as { code?: string } | undefined)?.code === "ERR_SCRIPT_EXECUTION_TIMEOUT";
}
