import type { SourceFile, ts } from "./compiler";

/** What was worked out from a file or a node in it. Unlike a `WeakMap`, it forgets when the tree is edited in place. */
export class TreeMap<Value> {
  private readonly entries = new WeakMap<ts.Node, { edits: number | undefined; value: Value }>();

  getOrCreate(node: ts.Node, create: () => Value): Value {
    const { edits } = node.getSourceFile() as SourceFile;
    const entry = this.entries.get(node);
    if (entry && entry.edits === edits) return entry.value;
    const value = create();
    this.entries.set(node, { edits, value });
    return value;
  }
}
