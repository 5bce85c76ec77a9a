import { expect, test } from "vitest";
import { parameterTextAt } from "../../../support/workspace.mjs";

const SINK = "interface Sink { write(...a: [/** Severity. */ level: number, /** Message. */ text: string]): void }\n";

test.each(["...a: [level: number, text: string]", "n: number, ...a: string[]"])(
  "an interface's positions reach write(%s)",
  async (parameters) => {
    const code = `${SINK}interface Other {}\nclass Tape implements Other, Sink { write(${parameters}) {} }\nnew Tape().write(1, ‸);`;
    expect(await parameterTextAt(code)).toEqual(["Message."]);
  },
);

test("but not a static method of that name", async () => {
  expect(
    await parameterTextAt(
      `${SINK}class Tape implements Sink { write() {} static write(...a: 1[]) {} }\nTape.write(‸);`,
    ),
  ).toEqual(["silent"]);
});
