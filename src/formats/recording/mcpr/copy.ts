import { BlobWriter, TextReader, ZipWriter } from '@zip.js/zip.js/lib/zip-core-native.js';
import { objectOf } from '../../../files/json-values';
import type { CameraPath } from '../../../world/camera-path';
import type { RecordingFiles } from '../archive/files';
import { readJson } from '../archive/json';
import { UNNAMED } from './timelines';
import { timelineOf } from './write-timeline';

const TIMELINES = 'timelines.json';
/** A folder may hold anything else besides. */
const OWN_FILES = /^((metaData|markers|mods)\.json|thumb(\.jpg)?|resourcepack\/[\w.]+)$/;

function streamOf(pieces: AsyncIterable<Uint8Array>): ReadableStream<Uint8Array> {
  const iterator = pieces[Symbol.asyncIterator]();
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await iterator.next();
      if (done) controller.close();
      else controller.enqueue(value.slice());
    },
  });
}

/** An `.mcpr` of these files that ReplayMod opens with `path`. Its other timelines stay. */
export async function copyWithPath(
  files: RecordingFiles,
  { streamName, isUnpacked }: { streamName: string; isUnpacked: boolean },
  path: CameraPath,
): Promise<Blob> {
  if (!files.has('metaData.json')) throw new Error('it has no metaData.json, which ReplayMod needs');
  const { '': opening, ...named } = objectOf(await readJson(files, TIMELINES, () => {}));
  const displaced = path.name === UNNAMED ? {} : { [UNNAMED]: opening };
  // ReplayMod reads JSON in the computer's own charset.
  const json = JSON.stringify({ '': timelineOf(path), ...displaced, ...named }).replace(
    /[^ -~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  const zip = new ZipWriter(new BlobWriter('application/zip'), { useWebWorkers: false });
  for (const name of files.names()) {
    if (name === TIMELINES || (isUnpacked && name !== streamName && !OWN_FILES.test(name))) continue;
    const file = await files.open(name);
    if (file) await zip.add(name === streamName ? 'recording.tmcpr' : name, streamOf(file.pieces()));
  }
  await zip.add(TIMELINES, new TextReader(json));
  return zip.close();
}
