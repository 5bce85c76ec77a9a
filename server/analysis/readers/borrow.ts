// Gives a wrapper the documentation of the callable that it passes its values to, which is called the lender.
// In `warn(...args) { log("warn", ...args); }`, the second parameter of `log` becomes position 0 of `warn`.
import type { Note, Notes } from "../../../runtime/notes";
import type { Callable } from "../callables/callable";
import { noteOfText, shownDocsOf } from "../callables/comment-notes";
import { declaredBy } from "../callables/declared";
import { listNamesOf } from "../callables/lists/list-names";
import { ts } from "../../engine/syntax/compiler";
import { isPatternText } from "../../engine/syntax/nodes";
import { type Given, type Loan, type Reading, type Source, withinCallable, withinTuple } from "./reader";

/** The lender's notes and its declared parameters, moved to the positions that they have here. */
export function borrowPositions(reading: Reading, loan: Loan): Source[] {
  const { lender, skipped = 0 } = loan;
  const lent = reading.follow(lender, givenTo(reading, loan));
  const declared = lender.parameters.length > skipped || lender.hasList ? declaredBy(lender) : undefined;
  // `Parameters<typeof f>` has the lender's types already. A half-typed `f.call(` has only those of the values so far.
  const lendsTypes =
    loan.how === "call or bind" || loan.how === "given" || (loan.how === "handed on" && !reading.tuple);
  const moved = (declared?.parameters ?? [])
    .slice(skipped + takenAsParameters(reading, loan).length)
    .map((parameter) => {
      const { name, expects, optional, ...text } = parameter;
      return [
        name,
        { ...text, name: isPatternText(name) ? undefined : name, ...(lendsTypes && { expects, optional }) },
      ] as const;
    });
  const isOpen = lender.hasList && !lent.some(({ items, final }) => final ?? items?.size);
  const final = {
    ...(lendsTypes && { expects: declared?.rest?.expects }),
    ...(loan.how === "given" && remainderOf(lender)),
  };
  const remainder: Notes = isOpen && moved.length > 0 ? { final, finalFrom: 0 } : {};
  return [...lent, { parameters: new Map(moved), ...remainder }].map((source) => realign(source, reading, loan));
}

/** A reader that brings the defaults or the keys of each lender that an earlier reader took positions from. */
export function readLenders(reading: Reading): Source[] {
  const loans = new Set(reading.stronger.flatMap(({ loan }) => loan ?? []));
  return [...loans].flatMap((loan) =>
    reading
      .follow(loan.lender, givenTo(reading, loan))
      // An override has its own code and its own types.
      .filter(({ described }) => described || loan.how !== "overridden")
      .map((source) => realign(source, reading, loan)),
  );
}

function remainderOf({ rest, scope }: Callable): Note {
  return rest?.node ? { name: rest.name, ...noteOfText(shownDocsOf(scope.checker, rest.symbol)) } : {};
}

function takenAsParameters({ callable }: Reading, { isWhole }: Loan): string[] {
  return isWhole ? callable.parameters.map(({ name }) => name) : [];
}

function givenTo({ callable, given }: Reading, { skipped = 0, isWhole }: Loan): Given {
  const values = given.values.slice(isWhole ? 0 : callable.parameters.length);
  return { ...given, values: [...Array<undefined>(skipped).fill(undefined), ...values] };
}

function realign(source: Source, reading: Reading, loan: Loan): Source {
  const { lender, how, skipped = 0 } = loan;
  const [from, to] = [lender.parameters.map(({ name }) => name), takenAsParameters(reading, loan)];
  const parameters = new Map<string, Note>();
  const items = new Map<number, Note>();
  const ownNames = listNamesOf(reading.callable).items;
  const place = (lent: number, note: Note | undefined): void => {
    const index = lent - skipped;
    const parameter = to[index];
    if (!note || index < 0) return;
    if (parameter === undefined) {
      const element = ownNames.get(index - to.length);
      const isOwn = element && ts.isBindingElement(element) && element.initializer;
      return void items.set(index - to.length, isOwn ? { ...note, defaultValue: undefined } : note);
    }
    const hasOwnDefault =
      reading.callable.parameters[index]?.node?.initializer ?? (how === "overridden" && lent < from.length);
    parameters.set(parameter, {
      ...note,
      name: undefined,
      optional: undefined,
      ...(hasOwnDefault && { defaultValue: undefined }),
    });
  };
  from.forEach((name, index) => place(index, source.parameters?.get(name)));
  source.items?.forEach((note, position) => place(from.length + position, note));
  const shift = from.length - skipped - to.length;
  const finalFrom = source.finalFrom === undefined ? undefined : Math.max(0, source.finalFrom + shift);
  const summary = how === "overridden" ? source.summary : undefined;
  const isUnlisted = source.isUnlisted || how === "handed on";
  const moved = withinCallable(
    { ...source, summary, parameters, items, finalFrom, loan, isUnlisted },
    reading.callable,
  );
  return how === "handed on" ? withinTuple(moved, reading.tuple) : moved;
}
