// Source: describe calls, as decorators or free-standing.
import { type Notes, notesFrom } from "../../../runtime/notes";
import { applicationsTo } from "../../callables/applications";
import type { Callable } from "../../callables/callable";
import { descriptionOf } from "../../values/describe-arguments";
import { type Reading, type Source, withinCallable } from "../reader";

export function readDescribeCalls({ callable }: Reading): Source[] {
  const notes = describedNotesOf(callable);
  return notes ? [withinCallable(notes, callable)] : [];
}

/** What the describe calls on a callable say, if it has any. */
export function describedNotesOf({ scope, docHosts }: Callable): Notes | undefined {
  const descriptions = applicationsTo(scope, docHosts).flatMap((each) => descriptionOf(scope, each) ?? []);
  return descriptions.length > 0 ? notesFrom(descriptions) : undefined;
}
