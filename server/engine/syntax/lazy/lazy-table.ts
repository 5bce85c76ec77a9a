import type { ts } from "../compiler";

/**
 * The skipped lists that declare one symbol's members: an interface that is declared twice has two. They are bound in
 * source order, which decides the order of members and overloads.
 */
export class Backlog {
  private jobs: (() => void)[] = [];

  add(job: () => void): void {
    this.jobs.push(job);
  }

  finish(): void {
    if (this.jobs.length === 0) return;
    const { jobs } = this;
    this.jobs = [];
    for (const job of jobs) job();
  }
}

/** A symbol table that binds its backlog before anything reads it. */
class LazyTable extends Map<ts.__String, ts.Symbol> {
  constructor(
    readonly backlog: Backlog,
    known: ts.SymbolTable,
  ) {
    super();
    known.forEach((symbol, name) => super.set(name, symbol));
  }
}

for (const name of ["get", "has", "forEach", "keys", "values", "entries", Symbol.iterator] as const) {
  const original = Map.prototype[name] as (this: LazyTable, argument: unknown) => unknown;
  Object.defineProperty(LazyTable.prototype, name, {
    value(this: LazyTable, argument: unknown) {
      this.backlog.finish();
      return original.call(this, argument);
    },
  });
}
Object.defineProperty(LazyTable.prototype, "size", {
  get(this: LazyTable) {
    this.backlog.finish();
    return Reflect.get(Map.prototype, "size", this);
  },
});

/** What must be done before anyone reads this symbol's members or exports. */
export function backlogOf(symbol: ts.Symbol): Backlog {
  const lazy = [symbol.members, symbol.exports].find((table) => table instanceof LazyTable);
  const backlog = lazy?.backlog ?? new Backlog();
  for (const name of ["members", "exports"] as const) {
    const table = symbol[name];
    if (table && !(table instanceof LazyTable)) symbol[name] = new LazyTable(backlog, table);
  }
  return backlog;
}
