import type { Terminal } from './terminal';

/** The command was called wrongly: exit status 2. */
export class UsageError extends Error {}

export interface Option {
  /** What follows the flag, as `ID`. A switch has none. */
  value?: string;
  help: string;
}

export interface Call {
  operands: string[];
  /** By name without the dashes. A switch that was given has the empty string. */
  options: Record<string, string | undefined>;
  /** Every value of each option in order, for those that may be repeated. */
  lists: Record<string, string[] | undefined>;
}

export interface Command {
  summary: string;
  /** Their names, in brackets where one may be left out. */
  operands: string[];
  options: Record<string, Option>;
  /** Rejects when nothing could be read: exit status 1. */
  run(call: Call, terminal: Terminal): Promise<void>;
}

export const JSON_OPTION: Option = { help: 'Print JSON' };
export const DIMENSION_OPTION: Option = {
  value: 'ID',
  help: 'As minecraft:the_nether, or just nether. Otherwise the first that has terrain',
};

export function parseNumber(text: string, name: string): number {
  if (/^[-+]?(\d+\.?\d*|\.\d+)$/.test(text) && Math.abs(Number(text)) <= Number.MAX_SAFE_INTEGER) return Number(text);
  throw new UsageError(`${name} must be a number, not "${text}".`);
}
