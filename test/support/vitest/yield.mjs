// Tests that never wait would follow each other with no turn of the event loop. The worker could then not read vitest's
// replies, and after a minute of that the run fails with a timeout, whatever the tests say.
import { setImmediate as nextTurn } from "node:timers/promises";
import { afterEach } from "vitest";

afterEach(() => nextTurn());
