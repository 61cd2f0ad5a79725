import { LIMITS } from './limits';
import { type Line, type Origin, SourceError } from './origin';

export interface Token {
  text: string;
  /** White space or a comment came before it. */
  spaced: boolean;
  origin: Origin;
  /** A macro's name met inside its own expansion, which is never expanded again. */
  frozen?: boolean;
}

const SKIPPED = /[^\S\n]+|\\[^\S\n]*\n|\/\/[^\n]*|\/\*[\s\S]*?(?:\*\/|$)/y;
// A quote pairs only within its line: a lone one opens or closes a string of several lines in voxy.json.
const TOKEN =
  /[A-Za-z_]\w*|0[xX]\w+|\.?\d(?:[eE][+-]|[\w.])*|"[^"\n]*"|<<=?|>>=?|\+\+|--|&&|\|\||\^\^|##|[-+*/%&|^<>=!]=|[\s\S]/uy;

export function isName(text: string): boolean {
  const code = text.charCodeAt(0);
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95;
}

/** The tokens of each line that has any. Comments are dropped, and a line ending in a backslash goes on. */
export function lexLines(source: string, originOf: (line: number) => Origin): Token[][] {
  const text = source.replace(/\r\n?/g, '\n');
  const lines: Token[][] = [];
  let tokens: Token[] = [];
  let line = 1;
  let origin: Origin | null = null;
  let spaced = true;
  let count = 0;
  for (let at = 0; at < text.length; ) {
    if (text[at] === '\n') {
      if (tokens.length > 0) lines.push(tokens);
      [tokens, origin, spaced] = [[], null, true];
      line++;
      at++;
      continue;
    }
    SKIPPED.lastIndex = at;
    if (SKIPPED.test(text)) {
      for (; at < SKIPPED.lastIndex; at++) if (text[at] === '\n') [line, origin] = [line + 1, null];
      spaced = true;
      continue;
    }
    TOKEN.lastIndex = at;
    TOKEN.test(text);
    origin ??= originOf(line);
    if (++count > LIMITS.tokens) throw new SourceError(origin, `This file has more than ${LIMITS.tokens} tokens.`);
    tokens.push({ text: text.slice(at, TOKEN.lastIndex), spaced, origin });
    spaced = false;
    at = TOKEN.lastIndex;
  }
  if (tokens.length > 0) lines.push(tokens);
  return lines;
}

/** The tokens of text that was preprocessed already, such as a string in voxy.json. */
export function tokensOf(lines: readonly Line[]): Token[] {
  return lexLines(lines.map((line) => line.text).join('\n'), (line) => lines[line - 1].origin).flat();
}

export function lexText(text: string, origin: Origin): Token[] {
  return lexLines(text, () => origin).flat();
}

export function joinTokens(tokens: readonly Token[]): string {
  let text = '';
  let previous = '';
  for (const token of tokens) {
    // A minus before a macro that starts with one must not become a decrement.
    const apart = token.spaced || (token.text === previous && (previous === '-' || previous === '+'));
    text += apart && text !== '' ? ` ${token.text}` : token.text;
    previous = token.text;
  }
  return text;
}

export function linesOf(tokens: readonly Token[]): Line[] {
  const lines: Line[] = [];
  for (let start = 0, end = 0; start < tokens.length; start = end) {
    const { origin } = tokens[start];
    while (tokens[end]?.origin === origin) end++;
    lines.push({ text: joinTokens(tokens.slice(start, end)), origin });
  }
  return lines;
}
