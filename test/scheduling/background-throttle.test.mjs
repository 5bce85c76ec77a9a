import { expect, onTestFinished, test, vi } from "vitest";
import { BackgroundThrottle } from "../../server/scheduling/background-throttle";

const clock = vi.hoisted(() => ({ now: 0 }));
vi.mock("node:timers/promises", () => ({ setTimeout: async (ms) => (clock.now += ms) }));

test("background work rests only while the user is active", async () => {
  const spy = vi.spyOn(performance, "now").mockImplementation(() => clock.now);
  onTestFinished(() => spy.mockRestore());
  const throttle = new BackgroundThrottle();
  const startOfStep = () => throttle.step(() => (clock.now += 50) - 50);
  expect([await startOfStep(), await startOfStep()]).toEqual([0, 50]);
  throttle.userAsked();
  expect([await startOfStep(), await startOfStep(), await startOfStep(), await startOfStep()]).toEqual([
    550, 1050, 1100, 1150,
  ]);
});
