import type { Entry, Subject } from "../../protocol";

/** What survives a window reload. Every field is optional, and a card is always fetched afresh. */
export interface SavedState {
  subject?: Subject;
  isPinned?: boolean;
  query?: string;
}

export interface CardMessage {
  type: "card";
  /** Absent while it is being fetched, and once its subject is gone. */
  card?: { name: string; html: string; source?: string };
  subject?: Subject;
  isGone: boolean;
  isPinned: boolean;
}

export type ToWebview = CardMessage | { type: "entries"; entries: Entry[] } | { type: "server"; isStopped: boolean };

export type FromWebview =
  | { type: "ready" | "pin" | "copy" | "open" | "restart" }
  | { type: "choose"; id: string }
  | { type: "openDefault"; index: number };
