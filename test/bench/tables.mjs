export const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];
export const median = (values) => quantile(values, 0.5);
export const figure = (value) => value.toFixed(value < 10 ? 1 : 0);
export const ratioText = (ratio) => ratio.toFixed(ratio < 0.1 ? 3 : 2);
export const verdict = (value, most) => (most === undefined ? "" : `${most}: ${value <= most ? "met" : "MISSED"}`);
export const printRow = (...cells) => console.log(`| ${cells.join(" | ")} |`);

export function printHead(title, ...columns) {
  console.log(`\n## ${title}\n`);
  printRow(...columns);
  printRow(...columns.map(() => "---"));
}
