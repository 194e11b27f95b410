import { show } from '../src/pricing/refusal';

export type Row = (string | number)[];

/** Prints a Markdown table, so that docs/performance.md can take it as it is. */
export function printTable(title: string, header: string[], rows: Row[]): void {
  const line = (cells: Row) =>
    `| ${cells.map((cell) => (typeof cell === 'number' ? show(cell, 3) : cell)).join(' | ')} |`;
  console.log([`\n## ${title}\n`, line(header), line(header.map(() => '---')), ...rows.map(line)].join('\n'));
}
