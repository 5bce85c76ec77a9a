// Where a file assigns members, found by a search of its text so that only the bodies around a match are parsed.
import { getOrCreate } from "../collections/maps";
import { ts } from "./compiler";
import { isAssignment, ownerIn } from "./nodes";
import { ASSIGNS, nodeAt } from "./occurrences";
import { TreeMap } from "./tree-map";

/** `owner.name = value`. */
export interface MemberWrite {
  owner: ts.Expression;
  /** Absent where the member is changed in another way, as by `+=`. */
  value?: ts.Expression;
}

const WRITE = new RegExp(String.raw`\.([\w$#]+)${ASSIGNS}|["']([\w$-]+)["']\s*\]${ASSIGNS}`, "g");
const known = new TreeMap<Map<string, { offsets: number[]; writes?: MemberWrite[] }>>();

/** Those to a member of `this` are most, so they can be left out. */
export function memberWritesNamed(name: string, file: ts.SourceFile, owners?: "but this"): MemberWrite[] {
  const byName = known.getOrCreate(file, () => {
    const found = new Map<string, { offsets: number[] }>();
    for (const { 1: member, 2: quoted, index } of file.text.matchAll(WRITE)) {
      const prefix = member && /(?<![\w$])this$/.test(file.text.slice(Math.max(0, index - 5), index)) ? "this " : "";
      getOrCreate(found, prefix + (member ?? quoted), () => ({ offsets: [] })).offsets.push(index + 1);
    }
    return found;
  });
  return (owners ? [name] : [name, `this ${name}`]).flatMap((key) => {
    const entry = byName.get(key);
    return entry ? (entry.writes ??= entry.offsets.flatMap((offset) => writeAt(nodeAt(file, offset), name) ?? [])) : [];
  });
}

function writeAt(label: ts.Node, name: string): MemberWrite | undefined {
  const { parent } = label;
  const owner = (label as ts.Identifier).text === name && ts.isExpression(parent) ? ownerIn(parent) : undefined;
  return owner && { owner, value: isAssignment(parent.parent) ? parent.parent.right : undefined };
}

const indexedThis = new TreeMap<ts.Node[]>();

/** Each `this` under a node that is indexed, or is the target of a merge. */
export function indexedThisIn(node: ts.Node): ts.Node[] {
  return indexedThis.getOrCreate(node, () => {
    const matches = node.getFullText().matchAll(/\bthis(?=\[)|(?<=assign\()this\b/g);
    return Array.from(matches, ({ index }) => nodeAt(node, node.pos + index));
  });
}

/** Each `this` under a node. */
export function thisUsesIn(node: ts.Node): ts.Node[] {
  const found = Array.from(node.getFullText().matchAll(/\bthis\b/g), ({ index }) => nodeAt(node, node.pos + index));
  return found.filter(({ kind }) => kind === ts.SyntaxKind.ThisKeyword);
}
