import type { SourceFile, ts } from "./compiler";

/** What was worked out from a tree. Unlike a `WeakMap`, it forgets when the tree is edited in place. */
export class TreeMap<Value> {
  private readonly entries = new WeakMap<ts.SourceFile, { edits: number | undefined; value: Value }>();

  get(file: ts.SourceFile): Value | undefined {
    const entry = this.entries.get(file);
    return entry?.edits === (file as SourceFile).edits ? entry?.value : undefined;
  }

  set(file: ts.SourceFile, value: Value): void {
    this.entries.set(file, { edits: (file as SourceFile).edits, value });
  }
}
