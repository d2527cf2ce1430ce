export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/**
 * The median of `measure` for each name. The names take turns, so a busy spell hits them alike.
 * @param {string[]} names
 * @param {number} rounds
 * @param {(name: string) => Promise<number>} measure
 */
export async function inTurns(names, rounds, measure) {
  const samples = Object.fromEntries(names.map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const name of names) samples[name].push(await measure(name));
  }
  return Object.fromEntries(names.map((name) => [name, median(samples[name])]));
}

export const figure = (number) => number.toLocaleString("en", { maximumSignificantDigits: 3 });

export const ratio = (one, other) => `${figure(one / other)}×`;

/** Prints a Markdown table whose first row is its head. */
export function printTable(title, rows) {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const line = (row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`;
  const [head, ...body] = rows.map(line);
  const rule = line(widths.map((width) => "-".repeat(width)));
  console.log(`\n### ${title}\n\n${[head, rule, ...body].join("\n")}`);
}
