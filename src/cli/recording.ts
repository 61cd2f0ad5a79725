import { existsSync, openAsBlob } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { TreeSpec } from '../files/file-tree';
import { findRecordings } from '../formats/recording/find-recordings';
import { isBareStream, recordingName } from '../formats/recording/location';
import { RecordingSource } from '../formats/recording/playback/recording-source';
import type { Recording } from '../formats/recording/recording';
import { timeText } from '../formats/recording/time-text';
import { findWorlds } from '../formats/registry';
import type { Problem } from '../voxel/problem';
import { openNodeTree } from './disk-tree';
import { chooseDimensionId, type Input } from './input';
import type { Terminal } from './terminal';

interface OpenRecording {
  name: string;
  recording: Recording;
  problems: Problem[];
}

/** A bare stream that was named by itself has its metadata beside it. */
async function withNeighbours(stream: string): Promise<TreeSpec> {
  const files: { path: string; file: File }[] = [];
  for (const path of [basename(stream), 'metaData.json']) {
    const place = join(dirname(stream), path);
    if (existsSync(place)) files.push({ path, file: new File([await openAsBlob(place)], path) });
  }
  return { kind: 'files', files };
}

/** The recording in an input, the newest of several. Beside a world it counts only if `overWorld`. */
export async function openRecording({ spec, name }: Input, overWorld = false): Promise<OpenRecording | null> {
  const [location, ...others] = await findRecordings(spec, openNodeTree);
  if (!location || (!overWorld && (await findWorlds(spec, name, openNodeTree)).found.length > 0)) return null;
  const problems: Problem[] = [];
  if (others.length > 0) {
    problems.push({
      severity: 'notice',
      message: `This is ${location.path}, the newest of ${others.length + 1} recordings in ${name}.`,
    });
  }
  const tree = isBareStream(spec.path) ? await withNeighbours(spec.path) : location.tree;
  const { Recording } = await import('../formats/recording/recording');
  const recording = await Recording.open(await openNodeTree(tree), location, (problem) => problems.push(problem));
  return { name: recordingName(location.path), recording, problems };
}

function nothingPlayed({ name }: OpenRecording): Error {
  return new Error(`${name} has no terrain that could be read.`);
}

export async function printRecordingInfo(opened: OpenRecording, asJson: boolean, terminal: Terminal): Promise<void> {
  const { name, recording, problems } = opened;
  await recording.index();
  const { details, decoder, history, durationMs } = recording;
  const { protocol, name: known } = decoder.context.version;
  const version = details.gameVersion ?? known;
  const dimensions = [...history.dimensions.keys()];
  const players = [...new Set(history.playerNames.values())];
  if (asJson) {
    const counts = { packets: decoder.packets, skippedPackets: decoder.failed };
    terminal.json({ kind: 'replay', name, version, protocol, durationMs, ...counts, players, problems });
  } else {
    terminal.line(`${name}: a recording of Minecraft ${version} (protocol ${protocol})`);
    terminal.line();
    const rows = [
      ['Length', timeText(durationMs)],
      ['Recorded', details.date ? new Date(details.date).toISOString() : ''],
      [details.singleplayer ? 'World' : 'Server', details.place ?? ''],
      ['Dimensions', dimensions.join(', ')],
      ['Players', players.join(', ')],
      ['Packets', decoder.packets.toLocaleString('en')],
    ];
    terminal.table(rows.filter(([, value]) => value !== ''));
    terminal.problems(problems);
  }
  if (dimensions.length === 0) throw nothingPlayed(opened);
}

/** At the end of the recording unless `atMs` is given. Null also while the player is in another dimension. */
export async function recordedBlock(
  opened: OpenRecording,
  atMs: number | undefined,
  dimension: string | undefined,
  [x, y, z]: number[],
): ReturnType<RecordingSource['blockAt']> {
  const { recording } = opened;
  const { history } = recording;
  const time = atMs ?? Number.POSITIVE_INFINITY;
  await recording.index(() => history.time > time && history.dimensions.size > 0);
  if (history.dimensions.size === 0) throw nothingPlayed(opened);
  const source = new RecordingSource(recording);
  source.moveTo(Math.min(time, history.time));
  const isHere = dimension === undefined || chooseDimensionId([source.dimension ?? ''], dimension) !== undefined;
  return isHere ? source.blockAt(x, y, z) : null;
}
