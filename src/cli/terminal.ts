import type { Problem } from '../voxel/problem';

/** Controls, and the marks that reorder text. From a file, they could rewrite the screen or pose as our own lines. */
const UNPRINTABLE = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

/** The most problems to print for people. JSON has them all. */
const MAX_PRINTED_PROBLEMS = 20;

interface Output {
  write(text: string): unknown;
}

/** All that the command prints goes through here, so text from a save stays text. */
export class Terminal {
  constructor(
    private readonly results: Output,
    private readonly messages: Output,
  ) {}

  line(text = ''): void {
    this.results.write(`${printable(text)}\n`);
  }

  /** Numbers go to the right of their column, and text to the left. */
  table(rows: readonly (readonly (string | number)[])[]): void {
    const cells = rows.map((row) => row.map((cell) => printable(cell.toLocaleString('en'))));
    const last = rows.at(-1) ?? [];
    const widths = last.map((_, column) => cells.reduce((width, row) => Math.max(width, row[column].length), 0));
    const pad = (cell: string, column: number): string =>
      typeof last[column] === 'number' ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
    for (const row of cells) this.line(row.map(pad).join('  ').trimEnd());
  }

  json(value: unknown): void {
    // The escapes of `printable` are JSON's own.
    this.line(JSON.stringify(value));
  }

  /** To standard error. */
  message(text: string): void {
    this.messages.write(`${printable(text)}\n`);
  }

  problems(problems: readonly Problem[], lister = '--json'): void {
    for (const { severity, message, file, chunk } of problems.slice(0, MAX_PRINTED_PROBLEMS)) {
      const where = [file && !message.includes(file) ? `${file}: ` : '', chunk ? `chunk ${chunk.join(', ')}: ` : ''];
      this.message(`${severity}: ${where.join('')}${message}`);
    }
    const more = problems.length - MAX_PRINTED_PROBLEMS;
    if (more > 0) this.message(`${more} more problems. ${lister} lists them all.`);
  }
}

function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
