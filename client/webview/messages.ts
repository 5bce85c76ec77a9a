import type { Cursor, Entry } from "../../protocol";

/** How a card was reached, so that it can be asked for again. */
export type Origin = { id: string } | { cursor: Cursor };

/** What survives a window reload. Every field is optional, and a card is always fetched afresh. */
export interface SavedState {
  origin?: Origin;
  isPinned?: boolean;
  query?: string;
}

export type ToWebview =
  | { type: "card"; card?: { name: string; html: string; source?: string }; origin?: Origin; isPinned: boolean }
  | { type: "entries"; entries: Entry[] };

export type FromWebview =
  { type: "ready" | "pin" | "copy" | "open" } | { type: "choose"; id: string } | { type: "openDefault"; index: number };
