import { openAsBlob, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { TreeSpec } from '../files/file-tree';
import { findRecordings, findWorlds, isOfRecordingAmong, loadRecordingFormat } from '../formats/registry';
import type { Problem } from '../voxel/problem';
import { type BlockAnswer, blockAt } from '../world/block-at';
import type { RecordingLocation, RecordingReader } from '../world/recording';
import { timeText } from '../world/time-text';
import { openNodeTree } from './disk-tree';
import { chooseDimensionId, type Input } from './input';
import type { Terminal } from './terminal';

interface OpenRecording {
  location: RecordingLocation;
  reader: RecordingReader;
  problems: Problem[];
}

/** The main file of an unpacked recording was named by itself, and the other files lie beside it. */
async function withNeighbours(mainFile: string): Promise<TreeSpec> {
  const folder = dirname(mainFile);
  const names = readdirSync(folder).filter(isOfRecordingAmong([{ path: basename(mainFile), size: 0 }]));
  const files = names.map(async (path) => ({ path, file: new File([await openAsBlob(join(folder, path))], path) }));
  return {
    kind: 'files',
    files: (await Promise.allSettled(files)).flatMap((file) => ('value' in file ? [file.value] : [])),
  };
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
  const isLoneFile = location.isUnpacked && location.path === basename(spec.path) && statSync(spec.path).isFile();
  const tree = await openNodeTree(isLoneFile ? await withNeighbours(spec.path) : location.tree);
  const format = await loadRecordingFormat(location.format);
  return { location, reader: await format.open(tree, location, (problem) => problems.push(problem)), problems };
}

function nothingPlayed({ location }: OpenRecording): Error {
  return new Error(`${location.name} has no terrain that could be read.`);
}

export async function printRecordingInfo(opened: OpenRecording, asJson: boolean, terminal: Terminal): Promise<void> {
  const { location, reader, problems } = opened;
  const { name, format } = location;
  await reader.index();
  const { details, protocol, version: known } = await reader.overview();
  const { durationMs, dimensions, players, packets, skippedPackets } = reader.status();
  const version = details.gameVersion ?? known;
  if (asJson) {
    const facts = { name, version, protocol, durationMs, packets, skippedPackets, players };
    terminal.json({ kind: 'replay', format, ...facts, problems });
  } else {
    terminal.line(`${name}: a recording of Minecraft ${version} (protocol ${protocol})`);
    terminal.line();
    const rows = [
      ['Length', timeText(durationMs)],
      ['Recorded', details.date ? new Date(details.date).toISOString() : ''],
      [details.placeKind, details.place ?? ''],
      ['Dimensions', dimensions.join(', ')],
      ['Players', players.join(', ')],
      ['Packets', packets.toLocaleString('en')],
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
): Promise<BlockAnswer | null> {
  const { reader } = opened;
  const time = atMs ?? Number.POSITIVE_INFINITY;
  await reader.index(time);
  if (reader.status().dimensions.length === 0) throw nothingPlayed(opened);
  const moment = await reader.moment(time, false);
  const isHere = dimension === undefined || chooseDimensionId([moment.dimension ?? ''], dimension) !== undefined;
  // Chunk arithmetic is in 32 bits, and would wrap round to a chunk that exists.
  if (!isHere || time < 0 || Math.max(Math.abs(x), Math.abs(z)) >= 2 ** 25) return null;
  return blockAt(reader, x, Math.max(-(2 ** 20), Math.min(2 ** 20, y)), z);
}
