export const NO_DESCRIPTION = "No description provided";
export const GAP_NAME = "unnamed";
/** The position that stands for all remaining values. */
export const REMAINING = -1;
export const LAST_POSITION = 255;

export type Kind = "function" | "instance method" | "static method" | "constructor";

/** Where in a file the code sets a default. Lines and characters count from 0. */
export interface CodePlace {
  path: string;
  line: number;
  character: number;
}

/** An ordinary parameter, one position of a rest parameter, or one key of an options object. */
export interface Argument {
  name: string;
  description: string;
  expects: string[];
  optional: boolean;
  hasDefault: boolean;
  defaultValue?: string;
  /** The value of a default that names a constant, if that is a short literal. */
  resolvedDefault?: string;
  /** No source names this position, so `name` is a stand-in. */
  unnamed?: true;
  /** The description comes from JSDoc, so it is Markdown and not plain text. */
  markdown?: true;
  /** The keys of the options object that it takes. */
  keywords?: Argument[];
  /** Present on a key that should no longer be used. It is the reason, in Markdown, and may be empty. */
  deprecated?: string;
  /** Present on a key that is one of very many from another package. It is the name of their type. */
  borrowedFrom?: string;
}

/** A rest parameter. */
export interface Arglist {
  name: string;
  description: string;
  expects: string[];
  /** The positions that count from the start of the rest parameter. */
  sequence: Argument[];
  /** The remaining values. */
  final?: Argument;
  /** The positions after a rest in the middle, which count from the end of the call. */
  trailing?: Argument[];
  markdown?: true;
}

export interface Documentation {
  name: string;
  kind: Kind;
  summary?: string;
  /** The summary comes from JSDoc, so it is Markdown and not plain text. */
  markdown?: true;
  arguments: Argument[];
  arglist?: Arglist;
}

export function hasItems(arglist: Arglist): boolean {
  return arglist.sequence.length > 0 || arglist.final !== undefined;
}

/** A closed list takes no values beyond its sequence. */
export function isClosed(arglist: Arglist): boolean {
  return hasItems(arglist) && !arglist.final;
}

/** Whether there is a default other than `{}`, `[]` or `undefined`, which any reader would guess. */
export function hasTellingDefault({ defaultValue }: Pick<Argument, "defaultValue">): boolean {
  return (
    defaultValue !== undefined &&
    !/^(<.*>)?[( ]*(\{ *\}|\[ *\]|undefined|void 0)[ )]*( (as|satisfies) .*)?$/.test(defaultValue)
  );
}
