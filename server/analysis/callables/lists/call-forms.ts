// Comments that are stacked on a function with a list each document one way to call it, as overloads would.
import { ts } from "../../../engine/syntax/compiler";
import type { ParamTag } from "../../../engine/syntax/comments/jsdoc";
import type { Callable } from "../callable";
import { ANY_VALUES, type ValuePlace, ordinaryPlacesOf } from "../value-places";
import { shiftsWithCount, valueTagsOf } from "./value-tags";

export interface CallForm {
  /** The function, with this form's comment for its own. */
  callable: Callable;
  places: ValuePlace[];
}

export function callFormsOf(whole: Callable): CallForm[] {
  const comments = (whole.hasList && whole.comment?.forms) || [];
  const isUntyped = (whole.declaration.flags & ts.NodeFlags.JavaScriptFile) !== 0;
  const forms = comments.flatMap((comment) => {
    const tags = valueTagsOf(comment);
    const namesParameters = whole.parameters.every(({ name }, index) => tags[index]?.name === name);
    if (!namesParameters && !isUntyped) return [];
    // In `go(x, y)` called as `go(point)`, the parameters' own names are those of another form.
    const parameters = namesParameters ? whole.parameters : [];
    const callable = { ...whole, comment, parameters };
    // In JavaScript, the checker takes the types of the ordinary parameters from the last comment alone.
    const ordinary = isUntyped ? tags.slice(0, parameters.length).map(placeOfTag) : ordinaryPlacesOf(callable);
    if (tags.length === parameters.length) return { callable: { ...callable, rest: undefined }, places: ordinary };
    const positional = tags.slice(parameters.length);
    const places = positional.map(placeOfTag);
    const isCounted = !shiftsWithCount(positional) && !places.slice(0, -1).some(({ isRest }) => isRest);
    return { callable, places: [...ordinary, ...(isCounted ? places : [ANY_VALUES])] };
  });
  return forms.length === comments.length ? forms : [];
}

function placeOfTag({ type, isVariadic, isOptional }: ParamTag): ValuePlace {
  return { type: () => undefined, isRest: isVariadic, isOptional, written: type };
}
