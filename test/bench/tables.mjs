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

/** `measures` has a title and a way to get a figure from a run, and `targets` the most that each ratio may be. */
export function printComparison(title, measures, mine, theirs, targets = {}) {
  printHead(title, "Measure", "ours", "TypeScript 7", "Ratio", "Target");
  for (const [key, [measure, valueOf]] of Object.entries(measures)) {
    const ratio = valueOf(mine) / valueOf(theirs);
    printRow(measure, figure(valueOf(mine)), figure(valueOf(theirs)), ratioText(ratio), verdict(ratio, targets[key]));
  }
}
