// State that can be taken back, so that both arms of a branch start from the same.

export interface Cell<Content> {
  content: Content;
  /** When it was made. One that is made in an arm has no other state to go back to. */
  born: number;
}

/** What an arm left in the cells that were there before it. */
export type Changes = Map<Cell<unknown>, unknown>;

export class Cells {
  /** How many writes there have been. */
  writes = 0;
  private arm?: { start: number; before: Changes };
  private clock = 0;

  get now(): number {
    return this.clock;
  }

  make<Content>(content: Content, born = this.clock): Cell<Content> {
    return { content, born };
  }

  set<Content>(cell: Cell<Content>, content: Content): void {
    const { arm } = this;
    if (arm && cell.born < arm.start && !arm.before.has(cell)) arm.before.set(cell, cell.content);
    cell.content = content;
    this.writes++;
  }

  /** Does the work, and takes back what it changed. */
  tried<Result>(work: () => Result): { result: Result; changes: Changes } {
    const outer = this.arm;
    const before: Changes = new Map();
    this.arm = { start: ++this.clock, before };
    const result = work();
    this.arm = outer;
    const changes: Changes = new Map();
    for (const [cell, content] of before) {
      changes.set(cell, cell.content);
      cell.content = content;
    }
    return { result, changes };
  }
}
