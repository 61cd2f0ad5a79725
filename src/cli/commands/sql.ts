import { type Cell, csvLine } from '../../inspect/csv';
import { jsonOf } from '../../inspect/json';
import type { Answer } from '../../inspect/sql/queries';
import { type Command, JSON_OPTION, UsageError } from '../command';
import { inputAt } from '../input';
import type { Terminal } from '../terminal';

export const sql: Command = {
  summary: "Queries a world's chunks, block_entities, entities, players and items, or a SQLite file. It only reads.",
  operands: ['PATH', 'QUERY'],
  options: { json: JSON_OPTION, csv: { help: 'Print CSV' } },
  async run({ operands: [path, query], options }, terminal) {
    if ('json' in options && 'csv' in options) throw new UsageError('Choose one of --json and --csv.');
    const input = await inputAt(path);
    const answer = await (await import('./sql-answer')).answerQuery(input, query, terminal);
    if ('json' in options) printJson(answer, terminal);
    else if ('csv' in options) printCsv(answer, terminal);
    else terminal.table([answer.columns, ...answer.rows.map((row) => row.map(shown))]);
  },
};

/** As text, since a table would round numbers and group the digits of years and coordinates. */
function shown(cell: Cell): string {
  return String(cell ?? '');
}

function printJson({ columns, rows }: Answer, terminal: Terminal): void {
  const keys = columns.map((column) => JSON.stringify(column));
  const objects = rows.map((row) => `{${row.map((cell, i) => `${keys[i]}:${jsonOf(cell)}`).join(',')}}`);
  terminal.line(`[${objects.join(',')}]`);
}

function printCsv({ columns, rows }: Answer, terminal: Terminal): void {
  for (const row of [columns, ...rows]) for (const line of csvLine(row).split('\n')) terminal.line(line);
}
