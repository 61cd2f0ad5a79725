import { LIMITS } from './limits';
import { type Line, type Origin, SourceError } from './origin';

/** Numbers, booleans and strings are all `text`, as Gson turns each into the other. */
export type Json = { origin: Origin } & (
  | { kind: 'null' }
  | { kind: 'text'; text: string; lines: Line[] }
  | { kind: 'array'; items: Json[] }
  | { kind: 'object'; members: Map<string, Json> }
);

const SKIPPED = /(?:\s+|#[^\n]*)*/y;
const BARE = /[^\s{}[\]:,;=#/\\]+/y;

/**
 * Reads preprocessed JSON as Voxy does: strings may span lines and have no escapes, quotes are optional or single,
 * and `;` and `=` separate too. A comma before a closing bracket is let pass.
 */
export function parseLenientJson(lines: readonly Line[]): Json {
  const text = lines.map((line) => line.text).join('\n');
  let at = 0;
  let line = 0;

  const moveTo = (end: number): void => {
    for (; at < end; at++) if (text[at] === '\n') line++;
  };
  const fail = (message: string, origin = lines[line].origin): never => {
    throw new SourceError(origin, message);
  };
  const peek = (): string => {
    SKIPPED.lastIndex = at;
    SKIPPED.test(text);
    moveTo(SKIPPED.lastIndex);
    return text[at] ?? '';
  };
  const accept = (...marks: string[]): boolean => {
    peek();
    const mark = marks.find((mark) => text.startsWith(mark, at));
    at += mark?.length ?? 0;
    return mark !== undefined;
  };
  const found = (): string => (peek() === '' ? 'the end of the file' : text.slice(at, at + 20).split('\n')[0]);

  function scalar(): Json {
    const quote = peek();
    const first = line;
    const { origin } = lines[first];
    let content: string;
    if (quote === '"' || quote === "'") {
      const end = text.indexOf(quote, at + 1);
      if (end < 0) fail('This string has no closing quote.');
      content = text.slice(at + 1, end);
      moveTo(end + 1);
    } else {
      BARE.lastIndex = at;
      content = BARE.exec(text)?.[0] ?? fail(`Expected a value, not ${found()}.`);
      at += content.length;
      if (content.toLowerCase() === 'null') return { kind: 'null', origin };
    }
    const parts = content.split('\n').map((text, i) => ({ text, origin: lines[first + i].origin }));
    return { kind: 'text', text: content, lines: parts, origin };
  }

  function entries(close: string, entry: () => void): void {
    while (!accept(close)) {
      entry();
      const { origin } = lines[line];
      if (peek() !== close && !accept(',', ';')) fail(`Expected a comma or ${close} before ${found()}.`, origin);
    }
  }

  function value(depth: number): Json {
    peek();
    const { origin } = lines[line];
    if (depth > LIMITS.nesting) fail(`This is nested more than ${LIMITS.nesting} deep.`);
    if (accept('[')) {
      const items: Json[] = [];
      entries(']', () => items.push(peek() === ',' ? { kind: 'null', origin } : value(depth + 1)));
      return { kind: 'array', items, origin };
    }
    if (!accept('{')) return scalar();
    const members = new Map<string, Json>();
    entries('}', () => {
      const key = scalar();
      if (!accept(':', '=>', '=')) fail(`Expected a colon before ${found()}.`);
      members.set(key.kind === 'text' ? key.text : 'null', value(depth + 1));
    });
    return { kind: 'object', members, origin };
  }

  const result = value(0);
  if (peek() !== '') fail(`Expected the end of the file, not ${found()}.`);
  return result;
}
