// What the extension and the server say to each other beyond LSP. It is not a public interface.

export const SHOW_COMMAND = "describeDocs.showDocumentation";

export const CARD_AT = "describeDocs/cardAt";
export const CARD_OF = "describeDocs/cardOf";
/** Takes a `Subject`. The answer is its card, `GONE`, or `null` if files changed meanwhile. */
export const CARD_AGAIN = "describeDocs/cardAgain";
export const GONE = "gone";
export const ENTRIES = "describeDocs/entries";
export const KEY_NOTE = "describeDocs/keyNote";
/** Sent when any card or entry may have changed, once the client has asked for one. */
export const CHANGED = "describeDocs/changed";

/** Saves the file with this URI, after a quick fix has edited it. */
export const SAVE_COMMAND = "describeDocs.saveFile";

export interface InitializationOptions {
  /** The client has the panel, so a hover card may link to it. */
  hasPanel?: boolean;
}

export interface Position {
  line: number;
  character: number;
}

export interface Cursor {
  uri: string;
  position: Position;
}

/** The answer is a line of plain text, such as "width defaults to 72", or `null`. */
export interface KeyNoteParams extends Cursor {
  /** What the focused item of the completion list would insert. */
  item: string;
}

/** What a card is about, so that it can be found again after an edit or a reload. The places are where it last was. */
export interface Subject {
  name: string;
  declaredAs: string;
  parameters: string;
  declaration: Cursor;
  /** Where it was asked for, unless that was in the list. */
  cursor?: Cursor;
  /** Its entry, if it was chosen from the list. */
  id?: string;
}

export interface PanelCard {
  name: string;
  subject: Subject;
  html: string;
  /** The same with no position marked, for when the cursor has left. */
  unmarkedHtml: string;
  text: string;
  /** Absent for the standard library, which cannot be opened. */
  source?: { uri: string; label: string; range: { start: Position; end: Position } };
  /** Where its defaults are set, by the index that each link has. */
  defaults: Cursor[];
}

export interface Entry {
  id: string;
  file: string;
  /** The class, interface or object that it belongs to. */
  owner?: string;
  name: string;
  parameters: string;
  /** Its names and descriptions, in lower case. */
  keywords: string;
}

export interface EntriesParams {
  /** The revision that the client already has. */
  revision?: string;
}

export interface EntriesResult {
  revision: string;
  /** Absent if the client's revision is still the current one. */
  entries?: Entry[];
}
