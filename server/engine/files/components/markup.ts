// What the two frameworks' markup has in common. Half-typed markup is read as far as it goes, and never refused.
//
// The frameworks' own parsers are too big to ship and refuse such markup, so small scanners do the reading. Tests compare
// the two.

export interface Stretch {
  start: number;
  end: number;
}

/** From its name to the end of its value. */
export interface Attribute extends Stretch {
  /** As it is written, such as `:corner-radius` or `{...rest}`. */
  name: string;
  /** Without its quotes. Absent if there is no `=`. */
  value?: string;
}

/** From its `<` to after its `>`. */
export interface OpeningTag extends Stretch {
  name: string;
  attributes: Attribute[];
  isSelfClosing: boolean;
  /** False while its `>` is still to be typed. */
  isComplete: boolean;
}

/** The text between a top-level `<script>` tag and its end tag. */
export interface ScriptBlock extends Stretch {
  attributes: readonly Attribute[];
}

/** The names that the markup itself declares in an element or a block, as `{#each all as item}` does. */
export interface Locals {
  names: string[];
  outer?: Locals;
}

export interface MarkupElement extends OpeningTag {
  /** Those that its name and its attributes can see. */
  locals: Locals;
  /** Where the name in its closing tag starts. */
  closedAt?: number;
  /** The props that its content gives, as `children` and a snippet do in Svelte. */
  contentProps?: string[];
}

export interface Markup {
  blocks: ScriptBlock[];
  elements: MarkupElement[];
  /** The code outside scripts and tags, as in `{{ size }}`. */
  expressions: string[];
}

/** What an attribute gives a component. With no `code`, the value is not read. */
export interface Prop {
  /** Absent for a spread, and for a name that is computed. */
  key?: string;
  code?: string;
}

/** The rules of one framework's files. */
export interface Dialect {
  /** The package that compiled code imports. */
  runtime: string;
  /** How a compiled component starts, up to where its script has run. */
  opening: string;
  scan(text: string): Markup;
  /** The expression that a tag names, unless it is an element of the page. `script` is the text of the scripts. */
  componentIn(name: string, script: string): string | undefined;
  /** Absent for a directive that gives no prop. */
  propIn(attribute: Pick<Attribute, "name" | "value">): Prop | undefined;
  /** The code that an attribute holds or stands for. */
  codeIn(attribute: Attribute): string | undefined;
  /** Whether a script runs for each instance of the component, and not once. */
  isSetup(block: ScriptBlock): boolean;
  /** Whether a script with no setup beside it exports the component itself. */
  allowsOptions: boolean;
  /** Whether markup names a prop that the script has no variable for. */
  seesProps: boolean;
}

/** Gives the offset after the `{...}` that starts at `start`. */
export type SkipExpression = (text: string, start: number) => number;

const VOID_ELEMENTS = /^(area|base|br|col|command|embed|hr|img|input|keygen|link|meta|param|source|track|wbr)$/;
const ENDS_OF_QUOTED: Record<string, RegExp> = { '"': /"/y, "'": /'/y };
const GAP = /[\s/]*/y;
const GAP_WITH_COMMENTS = /(?:\/\/.*|\/\*[^]*?\*\/|[\s/])*/y;
const DEEPEST_LOCALS = 400;
export const NAME_IN_CODE = /[\p{ID_Start}$_][\p{ID_Continue}$]*/gu;

export function isVoid(name: string): boolean {
  return VOID_ELEMENTS.test(name);
}

export function attributeValueIn({ attributes }: Pick<ScriptBlock, "attributes">, name: string): string | undefined {
  const found = attributes.findLast((attribute) => attribute.name === name);
  return found && (found.value ?? "");
}

/** Past a depth that only unclosed tags reach, any name is taken to be declared. */
export function declaresLocal(locals: Locals | undefined, name: string): boolean {
  for (let each = locals, depth = 0; each; each = each.outer)
    if (each.names.includes(name) || ++depth > DEEPEST_LOCALS) return true;
  return false;
}

/** What a sticky or global pattern matches from `start`. */
export function matchFrom(pattern: RegExp, text: string, start: number): RegExpExecArray | null {
  pattern.lastIndex = start;
  return pattern.exec(text);
}

/** The offset after the next `marker`, or the end of the text. */
export function offsetAfter(marker: string, text: string, start: number): number {
  const index = text.indexOf(marker, start);
  return index < 0 ? text.length : index + marker.length;
}

/** Reads the opening tag whose `<` is at `start`. With `skipExpression`, attributes may hold code in braces. */
export function readTag(text: string, start: number, skipExpression?: SkipExpression): OpeningTag {
  let at = start + 1;
  /** Moves on to the next character that ends a piece, passing over expressions. */
  const readUntil = (ends: RegExp): string => {
    const from = at;
    while (at < text.length && !matchFrom(ends, text, at)) {
      at = skipExpression && text[at] === "{" ? skipExpression(text, at) : at + 1;
    }
    return text.slice(from, at);
  };
  const name = readUntil(/[\s/<>]/y);
  const attributes: Attribute[] = [];
  for (;;) {
    const gap = matchFrom(skipExpression ? GAP_WITH_COMMENTS : GAP, text, at)?.[0] ?? "";
    at += gap.length;
    // No name holds a `<`, so that is the next tag, and this one is being typed.
    if (at >= text.length || text[at] === ">" || text[at] === "<") {
      const isComplete = text[at] === ">";
      return {
        name,
        attributes,
        isSelfClosing: /(?<!\*)\/[ \t]*$/.test(gap) || (!skipExpression && gap.includes("/")),
        isComplete,
        start,
        end: isComplete ? at + 1 : at,
      };
    }
    const from = at;
    const key = readUntil(/[\s/<>=]/y);
    const [equals = "", quote] = matchFrom(/\s*=\s*(["']?)/y, text, at) ?? [];
    at += equals.length;
    const unquoted = skipExpression ? /[\s>]|\/>|<\//y : /[\s>]/y;
    const value = equals ? readUntil(ENDS_OF_QUOTED[quote ?? ""] ?? unquoted) : undefined;
    if (quote && at < text.length) at++;
    attributes.push({ name: key, value, start: from, end: at });
  }
}

/** Where the content of an element that holds no markup ends. */
export function endOfRawText(text: string, { name, end }: OpeningTag, isAnyCase: boolean): number {
  const spelled = name.replace(/\W/g, "\\$&");
  return matchFrom(new RegExp(`</${spelled}[\\s>]`, isAnyCase ? "gi" : "g"), text, end)?.index ?? text.length;
}
