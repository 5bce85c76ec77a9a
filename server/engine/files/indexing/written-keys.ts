// The keys that a file gives values, found without parsing it. It is how a project is seen to configure a package, so a
// key too many costs only a default.

/** Where a key is written. */
export interface KeyWrite {
  /** The last name of the call or the tag that it is nearest inside. Empty where there is none. */
  owner: string;
  isInTag: boolean;
  /** It is under a key such as `defaults` or `defaultProps`. */
  isUnderDefaults: boolean;
}

interface Bracket extends KeyWrite {
  kind: "(" | "[" | "{" | "<";
}

const NAME = String.raw`[\w$\u0080-\uffff]+`;
const TOKEN = new RegExp(
  [
    String.raw`\/\/.*|\/\*[^]*?(?:\*\/|$)`,
    String.raw`(?=\S)(?<=[{,]\s*)["']?(?<key>${NAME})["']?(?=\s*(?<after>[:,}]))`,
    String.raw`"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'`,
    String.raw`\.(?<member>${NAME})\s*(?:\?\?|\|\|)?=(?![=>])`,
    String.raw`(?<![\w$])<(?:${NAME}\.)*(?<tag>[A-Za-z][\w-]*)`,
    String.raw`(?<word>${NAME})(?:(?:<[^<>()\n]{0,80}>)?(?<call>\()|(?<attribute>=["'{]?)(?![=>]))?`,
    String.raw`=>|(?<bracket>[()[\]{}>])`,
  ].join("|"),
  "g",
);
const OUTSIDE: Bracket = { kind: "(", owner: "", isInTag: false, isUnderDefaults: false };
const ENDS_UNDER_DEFAULTS = /\bdefaults[\w$.]*$/;
const DEEPEST = 200;

export function keyWritesIn(text: string): Map<string, KeyWrite[]> {
  const writes = new Map<string, KeyWrite[]>();
  const open: Bracket[] = [];
  let lastKey = "";
  const note = (key: string, { owner, isInTag, isUnderDefaults }: KeyWrite): void => {
    const known = writes.get(key) ?? [];
    if (!known.some((each) => each.owner === owner && each.isUnderDefaults === isUnderDefaults))
      writes.set(key, [...known, { owner, isInTag, isUnderDefaults }]);
  };
  const enter = (bracket: Bracket): unknown => open.length < DEEPEST && open.push(bracket);
  TOKEN.lastIndex = 0;
  for (let match; (match = TOKEN.exec(text));) {
    const { key, after, member, tag, word = "", call, attribute, bracket } = match.groups ?? {};
    const around = open.at(-1) ?? OUTSIDE;
    // Outside a call, `{ size }` is more likely an import or a pattern.
    if (key && around.kind === "{" && (after === ":" || around.owner)) note(key, around);
    else if (member) {
      const owners = text.slice(Math.max(0, match.index - 80), match.index);
      note(member, { ...OUTSIDE, isUnderDefaults: ENDS_UNDER_DEFAULTS.test(owners) });
    } else if (tag) enter({ ...around, kind: "<", owner: tag, isInTag: true });
    else if (call) {
      const isUnderDefaults =
        around.isUnderDefaults || /^assign\([\w$.]*\bdefaults\b/.test(text.slice(match.index, match.index + 80));
      enter({ kind: "(", owner: word, isInTag: false, isUnderDefaults });
    } else if (attribute) {
      if (around.kind === "<") note(word, around);
      TOKEN.lastIndex = match.index + word.length + 1;
    } else if (bracket === ">") {
      if (around.kind === "<") open.pop();
    } else if (bracket && "([{".includes(bracket)) {
      const isUnderDefaults = around.isUnderDefaults || /^default/.test(lastKey);
      enter({ ...around, kind: bracket as "{", isUnderDefaults });
    } else if (bracket) {
      // A `<` that was a comparison is never closed.
      while (open.at(-1)?.kind === "<") open.pop();
      open.pop();
    }
    lastKey = key ?? "";
  }
  return writes;
}
