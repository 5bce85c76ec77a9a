// The signature as help shows it, in a box of about 48 columns and 14 lines.
import { type Row, fillableRows, isSameRow, takesMany } from "../../../runtime/layout/rows";
import { type KeyList, describedKeysOf } from "../../features/cards/key-lists";
import type { Overload } from "../../features/signature-help/signature-help";
import { cut } from "../brief";
import { plainDefault } from "../default-text";
import { type SignatureLabel, signatureLabel, typesOf } from "../signature";

export const LONGEST_DEFAULT = 40;
/** A label of more than four lines pushes the keys out of sight. */
const LONGEST_LABEL = 170;
const TYPE_LENGTHS = [80, 50, 30];

export interface HelpLabel extends SignatureLabel {
  /** The label as it would be, if its types had to be cut. */
  whole?: string;
}

export function helpLabel(overload: Overload, name?: string): HelpLabel {
  const whole = labelWithin(Infinity, overload, name);
  const { lead, keys = [] } = (overload.active && keyListOf(overload.active, overload)) ?? {};
  if (whole.text.length <= LONGEST_LABEL || (!lead && keys.length === 0)) return whole;
  const labels = TYPE_LENGTHS.map((length) => labelWithin(length, overload, name));
  const fitted = labels.find(({ text }) => text.length <= LONGEST_LABEL) ?? labels.at(-1) ?? whole;
  return fitted.text === whole.text ? whole : { ...fitted, whole: whole.text };
}

export function keyListOf(row: Row, { documentation, keyLists, takesKeys }: Overload): KeyList | undefined {
  const list = keyLists[fillableRows(documentation).findIndex((each) => isSameRow(each, row))];
  return list && !takesKeys ? describedKeysOf(list) : list;
}

function labelWithin(
  length: number,
  { documentation, frame, patterns }: Overload,
  name: string | undefined,
): SignatureLabel {
  const fit = (text: string): string => cut(text, length);
  const typeParameters = frame.typeParameters.length > 0 ? [fit(frame.typeParameters.join(", "))] : [];
  return signatureLabel(documentation, { ...frame, typeParameters, returns: fit(frame.returns) }, name, (row) => ({
    ...row,
    label: fit((row.role === "parameter" && patterns.get(row.name)) || row.label),
    expects: takesMany(row) ? row.expects : [fit(typesOf(row))],
    defaultValue: row.defaultValue && cut(plainDefault(row) ?? "", LONGEST_DEFAULT),
  }));
}
