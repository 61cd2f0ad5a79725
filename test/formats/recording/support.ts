import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { openTree } from '../../../src/files/open-tree';
import { RecordingSource } from '../../../src/formats/recording/playback/recording-source';
import { PacketWriter } from '../../../src/formats/recording/writing/packet-writer';
import { findRecordings, loadRecordingFormat } from '../../../src/formats/registry';
import { blockAt } from '../../../src/world/block-at';

export function specOf(files) {
  const entries = Object.entries(files).map(([path, bytes]) => ({ path, file: new File([bytes], basename(path)) }));
  return { kind: 'files', files: entries };
}

/** Opens the one recording among these files, given by path. */
export async function open(files) {
  const [location] = await findRecordings(specOf(files));
  if (!location) throw new Error('there is no recording');
  const problems = [];
  const format = await loadRecordingFormat(location.format);
  const reader = await format.open(await openTree(location.tree), location, (problem) => problems.push(problem));
  const { recording } = reader;
  const source = new RecordingSource(recording);
  source.blockAt = (x, y, z) => blockAt({ columns: source }, x, y, z);
  return { location, reader, recording, history: recording.history, source, problems };
}

export async function play(files) {
  const opened = await open(files);
  await opened.reader.index();
  return opened;
}

export const messagesOf = ({ problems }) => problems.map(({ message }) => message);

/** The state of a block at a moment, or null where there is no chunk. */
export async function stateAtTime({ source }, time, x, y, z) {
  source.moveTo(time);
  return (await source.blockAt(x, y, z))?.state ?? null;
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

/** Asks an indexed recording for its start, middle and end, and reads their terrain. */
export async function seekAround(reader) {
  reader.viewpointAt((await reader.overview()).startMs);
  for (const time of [5000, 2 ** 31, 0]) {
    const { changes, entities } = await reader.moment(time, false);
    await reader.columns.read(changes, () => {});
    assert.ok(entities.poses.every(Number.isFinite));
  }
  assert.equal(reader.status().progress, 1);
}
