// The interpreter's memory: one cell for each variable and each object. Writes can be taken back, so that both arms of
// a branch start from the same state, and they are logged, for code that may start from any state in between.

export interface Cell<Content> {
  content: Content;
  /** When it was made. One that is made in an arm has no other state to go back to. */
  born: number;
}

/** What an arm left in the cells that were there before it. */
export type Changes = Map<Cell<unknown>, unknown>;

export interface Moment {
  time: number;
  writeCount: number;
}

export class Cells {
  private readonly log: { cell: Cell<unknown>; before: unknown; after: unknown }[] = [];
  private arm?: { start: number; before: Changes };
  private made?: Cell<unknown>[];
  private clock = 0;

  get time(): number {
    return this.clock;
  }

  make<Content>(content: Content, born = this.clock): Cell<Content> {
    const cell = { content, born };
    this.made?.push(cell);
    return cell;
  }

  set<Content>(cell: Cell<Content>, content: Content): void {
    const { arm } = this;
    if (arm && cell.born < arm.start && !arm.before.has(cell)) arm.before.set(cell, cell.content);
    this.log.push({ cell, before: cell.content, after: content });
    cell.content = content;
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

  /** For work that was put off: what it makes counts as having been there before any branch or loop began. */
  backdated<Result>(work: () => Result): Result {
    const [outer, made] = [this.made, [] as Cell<unknown>[]];
    const { length } = this.log;
    this.made = made;
    const result = work();
    this.made = outer;
    this.log.length = length;
    for (const cell of made) cell.born = 0;
    return result;
  }

  now(): Moment {
    return { time: ++this.clock, writeCount: this.log.length };
  }

  /** For each cell that was there at the moment and has been written since: all that it has held, oldest first. */
  historySince(
    { time, writeCount }: Moment,
    only?: { has(cell: Cell<unknown>): boolean },
  ): Map<Cell<unknown>, unknown[]> {
    const history = new Map<Cell<unknown>, unknown[]>();
    for (const { cell, before, after } of this.log.slice(writeCount)) {
      if (cell.born >= time || only?.has(cell) === false) continue;
      if (!history.get(cell)?.push(after)) history.set(cell, [before, after]);
    }
    return history;
  }
}
