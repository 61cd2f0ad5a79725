import { BlobReader, ZipWriter } from '@zip.js/zip.js/lib/zip-core-native.js';
import { PngWriter } from '../../files/png-writer';
import type { Size } from '../../render/view';
import type { FrameWriter } from './frame-writer';
import type { FileWrite } from './held-file';
import { scratchCanvas } from './scratch-canvas';

/** Writes a zip of `frame-000000.png` and on. */
export function openPngFrames({ width, height }: Size, file: WritableStream<FileWrite>): FrameWriter {
  const zip = new ZipWriter(file, { useWebWorkers: false, level: 0 });
  const copy = scratchCanvas({ width, height }, { willReadFrequently: true });
  let count = 0;
  return {
    async add(picture) {
      copy.drawImage(picture, 0, 0);
      // Not `toBlob`, which browsers put off while the tab is hidden.
      const png = new PngWriter(width, height);
      await png.write(new Uint8Array(copy.getImageData(0, 0, width, height).data.buffer));
      await zip.add(`frame-${String(count++).padStart(6, '0')}.png`, new BlobReader(await png.end()));
    },
    finish: async () => void (await zip.close()),
    cancel: async () => {},
  };
}
