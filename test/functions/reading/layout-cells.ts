/** Lines whose cells are split at "|", as a range of text. */
export function asText(lines) {
  const rows = lines.map((line) => line.split('|'));
  const width = Math.max(...rows.map((row) => row.length));
  return rows.map((row) => Array.from({ length: width }, (_, i) => row[i] ?? ''));
}

/** As desktop Excel passes them once opened: numbers, date serials, and 0 for a blank. */
export const asOpened = (lines, blank: unknown = 0) =>
  asText(lines).map((row) =>
    row.map((cell) => {
      if (/^\d{4}-\d\d-\d\d$/.test(cell)) return Date.parse(cell) / 864e5 + 25569;
      return cell === '' ? blank : isNaN(+cell) ? cell : +cell;
    }),
  );
