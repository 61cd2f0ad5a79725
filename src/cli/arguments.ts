import { type Call, type Command, UsageError } from './command';

/** `util.parseArgs` would take a negative number for a flag. */
export function isFlag(argument: string): boolean {
  return /^-[^\d.]/.test(argument);
}

export function parseCall(command: Command, args: readonly string[]): Call {
  const call: Call = { operands: [], options: {}, lists: {} };
  const rest = [...args];
  for (let argument = rest.shift(); argument !== undefined; argument = rest.shift()) {
    if (argument === '--') call.operands.push(...rest.splice(0));
    else if (isFlag(argument)) readOption(command, argument, rest, call);
    else call.operands.push(argument);
  }
  const missing = command.operands.slice(call.operands.length).filter((name) => !name.startsWith('['));
  if (missing.length > 0) throw new UsageError(`Missing ${missing.join(' ')}.`);
  const extra = call.operands[command.operands.length];
  if (extra !== undefined) throw new UsageError(`Unexpected "${extra}". Put a path with spaces in quotes.`);
  return call;
}

function readOption(command: Command, argument: string, rest: string[], call: Call): void {
  const [, name = '', attached] = /^--([^=]+)(?:=(.*))?$/s.exec(argument) ?? [];
  if (!Object.hasOwn(command.options, name)) throw new UsageError(`Unknown option ${argument}.`);
  const { value: valueName } = command.options[name];
  if (!valueName && attached !== undefined) throw new UsageError(`--${name} takes no value.`);
  const value = valueName ? (attached ?? (isFlag(rest[0] ?? '') ? undefined : rest.shift())) : '';
  if (valueName && !value) throw new UsageError(`--${name} needs a value: --${name} ${valueName}.`);
  call.options[name] = value;
  if (value) call.lists[name] = [...(call.lists[name] ?? []), value];
}
