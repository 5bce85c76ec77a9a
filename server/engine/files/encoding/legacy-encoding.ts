import type * as chardet from "chardet";

const WESTERN = "windows-1252";
/** The detector's names for the other encodings that are read, which `TextDecoder` knows too. */
const DETECTED = ["Shift_JIS", "GB18030", "EUC-KR", "Big5", "EUC-JP", "windows-1251", "KOI8-R"];
/** The confidence that the detector gives an encoding when the bytes are valid in it, and nothing more speaks for it. */
const NO_EVIDENCE = 10;
const SAMPLE_BYTES = 4096;

/** Bytes that are not ASCII, with the ASCII ones that can end a two-byte character, and single spaces. */
const PHRASE = /[\x80-\xff](?:[@-~]? ?[\x80-\xff]){0,200}[@-~]?/g;
/** Western text has its accents one or two at a time, and no use for the bytes that start Japanese kana. */
const NOT_WESTERN = /([\x80-\xff])(?!\1\1)[\x80-\xff]{2,}|[\x81-\x83][^]/g;

/** The likeliest encoding of text that is not Unicode. */
export function legacyEncodingOf(bytes: Buffer): string {
  // The code around the comments and strings would pass for English, and drown them.
  const phrases = bytes.toString("latin1").match(PHRASE)?.slice(0, SAMPLE_BYTES).join(" ") ?? "";
  const foreign = phrases.length - phrases.replace(NOT_WESTERN, "").length;
  if (foreign * 3 <= phrases.replace(/[ -~]/g, "").length) return WESTERN;

  // The detector says nothing of ten characters or fewer, so a short text is repeated.
  const sample = Buffer.from(`${phrases} `.repeat(Math.ceil(SAMPLE_BYTES / phrases.length)), "latin1");
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- Its tables load only when a file needs them.
  const { analyse } = require("chardet") as typeof chardet;
  const detected = analyse(sample)
    .filter(({ name, confidence }) => DETECTED.includes(name) && confidence > NO_EVIDENCE)
    .map(({ name }) => name);
  return [...detected, guessFromRange(phrases)].find((encoding) => canDecode(sample, encoding)) ?? WESTERN;
}

/** A guess for when the detector has none: the text is a word or two, without any language's commonest characters. */
function guessFromRange(phrases: string): string {
  if (/[\x80-\xa0]/.test(phrases)) return "Shift_JIS";
  return /^[ -~\xa8\xb8\xc0-\xff]*$/.test(phrases) ? "windows-1251" : "GB18030";
}

function canDecode(bytes: Buffer, encoding: string): boolean {
  return !new TextDecoder(encoding).decode(bytes).includes("\ufffd");
}
