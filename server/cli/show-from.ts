// `show --from`: the cards of what a module exports.
import { type Card, cardOf } from "../features/cards/card";
import { Probe } from "../features/catalog/exports/probe";
import type { Route } from "../features/catalog/exports/routes";
import { namesNear } from "../features/described/similar-names";
import { isDependency, normalize } from "../engine/files/paths";
import { exportLine } from "../render/terminal/export-line";
import type { Chapter } from "../render/reference";
import type { Variant } from "../analysis/api";
import { type ShowFormat, addCard, printCards, withoutRepeats } from "./cards";
import { whyNotFound } from "./missing-module";
import { absolute, openWorkspace, projectRootOf, shown } from "./selection";
import { UsageError, didYouMean, print, showProgress, warn } from "./terminal";

export async function runShowFrom(
  name: string | undefined,
  { from, format }: { from: string; format: ShowFormat },
): Promise<number> {
  const [workspace, here] = [openWorkspace(), absolute(".")];
  // The project may declare the module, add to it, or describe its functions.
  const root = projectRootOf(here);
  if (root) workspace.addFolder(root);
  await workspace.indexed();
  const probe = Probe.of(workspace, here, normalize(from));
  if (probe.entry && !isDependency(probe.entry)) workspace.index.update(probe.entry, true);

  showProgress(`Reading ${from}`);
  const found = await probe.lookUp(name);
  if (!found && workspace.hasFailed) return 2;
  if (!found) throw new UsageError(whyNotFound(workspace, from, probe.entry));
  const listing = ` Run "describe-docs show --from ${from}" to list what it exports.`;
  if (found.kind === "missing") {
    const { owner, choices } = found;
    const near = namesNear(found.name, choices).map((each) => (owner ? `${owner}.${each}` : each));
    const lack = owner ? `${owner} has no public member` : `${from} has no export`;
    warn(`${lack} named "${found.name}".${didYouMean(near) || (owner ? "" : listing)}`);
    return 1;
  }
  if (found.kind === "not callable") {
    warn(`${name} is not a function or a class, and holds none.${listing}`);
    return 1;
  }

  const progress = (done: number, total: number): void => showProgress(`Reading: ${done} of ${total} exports`);
  const isList = found.kind === "list";
  const routes = isList ? found.routes.toSorted(byName) : found.routes;
  let printed: number;
  if (isList && format === "text") {
    const lines = (await probe.read(routes, lineOf, progress)).flat();
    print(lines.join(""));
    printed = lines.length;
  } else {
    const chapters: Chapter[] = [];
    const cards = (await probe.read(routes, cardsOf, progress)).flat();
    for (const card of format === "text" ? withoutRepeats(cards) : cards)
      addCard(chapters, shown(workspace, card.place.path), card);
    if (chapters.length > 0 || isList) printCards(chapters, format);
    printed = chapters.length;
  }
  if (workspace.hasFailed) return 2;
  if (printed === 0) warn(isList ? `${from} exports no function or class.` : `${name} has no one signature to show.`);
  return printed > 0 || isList ? 0 : 1;
}

/** The default export leads. */
function byName(a: Route, b: Route): number {
  return Number(b.exported === "default") - Number(a.exported === "default") || a.name.localeCompare(b.name, "en");
}

/** Of overloads, the one with the most parameters says the most. */
function lineOf(variants: Variant[], { name }: Route): string[] {
  const [longest] = variants.toSorted((a, b) => b.places.length - a.places.length);
  const summary = variants.find(({ documentation }) => documentation.summary)?.documentation.summary;
  const card = longest && cardOf(longest);
  return card ? [`${exportLine(name, { ...card, documentation: { ...card.documentation, summary } })}\n`] : [];
}

/** A function that is typed by an interface would otherwise go by the interface's name, or pass for its method. */
function cardsOf(variants: Variant[], { title, steps }: Route): Card[] {
  return variants.map((variant) => {
    const card = cardOf(variant);
    const { kind } = card.documentation;
    const isPlain = steps.length === 0 && kind !== "constructor";
    const documentation = { ...card.documentation, name: title, kind: isPlain ? "function" : kind };
    return { ...card, documentation, owner: isPlain ? undefined : card.owner };
  });
}
