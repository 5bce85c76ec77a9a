// Finds nodes by a search of the text, so that only the bodies around a match are parsed.
import { getOrCreate } from "../collections/maps";
import { type SourceFile, ts } from "./compiler";
import { TreeMap } from "./tree-map";

const WORD = /[\w$]+/g;
/** Listing a text's words costs about as much as this many searches of it. */
const SEARCHES_BEFORE_LISTING = 40;

/** How many characters of a file have been searched, and then where each of its words is. */
const searches = new TreeMap<{ length: number; offsetsByWord?: Map<string, number[]> }>();

/** What may follow a name that is being assigned. */
export const ASSIGNS = String.raw`\s*(?:(?:[-+*/%|&^]|\*\*|\|\||&&|\?\?|<<|>>>?)?=(?![=>])|\+\+|--)`;

/** A pattern for the name as a whole word, and not as a member. */
export function wordPattern(name: string): string {
  return String.raw`(?<![\w$]|[^.]\.)${name.replaceAll("$", "\\$")}(?![\w$])`;
}

/** The innermost node under `root` that covers the offset. In a comment, that is the node after it. */
export function nodeAt(root: ts.Node, offset: number): ts.Node {
  const covering = (node: ts.Node | undefined): ts.Node | undefined =>
    node && node.pos <= offset && offset < node.end ? node : undefined;
  const among = (nodes: readonly ts.Node[]): ts.Node | undefined => {
    let [low, high] = [0, nodes.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((nodes[middle]?.end ?? 0) <= offset) low = middle + 1;
      else high = middle;
    }
    return covering(nodes[low]);
  };
  let node = root;
  for (let child; (child = ts.forEachChild(node, covering, among));) node = child;
  return node;
}

/** The identifiers of this name under `root`, at the places where `pattern` matches. */
export function identifiersNamed(name: string, root: ts.Node, pattern = wordPattern(name)): ts.Identifier[] {
  return offsetsOf(name, root, pattern).flatMap((offset) => {
    const node = nodeAt(root, offset);
    return ts.isIdentifier(node) && node.text === name && node.end === offset + name.length ? node : [];
  });
}

/** To search a long file for each of its thousands of names would take quadratic time, so in the end they are listed. */
export function offsetsOf(name: string, root: ts.Node, pattern: string): number[] {
  const file = root.getSourceFile();
  // What a component's markup is compiled to names each tag's component, and does nothing to it.
  const { length } = (file as SourceFile).written ?? file.text;
  const text = file.text.slice(root.pos, root.pos < length ? Math.min(root.end, length) : root.end);
  const searched = searches.getOrCreate(file, () => ({ length: 0 }));
  searched.length += text.length;
  // For a short stretch, the search is quicker than going through all the places of a common name.
  const isLong = text.length > file.text.length / 2;
  if (!isLong || searched.length < SEARCHES_BEFORE_LISTING * file.text.length || /[^\w$]/.test(name))
    return Array.from(text.matchAll(new RegExp(pattern, "g")), ({ index }) => root.pos + index);
  searched.offsetsByWord ??= wordsIn(file.text);
  const here = new RegExp(pattern, "y");
  return (searched.offsetsByWord.get(name) ?? []).filter((offset) => {
    here.lastIndex = offset - root.pos;
    return offset >= root.pos && here.test(text);
  });
}

function wordsIn(text: string): Map<string, number[]> {
  const words = new Map<string, number[]>();
  for (const { 0: word, index } of text.matchAll(WORD)) getOrCreate(words, word, () => []).push(index);
  return words;
}

const knownWords = new TreeMap<Set<string>>();

/** The words of a node's text that are no members. Listing them spares parsing its body. */
export function wordsOf(node: ts.Node): Set<string> {
  return knownWords.getOrCreate(
    node,
    () => new Set(node.getText().match(/(?<![\w$\u0080-\uffff]|[^.]\.)[\w$\u0080-\uffff]+/g)),
  );
}

/** Whether a node's text has the word, as a member, a key or anything else. If not, it need not be parsed. */
export function mayMention(node: ts.Node, word: string): boolean {
  return node.getText().includes(word);
}
