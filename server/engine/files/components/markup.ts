// What the two frameworks' markup has in common. Half-typed markup is read as far as it goes, and never refused.

/** The text between a top-level `<script>` tag and its end tag. */
export interface ScriptBlock {
  start: number;
  end: number;
  attributes: ReadonlyMap<string, string>;
}

export interface Tag {
  name: string;
  attributes: Map<string, string>;
  isSelfClosing: boolean;
  end: number;
}

/** Gives the offset after the `{...}` that starts at `start`. */
export type SkipExpression = (text: string, start: number) => number;

const VOID_ELEMENTS = /^(area|base|br|col|command|embed|hr|img|input|keygen|link|meta|param|source|track|wbr)$/;

export function isVoid(name: string): boolean {
  return VOID_ELEMENTS.test(name);
}

/** What a sticky or global pattern matches from `start`. */
export function matchFrom(pattern: RegExp, text: string, start: number): RegExpExecArray | null {
  pattern.lastIndex = start;
  return pattern.exec(text);
}

/** The offset after the next `marker`, or the end of the text. */
export function after(marker: string, text: string, start: number): number {
  const index = text.indexOf(marker, start);
  return index < 0 ? text.length : index + marker.length;
}

/** Reads the opening tag whose `<` is at `start`. With `skipExpression`, attributes may hold code in braces. */
export function readTag(text: string, start: number, skipExpression?: SkipExpression): Tag {
  let at = start + 1;
  /** Moves on to the next character that ends a piece, passing over expressions. */
  const readUntil = (ends: RegExp): string => {
    const from = at;
    while (at < text.length && !matchFrom(ends, text, at)) {
      at = skipExpression && text[at] === "{" ? skipExpression(text, at) : at + 1;
    }
    return text.slice(from, at);
  };
  const name = readUntil(/[\s/>]/y);
  const attributes = new Map<string, string>();
  for (;;) {
    const gap = matchFrom(/[\s/]*/y, text, at)?.[0] ?? "";
    at += gap.length;
    if (at >= text.length || text[at] === ">")
      return { name, attributes, isSelfClosing: gap.includes("/"), end: Math.min(at + 1, text.length) };
    const key = readUntil(/[\s/>=]/y);
    const [equals = "", quote] = matchFrom(/\s*=\s*(["']?)/y, text, at) ?? [];
    at += equals.length;
    const unquoted = skipExpression ? /[\s>]|\/>/y : /[\s>]/y;
    attributes.set(key, equals ? readUntil(quote === '"' ? /"/y : quote === "'" ? /'/y : unquoted) : "");
    if (quote) at++;
  }
}

/** Where the content of an element that holds no markup ends. */
export function endOfRawText(text: string, { name, end }: Tag, isAnyCase: boolean): number {
  const spelled = name.replace(/\W/g, "\\$&");
  return matchFrom(new RegExp(`</${spelled}[\\s>]`, isAnyCase ? "gi" : "g"), text, end)?.index ?? text.length;
}
