import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { openTree } from '../../../src/files/open-tree';
import { findRecordings } from '../../../src/formats/recording/find-recordings';
import { RecordingSource } from '../../../src/formats/recording/playback/recording-source';
import { Recording } from '../../../src/formats/recording/recording';
import { PacketWriter } from '../../../src/formats/sample/recording/packet-writer';

export function specOf(files) {
  const entries = Object.entries(files).map(([path, bytes]) => ({ path, file: new File([bytes], basename(path)) }));
  return { kind: 'files', files: entries };
}

/** Opens and indexes the one recording among these files, given by path. */
export async function play(files) {
  const [location] = await findRecordings(specOf(files));
  const problems = [];
  const recording = await Recording.open(await openTree(location.tree), location, (problem) => problems.push(problem));
  await recording.index();
  return { recording, history: recording.history, source: new RecordingSource(recording), problems };
}

export function playFile(path) {
  return play({ [basename(path)]: readFileSync(path) });
}

/** A stream of `[time, packet]`. */
export function streamOf(records) {
  const out = new PacketWriter();
  for (const [time, packet] of records) out.i32(time, packet.length).raw(packet);
  return out.bytes;
}

export function playStream(stream, metadata) {
  return play({ 'recording.tmcpr': stream, 'metaData.json': JSON.stringify(metadata) });
}

export async function columnAt(source, x, z) {
  let found = null;
  await source.read([[x, z]], (column) => {
    found = column;
  });
  return found;
}
