import type { Pack, PackConstants } from '../patch';
import { numberOf } from '../source/operators';
import { type Property, readProperties } from '../source/properties';
import { SourceFiles } from '../source/source-files';
import { joinTokens, type Token } from '../source/tokens';
import { definesWithOptions } from './defines';

/** A pack being compiled, perhaps again and again: it keeps what an edit leaves unchanged. */
export class PackSources {
  readonly files: SourceFiles;
  readonly assets: ReadonlyMap<string, Blob>;
  private options: Map<string, string> | null = null;

  constructor(pack: Pack) {
    this.files = new SourceFiles(pack.texts);
    this.assets = pack.assets;
  }

  /** True if that changed anything. */
  edit(path: string, text: string): boolean {
    if (this.files.find(path) === path && this.files.text(path) === text) return false;
    this.files.set(path, text);
    this.options = null;
    return true;
  }

  private get defines(): Map<string, string> {
    this.options ??= definesWithOptions(this.files);
    return this.options;
  }

  properties(file: string): Property[] {
    return readProperties(this.files, file, this.defines);
  }

  /** As the preprocessed sources have them, or else as any file of the pack does. */
  constants(preprocessed: readonly (readonly Token[])[]): PackConstants {
    const find = (name: string, usual: number): number => {
      const nearby = preprocessed.map((tokens) => {
        const at = tokens.findIndex((token, i) => token.text === name && tokens[i - 1]?.text === 'float');
        return at < 0 ? '' : joinTokens(tokens.slice(at - 1, at + 5));
      });
      const pattern = new RegExp(`float\\s+${name}\\s*=\\s*(-?)\\s*([\\w.]+)\\s*;`);
      for (const text of [...nearby, ...[...this.files.entries()].map(([, text]) => text)]) {
        const [, minus, word] = pattern.exec(text) ?? [];
        const value = word ? Number(`${minus}1`) * signedNumber(this.defines.get(word) ?? word) : Number.NaN;
        if (Number.isFinite(value)) return value;
      }
      return usual;
    };
    return { sunPathRotation: find('sunPathRotation', 0), shadowDistance: find('shadowDistance', 160) };
  }
}

function signedNumber(text: string): number {
  return text.startsWith('-') ? -numberOf(text.slice(1)).value : numberOf(text).value;
}
