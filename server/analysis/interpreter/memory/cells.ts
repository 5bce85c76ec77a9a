// The interpreter's memory: one cell for each variable and each object. Writes can be taken back, so that both arms of
// a branch start from the same state, and they are logged, for code that may start from any state in between.

export interface Cell<Content> {
  content: Content;
  /** When it was made. One that is made in an arm has no other state to go back to. */
  born: number;
}

/** What an arm left in the cells that were there before it. */
export type Changes = ReadonlyMap<Cell<unknown>, unknown>;
export const NO_CHANGES: Changes = new Map();

export interface Moment {
  time: number;
  writeCount: number;
}

/** Runs make objects for each other, so no two have a time in common. */
let clock = 0;

export class Cells {
  private readonly log: { cell: Cell<unknown>; before: unknown; after: unknown }[] = [];
  private arm?: { start: number; before: Map<Cell<unknown>, unknown> | undefined };
  private readonly ownTimes = new Set<number>();
  time = this.tick();

  private tick(): number {
    this.ownTimes.add(++clock);
    return (this.time = clock);
  }

  /** What another run made counts as having always been there, even if it was first asked for in an arm. */
  isOlder({ born }: Cell<unknown>, time: number): boolean {
    return born < time || !this.ownTimes.has(born);
  }

  make<Content>(content: Content, born = this.time): Cell<Content> {
    return { content, born };
  }

  set<Content>(cell: Cell<Content>, content: Content): void {
    const { arm } = this;
    if (arm && this.isOlder(cell, arm.start) && !arm.before?.has(cell))
      (arm.before ??= new Map()).set(cell, cell.content);
    this.log.push({ cell, before: cell.content, after: content });
    cell.content = content;
  }

  /** Does the work, and takes back what it changed. */
  tried<Result>(work: () => Result): { result: Result; changes: Changes } {
    const outer = this.arm;
    const arm: Cells["arm"] = (this.arm = { start: this.tick(), before: undefined });
    const result = work();
    this.arm = outer;
    // Each cell trades what it holds for what it held, which turns the map into that of the changes.
    arm.before?.forEach((content, cell, changes) => {
      changes.set(cell, cell.content);
      cell.content = content;
    });
    return { result, changes: arm.before ?? NO_CHANGES };
  }

  now(): Moment {
    return { time: this.tick(), writeCount: this.log.length };
  }

  /** For each cell that was there at the moment and has been written since: all that it has held, oldest first. */
  historySince(
    { time, writeCount }: Moment,
    only?: { has(cell: Cell<unknown>): boolean },
  ): Map<Cell<unknown>, unknown[]> {
    const history = new Map<Cell<unknown>, unknown[]>();
    for (const { cell, before, after } of this.log.slice(writeCount)) {
      if (!this.isOlder(cell, time) || only?.has(cell) === false) continue;
      if (!history.get(cell)?.push(after)) history.set(cell, [before, after]);
    }
    return history;
  }
}
