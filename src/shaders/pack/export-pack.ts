import { BlobReader, BlobWriter, ZipWriter } from '@zip.js/zip.js/lib/zip-core-native.js';
import type { Pack } from '../patch';

/** A zip for the game's `shaderpacks` folder: the author's own GLSL, in UTF-8, under `shaders/`. */
export async function exportPack({ texts, assets }: Pack): Promise<Blob> {
  const zip = new ZipWriter(new BlobWriter('application/zip'), { useWebWorkers: false, zip64: false });
  for (const [path, content] of [...texts, ...assets]) {
    await zip.add(`shaders/${path}`, new BlobReader(new Blob([content])));
  }
  return zip.close();
}
