/**
 * Builds the query for a report.
 * @param {string} table Table to read.
 * @param {number} [limit=50] Most rows to return.
 */
export function report(...args) {
  return `select * from ${args[0]} limit ${args[1] ?? 50}`;
}
