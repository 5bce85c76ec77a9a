import { syncBuiltinESMExports } from "node:module";
import timers from "node:timers/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { BackgroundThrottle } from "../../server/scheduling/background-throttle";

/** A mock of the module would miss code that an earlier file has loaded, so the function itself is replaced. */
function fakeClock() {
  const clock = { now: 0 };
  vi.spyOn(performance, "now").mockImplementation(() => clock.now);
  vi.spyOn(timers, "setTimeout").mockImplementation(async (ms) => (clock.now += ms));
  syncBuiltinESMExports();
  onTestFinished(() => {
    vi.restoreAllMocks();
    syncBuiltinESMExports();
  });
  return clock;
}

test("background work rests only while the user is active", async () => {
  const clock = fakeClock();
  const throttle = new BackgroundThrottle();
  const startOfStep = () => throttle.step(() => (clock.now += 50) - 50);
  expect([await startOfStep(), await startOfStep()]).toEqual([0, 50]);
  throttle.userAsked();
  expect([await startOfStep(), await startOfStep(), await startOfStep(), await startOfStep()]).toEqual([
    550, 1050, 1100, 1150,
  ]);
});
