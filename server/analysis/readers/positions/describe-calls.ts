// Source: describe calls, as decorators or free-standing.
import { type Description, type Notes, notesFrom } from "../../../../runtime/notes";
import { applicationsTo } from "../../callables/applications";
import type { Callable } from "../../callables/callable";
import { ts } from "../../../engine/syntax/compiler";
import { descriptionOf } from "../../decorators/describe-arguments";
import { type Reading, type Source, withinCallable } from "../reader";

export function readDescribeCalls({ callable }: Reading): Source[] {
  const notes = describedNotesOf(callable);
  return notes ? [withinCallable(notes, callable)] : [];
}

/** What the describe calls on a callable say, if it has any. */
export function describedNotesOf(callable: Callable): Notes | undefined {
  const descriptions = descriptionsOf(callable);
  return descriptions.length > 0 ? notesFrom(descriptions) : undefined;
}

/** In the order they take effect. */
export function descriptionsOf({ scope, docHosts }: Callable): Description[] {
  return applicationsTo(scope, docHosts).flatMap((application) => {
    const description = descriptionOf(scope, application);
    return description?.member === "keyword"
      ? { ...description, isStacked: ts.isDecorator(application.site) }
      : (description ?? []);
  });
}
