import { existsSync } from 'node:fs';
import { description, version } from '../../package.json';
import { messageOf } from '../voxel/problem';
import { isFlag, parseCall } from './arguments';
import { type Command, UsageError } from './command';
import { block } from './commands/block';
import { build } from './commands/build';
import { exportCommand } from './commands/export';
import { info } from './commands/info';
import { serve } from './commands/serve';
import { sql } from './commands/sql';
import { stats } from './commands/stats';
import type { Terminal } from './terminal';

const SUBCOMMANDS: Record<string, Command> = { info, stats, block, sql, build, export: exportCommand };

/** Resolves to the exit status. A server goes on running after that. */
export async function run(args: readonly string[], terminal: Terminal): Promise<number> {
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  const has = (...flags: string[]): boolean => args.slice(0, end).some((argument) => flags.includes(argument));
  const nameAt = args.slice(0, end).findIndex((argument) => !isFlag(argument));
  const name = Object.hasOwn(SUBCOMMANDS, args[nameAt]) ? args[nameAt] : '';
  const command = SUBCOMMANDS[name] ?? serve;
  try {
    if (has('--help', '-h') || (args[0] === 'help' && !existsSync('help'))) printHelp(name, command, terminal);
    else if (has('--version', '-v')) terminal.line(version);
    else await command.run(parseCall(command, name ? args.toSpliced(nameAt, 1) : withoutTypo(args)), terminal);
    return 0;
  } catch (error) {
    terminal.message(`lodescope: ${messageOf(error)}`);
    if (!(error instanceof UsageError)) return 1;
    terminal.message(`Usage: ${usage(name, command)}`);
    terminal.message('lodescope --help says more.');
    return 2;
  }
}

/** `lodescope stat world` is a mistyped command, not a path with a space. */
function withoutTypo(args: readonly string[]): readonly string[] {
  const [first, second] = args;
  if (second === undefined || isFlag(second) || !/^[a-z]+$/.test(first) || existsSync(first)) return args;
  throw new UsageError(`Unknown command "${first}". The commands are ${Object.keys(SUBCOMMANDS).join(', ')}.`);
}

function flagText(name: string, value?: string): string {
  return value ? `--${name} ${value}` : `--${name}`;
}

function usage(name: string, { operands, options }: Command): string {
  const flags = Object.entries(options).map(([flag, { value }]) => `[${flagText(flag, value)}]`);
  return ['lodescope', name, ...operands, ...flags].filter(Boolean).join(' ');
}

function printHelp(name: string, command: Command, terminal: Terminal): void {
  if (!name) for (const text of [description, '']) terminal.line(text);
  const shown: Record<string, Command> = name ? { [name]: command } : { '': serve, ...SUBCOMMANDS };
  for (const [each, eachCommand] of Object.entries(shown)) {
    terminal.line(usage(each, eachCommand));
    terminal.line(`    ${eachCommand.summary}`);
    const options = Object.entries(eachCommand.options);
    terminal.table(options.map(([flag, { value, help }]) => [`    ${flagText(flag, value)}`, help]));
    terminal.line();
  }
  terminal.line('PATH is a world or server folder, a zip, one region file or a recording.');
  terminal.line('Exit status: 0 done, even with damaged chunks; 1 nothing could be read; 2 wrong usage.');
}
