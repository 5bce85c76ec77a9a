import timers from "node:timers/promises";
import { expect, test, vi } from "vitest";
import { BackgroundThrottle } from "../../../server/engine/scheduling/background-throttle";
import { replaceBuiltin } from "../../support/builtins.mjs";

test("background work rests only while the user is active", async () => {
  const clock = { now: 0 };
  vi.spyOn(performance, "now").mockImplementation(() => clock.now);
  replaceBuiltin(timers, "setTimeout", async (ms) => (clock.now += ms));
  const throttle = new BackgroundThrottle();
  const startOfStep = () => throttle.step(() => (clock.now += 50) - 50);
  expect([await startOfStep(), await startOfStep()]).toEqual([0, 50]);
  throttle.userAsked();
  expect([await startOfStep(), await startOfStep(), await startOfStep(), await startOfStep()]).toEqual([
    550, 1050, 1100, 1150,
  ]);
});
