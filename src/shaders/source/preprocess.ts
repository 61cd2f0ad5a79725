import { isTrue } from './condition';
import { LIMITS } from './limits';
import { Macros } from './macros';
import { type Origin, SourceError } from './origin';
import { resolvePath, type SourceFiles } from './source-files';
import { joinTokens, type Token } from './tokens';

interface Branch {
  origin: Origin;
  active: boolean;
  /** An earlier branch was taken, or the whole `#if` is skipped. */
  settled: boolean;
}

/**
 * Expands includes and macros as Iris does. Every token keeps the file and line that its author wrote.
 * Unknown directives are skipped, and every file that was read is added to `used`.
 */
export function preprocess(
  files: SourceFiles,
  entry: string,
  defines: ReadonlyMap<string, string>,
  used: Set<string> = new Set(),
): Token[] {
  const macros = new Macros(defines, { file: entry, line: 1 });
  const open = [{ path: entry, lines: files.lines(entry), next: 0 }];
  const branches: Branch[] = [];
  let linesRead = 0;
  used.add(entry);

  function include(rest: Token[], origin: Origin): void {
    const written = joinTokens(rest).match(/^["<]?([^">]*)/)?.[1] ?? '';
    const path = files.find(resolvePath(origin.file, written));
    if (!path) throw new SourceError(origin, `The included file ${written} is not in the pack.`);
    const first = open.findIndex((file) => file.path === path);
    if (first >= 0) {
      const loop = [...open.slice(first).map((file) => file.path), path];
      throw new SourceError(origin, `Include loop: ${loop.join(' includes ')}.`);
    }
    if (open.length > LIMITS.includeDepth) {
      throw new SourceError(origin, `Includes are nested more than ${LIMITS.includeDepth} deep.`);
    }
    used.add(path);
    open.push({ path, lines: files.lines(path), next: 0 });
  }

  function holds(directive: string, rest: Token[], origin: Origin): boolean {
    if (directive === 'else') return true;
    if (directive.endsWith('def')) return macros.has(rest[0]?.text) !== directive.endsWith('ndef');
    const tokens: Token[] = [];
    for (let i = 0; i < rest.length; i++) {
      if (rest[i].text !== 'defined') {
        tokens.push(rest[i]);
        continue;
      }
      const bracketed = rest[i + 1]?.text === '(';
      tokens.push({ ...rest[i], text: macros.has(rest[i + (bracketed ? 2 : 1)]?.text) ? '1' : '0' });
      i += bracketed ? 3 : 1;
    }
    return isTrue(macros.expand(tokens), origin);
  }

  function obey(line: Token[], active: boolean): void {
    const { origin } = line[0];
    const directive = line[1]?.text;
    if (directive === 'if' || directive === 'ifdef' || directive === 'ifndef') {
      const taken = active && holds(directive, line.slice(2), origin);
      branches.push({ origin, active: taken, settled: taken || !active });
    } else if (directive === 'elif' || directive === 'else' || directive === 'endif') {
      const branch = directive === 'endif' ? branches.pop() : branches.at(-1);
      if (!branch) throw new SourceError(origin, `This #${directive} has no #if.`);
      if (directive === 'endif') return;
      branch.active = !branch.settled && holds(directive, line.slice(2), origin);
      branch.settled ||= branch.active;
    } else if (!active) return;
    else if (directive === 'include') include(line.slice(2), origin);
    else if (directive === 'define') macros.define(line.slice(2), origin);
    else if (directive === 'undef') macros.undefine(line[2]?.text);
    else if (directive === 'error') throw new SourceError(origin, joinTokens(line));
  }

  function nextLine(): Token[] | undefined {
    for (let file = open.at(-1); file; file = open.at(-1)) {
      const line = file.lines[file.next++];
      if (!line) {
        open.pop();
        continue;
      }
      // A long directive costs as much to read again as many short lines.
      linesRead += 1 + (line.length >> 4);
      if (linesRead > LIMITS.lines) {
        throw new SourceError(line[0].origin, `The source with its includes grows past ${LIMITS.lines} lines.`);
      }
      const active = branches.at(-1)?.active ?? true;
      if (line[0].text === '#') obey(line, active);
      else if (active) return line;
    }
    const unclosed = branches.at(-1);
    if (unclosed) throw new SourceError(unclosed.origin, 'This #if has no #endif.');
    return undefined;
  }

  return macros.expand([], nextLine);
}
