export type Cell = string | number | bigint | null;

/** Where a spreadsheet could begin a formula: also inside a cell, for one that splits at semicolons or tabs. */
const FORMULA_START = /(^|[;\t\r\n])(?=[ "\0]*[=+\-@＝＋－＠])|^(?=\s+[=+\-@＝＋－＠]|[\t\r])/g;

/** Numbers stay numbers. Text that could be taken for a formula gets an apostrophe before it. */
export function csvLine(cells: readonly Cell[]): string {
  const written = cells.map((cell) => {
    if (typeof cell !== 'string') return String(cell ?? '');
    const text = cell.replace(FORMULA_START, "$1'");
    return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  });
  return written.join(',');
}

/** With the mark that tells a spreadsheet it is UTF-8. */
export function csvFile(rows: readonly (readonly Cell[])[]): string {
  return `\ufeff${rows.map(csvLine).join('\r\n')}\r\n`;
}
