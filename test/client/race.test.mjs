import { describe, expect, test } from "vitest";
import { LATE } from "../../client/deadline";
import { HelpRace, STAY_SHUT } from "../../client/help/race";

const settle = () => new Promise((resolve) => setImmediate(resolve));
const UNANSWERED = "unanswered";

/** A race with an editor, a server and a clock that do only what the test says. */
function start({ hasRival = false } = {}) {
  const timers = new Set();
  let now = 0;
  const world = { place: "here", hasRival, done: [], questions: [] };
  const editor = {
    place: () => world.place,
    openHints: () => world.done.push("open"),
    registerAgain: () => world.done.push("register"),
    hasRival: () => world.hasRival,
  };
  const race = new HelpRace(editor, (ms) => new Promise((ring) => timers.add({ at: now + ms, ring })));
  const watched = (promise) => {
    const reply = { value: UNANSWERED };
    void promise.then((value) => (reply.value = value));
    return reply;
  };
  const askServer = () => {
    const question = { isCancelled: false, cancel: () => (question.isCancelled = true) };
    question.answer = new Promise((resolve) => (question.resolve = resolve));
    world.questions.push(question);
    return question;
  };
  return Object.assign(world, {
    race,
    ask: (request) => watched(race.asked({ place: world.place, askServer, ...request })),
    askLast: ({ isShowing = false, isCancelled = false } = {}) =>
      watched(race.askedLast(world.place, isShowing, () => isCancelled)),
    answer(help, question = world.questions.at(-1)) {
      question.resolve(help);
      return settle();
    },
    moveTo(place) {
      world.place = place;
      race.moved();
    },
    async pass(ms) {
      const end = now + ms;
      for (;;) {
        await settle();
        const [next] = [...timers].filter(({ at }) => at <= end).sort((a, b) => a.at - b.at);
        now = next?.at ?? end;
        if (!next) return;
        timers.delete(next);
        next.ring(LATE);
      }
    },
  });
}

async function overdue() {
  const world = start();
  world.ask();
  await world.pass(50);
  return world;
}

describe("a slow server", () => {
  test("an answer in time is given, and nothing else is done", async () => {
    const world = start();
    const reply = world.ask();
    await world.pass(49);
    await world.answer("ours");
    await world.pass(60_000);
    expect([reply.value, world.done]).toEqual(["ours", []]);
  });

  test.each([
    [false, 50],
    [true, 500],
  ])("with our help showing: %s, the editor waits %i ms", async (isOursShowing, ms) => {
    const world = start();
    const reply = world.ask({ isOursShowing });
    await world.pass(ms - 1);
    expect(reply.value).toBe(UNANSWERED);
    await world.pass(1);
    expect([reply.value, world.questions[0].isCancelled]).toEqual([undefined, false]);
  });

  test.each([
    ["takes over from open hints", { isInvoked: true, isRetrigger: true }, "ours"],
    ["leaves dismissed hints shut", { isInvoked: true, isRetrigger: false }, STAY_SHUT],
    ["serves a request that a key made", { isInvoked: false, isRetrigger: false }, "ours"],
  ])("a late answer %s", async (_, request, expected) => {
    const world = await overdue();
    await world.answer("ours");
    const reply = world.ask(request);
    await world.pass(60_000);
    expect([reply.value, world.done, world.questions.length]).toEqual([expected, ["open"], 1]);
  });

  test("a late answer is given once, so that the user can ask after dismissing", async () => {
    const world = await overdue();
    await world.answer("ours");
    world.ask({ isInvoked: true });
    const second = world.ask({ isInvoked: true });
    await world.answer("fresh");
    expect(second.value).toBe("fresh");
  });

  test.each([
    ["is empty", undefined, () => {}],
    ["comes after a move", "ours", (world) => world.moveTo("there")],
    ["comes after a click", "ours", (world) => world.race.closed()],
    ["is for a place that another extension asked about", "ours", (world) => (world.place = "there")],
  ])("a late answer that %s opens nothing", async (_, help, meanwhile) => {
    const world = await overdue();
    meanwhile(world);
    await world.answer(help);
    expect(world.done).toEqual([]);
  });

  test("an event that changes neither the text nor the cursor, such as saving, loses no answer", async () => {
    const world = await overdue();
    world.moveTo("here");
    await world.answer("ours");
    expect(world.done).toEqual(["open"]);
  });

  test("a request for the same place joins the question that is under way", async () => {
    const world = await overdue();
    const reply = world.ask();
    await world.answer("ours");
    expect([reply.value, world.questions.length, world.done]).toEqual(["ours", 1, []]);
  });

  test("only the latest request counts", async () => {
    const world = start();
    world.ask();
    world.moveTo("there");
    world.ask();
    await world.pass(50);
    await world.answer("stale", world.questions[0]);
    expect([world.questions.map(({ isCancelled }) => isCancelled), world.done]).toEqual([[true, false], []]);
    await world.answer("ours");
    const reply = world.ask({ isInvoked: true, isRetrigger: true });
    await settle();
    expect(reply.value).toBe("ours");
  });
});

describe("when no other provider answers", () => {
  test("the editor waits for as long as it takes", async () => {
    const world = await overdue();
    const reply = world.askLast();
    await world.pass(60_000);
    await world.answer("ours");
    expect([reply.value, world.done]).toEqual(["ours", []]);
  });

  test("it does not wait for a request that was answered", async () => {
    const world = start();
    world.ask();
    await world.answer(undefined);
    const reply = world.askLast();
    await settle();
    expect(reply.value).toBe(undefined);
  });

  test.each([
    ["that were showing close, and open again", { isShowing: true }],
    ["open though the editor dropped its request", { isCancelled: true }],
  ])("hints %s", async (_, how) => {
    const world = await overdue();
    world.askLast(how);
    await world.answer("ours");
    const reply = world.ask({ isInvoked: true, isRetrigger: false });
    await settle();
    expect([reply.value, world.done]).toEqual(["ours", ["open"]]);
  });
});

describe("opening the hints", () => {
  test("is tried five times while the editor drops it", async () => {
    const world = start();
    world.race.open();
    await world.pass(60_000);
    expect(world.done).toEqual(Array(5).fill("open"));
  });

  test("is given up at a move", async () => {
    const world = start();
    world.race.open();
    world.moveTo("there");
    await world.pass(60_000);
    expect(world.done).toEqual(["open"]);
  });
});

describe("registering again", () => {
  test("never happens with no rival while requests reach us", async () => {
    const world = start();
    await world.pass(60_000);
    world.race.typedOpeningKey();
    await world.pass(120);
    world.ask();
    await world.answer("ours");
    world.moveTo("there");
    await world.pass(60_000);
    expect(world.done).toEqual([]);
  });

  test("happens once when a typed bracket brings no request after the keys pause", async () => {
    const world = start();
    world.race.typedOpeningKey();
    await world.pass(900);
    world.moveTo("there");
    await world.pass(999);
    expect(world.done).toEqual([]);
    await world.pass(1);
    world.ask({ isInvoked: true });
    await world.answer("ours");
    await world.pass(60_000);
    expect(world.done).toEqual(["register", "open"]);
  });

  test("does not follow a bracket whose request a click called off", async () => {
    const world = start();
    world.race.typedOpeningKey();
    world.race.closed();
    await world.pass(60_000);
    expect(world.done).toEqual([]);
  });

  test("beside a rival it happens after each two seconds with no key, until the extension ends", async () => {
    const world = start({ hasRival: true });
    await world.pass(1999);
    world.moveTo("there");
    await world.pass(4000);
    world.race.dispose();
    await world.pass(60_000);
    expect(world.done).toEqual(["register", "register"]);
  });

  test("starts at the next move once a rival has been installed", async () => {
    const world = start();
    await world.pass(60_000);
    world.hasRival = true;
    world.moveTo("there");
    await world.pass(2000);
    expect(world.done).toEqual(["register"]);
  });

  test("waits while hints may be open, even the rival's, and long after the cursor has left them", async () => {
    const world = start({ hasRival: true });
    world.ask();
    await world.answer(undefined);
    await world.pass(60_000);
    world.moveTo("there");
    await world.pass(11_999);
    expect(world.done).toEqual([]);
    await world.pass(1);
    expect(world.done).toEqual(["register"]);
  });
});
