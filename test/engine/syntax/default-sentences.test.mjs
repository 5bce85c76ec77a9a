import { expect, test } from "vitest";
import { defaultSentenceIn, withoutSentence } from "../../../server/engine/syntax/comments/default-sentences";

test.each([
  ["Quality (optional, default 80)", "80", "Quality"],
  ["Quality. (optional, default '4:4:4') Lower is smaller.", "'4:4:4'", "Quality. Lower is smaller."],
  ["Wait. Default: `5` seconds.", "5", "Wait."],
  ["This defaults to 3. More is slower.", "3", "More is slower."],
  ["Tries, defaults to 10 if omitted.", "10", "Tries."],
  ["Tries. If not specified, it defaults to 10.", "10", "Tries."],
  ["Size.\n\n**Default:** `0o755`.\n\nMore.", "0o755", "Size.\n\nMore."],
  ["Size\nDefault `a.b(1, 2)`", "a.b(1, 2)", "Size"],
  ["Speed. Default is *1*.", "1", "Speed."],
  ["Mode. The default value is 'ignore', which skips it if it is empty.", "'ignore'", "Mode."],
  ["Sockets. By default set to 256.", "256", "Sockets."],
  ["Strict. `true` by default.", "true", "Strict."],
  ["Interval. Default is 1000ms.", "1000", "Interval."],
  ["Wait, in seconds. Defaults to 30 seconds.", "30", "Wait, in seconds."],
  ["Limit in milliseconds. Default: `300e3` milliseconds (300s).", "300e3", "Limit in milliseconds."],
  ["If true, it reconnects, defaults to false.", "false", "If true, it reconnects."],
  ["The number of tries, which defaults to 3.", "3", "The number of tries."],
  ["Set it to `false` (default: `true`).", "true", "Set it to `false`."],
  ["Whole. Defaults to true\nbut will default to false in the next major version.", "true", "Whole."],
  ["Size.\n- Default: `5`", "5", "Size."],
])("%j names %s", (text, value, otherText) => {
  const sentence = defaultSentenceIn(text);
  expect([sentence.value, withoutSentence(text, sentence)]).toEqual([value, otherText]);
  expect(text.slice(sentence.valueStart).startsWith(value)).toBe(true);
});

test.each([
  ...[
    "Defaults to the width.",
    "Defaults to `5` on Linux.",
    "If it is off, defaults to 5.",
    "The encoding defaults to 'utf8'.",
  ],
  ...[
    "Defaults to `1` or `2`.",
    "Defaults to `true` (`false` on Windows).",
    "Default: 1, unless it is set.",
    "Defaults to 1,000.",
  ],
  ...[
    "Defaults to 2 * width.",
    "Defaults to 10%.",
    "Defaults to 30s.",
    "Default 5 MB.",
    "Defaults to 1.2.3.",
    "Defaults to 30 seconds.",
  ],
  ...["Time in milliseconds. Defaults to `300` seconds.", "The default is false in Babel 7 and true in Babel 8"],
  ...[
    "Keys:\n- `gap`: Space. Default: 3\n- `wide`",
    "Default: 1.\n\nOn Windows. Default: 2.",
    "```\n// Default: 5\n```",
  ],
  ...["**Note:** when a {@link calendar} is set, this prop defaults to true.", "In strict mode, defaults to 5."],
  ...["If it is wide, or tall, it defaults to 5.", "On Windows: Default: 2", "Defaults to `true`; `false` on Windows."],
  ...[
    "Defaults to 5 (in strict mode).",
    "Defaults to `1` when it is set.",
    "Note that with a cache, the default is 3.",
  ],
  ...["Must exceed `min`, which defaults to 100.", "Must exceed the minimum, which defaults to 100."],
  ...["Unlike `copy` (default: true), it is off.", "Overrides {@link size}; its default is 3."],
  ...["Sets default `order` to `ipv6first`.", "Default `writer` function.", "By default, `dequal` is used."],
])("%j names none", (text) => expect(defaultSentenceIn(text)).toBeUndefined());
