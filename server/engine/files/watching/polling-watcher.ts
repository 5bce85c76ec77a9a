import { directoryEntries, stateOf } from "../disk";
import { join } from "../paths";
import type { WatchNeeds, Watcher } from "./watcher";

const SHORTEST_REST_MS = 300;
const REST_PER_MS_WORKED = 9;
const SLICE_MS = 5;
/** With no question for this long, the user is away, and a look this often will do. */
const IDLE_MS = 30_000;

/**
 * Looks at the disk now and then, and so holds nothing open. On Windows, a directory that is listened to keeps those
 * above it from being renamed or deleted.
 */
export class PollingWatcher implements Watcher {
  /** The state of each entry, by directory. */
  private readonly whole = new Map<string, Map<string, string | undefined>>();
  private readonly followed = new Map<string, string | undefined>();
  private lastAsked = performance.now();
  private timer?: NodeJS.Timeout;

  constructor(private readonly changed: (path: string) => void) {}

  watchAllIn(directory: string): void {
    if (!this.whole.has(directory)) this.whole.set(directory, statesIn(directory));
    if (!this.timer) this.lookAfter(SHORTEST_REST_MS);
  }

  follow(path: string): void {
    if (!this.followed.has(path)) this.followed.set(path, stateOf(path));
    if (!this.timer) this.lookAfter(SHORTEST_REST_MS);
  }

  keepOnly(needs: WatchNeeds): void {
    for (const directory of this.whole.keys()) if (!needs.directory(directory)) this.whole.delete(directory);
    for (const path of this.followed.keys()) if (!needs.path(path)) this.followed.delete(path);
  }

  /** Polling is slow while the user is away, so the first question after that polls everything before it is answered. */
  catchUp(): void {
    const wasIdle = this.isIdle;
    this.lastAsked = performance.now();
    if (!wasIdle || !this.timer) return;
    Array.from(this.look());
    this.lookAfter(SHORTEST_REST_MS);
  }

  private get isIdle(): boolean {
    return performance.now() - this.lastAsked > IDLE_MS;
  }

  /** Polls for one time slice and schedules the rest, so that requests get in between. */
  private lookAfter(delayMs: number, steps = this.look(), workedMs = 0): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      const start = performance.now();
      const worked = (): number => workedMs + performance.now() - start;
      while (!steps.next().done) if (performance.now() - start > SLICE_MS) return this.lookAfter(0, steps, worked());
      this.lookAfter(Math.max(this.isIdle ? IDLE_MS : SHORTEST_REST_MS, worked() * REST_PER_MS_WORKED));
    }, delayMs).unref();
  }

  private *look(): Generator<void> {
    for (const [path, before] of this.followed) {
      const now = stateOf(path);
      this.followed.set(path, now);
      if (now !== before) this.changed(path);
      yield;
    }
    for (const [directory, before] of this.whole) {
      const now = statesIn(directory);
      this.whole.set(directory, now);
      for (const path of new Set([...before.keys(), ...now.keys()]))
        if (now.get(path) !== before.get(path)) this.changed(path);
      yield;
    }
  }
}

function statesIn(directory: string): Map<string, string | undefined> {
  return new Map(
    directoryEntries(directory).map(({ name }) => [join(directory, name), stateOf(join(directory, name))]),
  );
}
