import { MAX_HELD_BYTES } from './video-plan';

/** Bytes to append, or to put at a place. A file that the user has picked takes both. */
export type FileWrite = Uint8Array<ArrayBuffer> | { type: 'write'; position: number; data: Uint8Array<ArrayBuffer> };

/** Stands in for a file on disk. Its bytes are in a `Blob`, outside the page's heap, which a browser may page out. */
export class HeldFile {
  readonly stream = new WritableStream<FileWrite>({ write: (chunk) => this.write(chunk) });
  private content = new Blob();

  constructor(private readonly limit = MAX_HELD_BYTES) {}

  blob(type: string): Blob {
    return new Blob([this.content], { type });
  }

  private write(chunk: FileWrite): void {
    const { content, limit } = this;
    const { position, data } = 'position' in chunk ? chunk : { position: content.size, data: chunk };
    const end = position + data.length;
    if (end > limit) throw new RangeError(`it is past the limit of ${limit / 1e9} GB for a video held in the browser`);
    const gap = new Uint8Array(Math.max(0, position - content.size));
    this.content = new Blob([content.slice(0, position), gap, data, content.slice(end)]);
  }
}
