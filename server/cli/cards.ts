import type { Argument } from "../../runtime/model";
import type { Card } from "../features/cards/card";
import { type Chapter, FORMATS } from "../render/reference";
import { textCard } from "../render/terminal/text-card";
import { print } from "./terminal";

export type ShowFormat = "text" | "json";

export function addCard(chapters: Chapter[], file: string, card: Card): void {
  if (chapters.at(-1)?.file !== file) chapters.push({ file, cards: [] });
  chapters.at(-1)?.cards.push(card);
}

/** In text, a card is headed by its place only where there are several. */
export function printCards(chapters: Chapter[], format: ShowFormat): void {
  const [only, ...others] = chapters.flatMap(({ cards }) => cards);
  const isAlone = format === "text" && only && others.length === 0;
  print(isAlone ? `${textCard(only)}\n` : FORMATS[format](chapters));
}

/** Overloads tend to share their summary and their options, which a reader needs only once. */
export function withoutRepeats(cards: readonly Card[]): Card[] {
  const seen = new Set<string>();
  const isRepeat = (part: unknown): boolean => seen.size === seen.add(JSON.stringify(part)).size;
  const shortened = (argument: Argument): Argument => {
    const keys = argument.keywords?.filter((key) => !seen.has(JSON.stringify(key)));
    if (keys?.length === argument.keywords?.length) return argument;
    const note = keys?.length ? "It also has keys that are shown above." : "Its keys are shown above.";
    return { ...argument, keywords: keys, description: `${argument.description} ${note}`.trim() };
  };
  return cards.map((card) => {
    const { summary, arguments: all } = card.documentation;
    const own = { summary: isRepeat(summary ?? "") ? undefined : summary, arguments: all.map(shortened) };
    for (const key of all.flatMap(({ keywords = [] }) => keywords)) seen.add(JSON.stringify(key));
    return { ...card, documentation: { ...card.documentation, ...own } };
  });
}
