// Finds nodes by a search of the text, so that only the bodies around a match are parsed.
import { ts } from "./compiler";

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
  const text = root.getSourceFile().text.slice(root.pos, root.end);
  return [...text.matchAll(new RegExp(pattern, "g"))].flatMap(({ index }) => {
    const node = nodeAt(root, root.pos + index);
    return ts.isIdentifier(node) && node.text === name && node.end === root.pos + index + name.length ? node : [];
  });
}
