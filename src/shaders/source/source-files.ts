import { LIMITS } from './limits';
import { SourceError } from './origin';
import { lexLines, type Token } from './tokens';

/** The text files of a pack by their path under `shaders`, each lexed once until it changes. */
export class SourceFiles {
  private readonly texts = new Map<string, string>();
  private readonly byLowerCase = new Map<string, string>();
  private readonly lexed = new Map<string, Token[][]>();

  constructor(files: Iterable<readonly [path: string, text: string]>) {
    for (const [path, text] of files) this.set(path, text);
  }

  set(path: string, text: string): void {
    if (this.texts.get(path) === text) return;
    this.texts.set(path, text);
    this.byLowerCase.set(path.toLowerCase(), path);
    this.lexed.delete(path);
  }

  entries(): Iterable<[path: string, text: string]> {
    return this.texts;
  }

  /** The path as the pack spells it. Packs made on Windows do not always keep to one case. */
  find(path: string): string | undefined {
    return this.texts.has(path) ? path : this.byLowerCase.get(path.toLowerCase());
  }

  /** Empty when there is no such file. */
  text(path: string): string {
    return this.texts.get(this.find(path) ?? path) ?? '';
  }

  lines(file: string): Token[][] {
    let lines = this.lexed.get(file);
    if (!lines) {
      const text = this.text(file);
      if (text.length > LIMITS.fileBytes) {
        throw new SourceError({ file, line: 1 }, `This file is larger than ${LIMITS.fileBytes / 2 ** 20} MB.`);
      }
      lines = lexLines(text, (line) => ({ file, line }));
      this.lexed.set(file, lines);
    }
    return lines;
  }
}

/** A leading slash means the `shaders` folder; anything else is relative to the file that names it. */
export function resolvePath(from: string, path: string): string {
  const parts = /^[/\\]/.test(path) ? [] : from.split('/').slice(0, -1);
  for (const part of path.split(/[/\\]/)) {
    if (part === '..') parts.pop();
    else if (part !== '' && part !== '.') parts.push(part);
  }
  return parts.join('/');
}
