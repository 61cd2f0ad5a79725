import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { PROTOCOLS } from '../../../src/formats/recording/protocol/version';
import { findRecordings } from '../../../src/formats/registry';
import { zipOf } from '../../support/zip';
import { entriesOf, walk } from './stories';
import { messagesOf, open, play, seekAround, specOf } from './support';

const entries = entriesOf(await walk());
const { 'recording.tmcpr': stream, 'metaData.json': metadata } = entries;
const withMetadata = (change) => JSON.stringify({ ...JSON.parse(metadata), ...change });

async function lastRedBlock({ source, recording }) {
  source.moveTo(recording.durationMs);
  const row = await Promise.all(Array.from({ length: 11 }, (_, x) => source.blockAt(x, 64, 6)));
  return row.findLastIndex(({ state }) => state === 'minecraft:red_wool');
}

describe('the forms that a recording arrives in', () => {
  it.each([
    ['a zip', { 'a.mcpr': zipOf(entries) }],
    ['a zip that is not compressed', { 'A.MCPR': zipOf(entries, 0) }],
    ['a zip named .zip', { 'a.zip': zipOf(entries) }],
    ['a zip inside a zip', { 'all.zip': zipOf({ 'recordings/a.mcpr': zipOf(entries) }) }],
    ['a zipped folder', { 'a.mcpr': zipOf({ 'a/metaData.json': metadata, 'a/recording.tmcpr': stream }) }],
    ['a bare stream', entries],
    ['metadata saved by Notepad', { ...entries, 'metaData.json': Buffer.from(`\ufeff${metadata}`, 'utf16le') }],
  ])('plays %s', async (_, files) => {
    const played = await play(files);
    expect([await lastRedBlock(played), played.recording.durationMs, played.problems]).toEqual([10, 10_000, []]);
  });

  it('plays an unfinished folder up to its last whole packet', async () => {
    const folder = 'a.mcpr.tmp/changed/';
    const played = await play({
      [`${folder}recording.tmcpr`]: stream.subarray(0, -3),
      [`${folder}metaData.json`]: withMetadata({ duration: 0 }),
    });
    expect([await lastRedBlock(played), played.recording.durationMs]).toEqual([9, 10_000]);
    expect(played.problems).toEqual([
      { severity: 'warning', file: `${folder}recording.tmcpr`, message: expect.stringMatching(/cut short.*0:10/) },
    ]);
  });

  it('plays a zip cut short, and ends where it does', async () => {
    const zip = zipOf(entries);
    const played = await play({ 'a.mcpr': zip.subarray(0, zip.length - 600) });
    expect(await lastRedBlock(played)).toBe(Math.floor(played.recording.durationMs / 1000));
    expect(played.recording.durationMs).toSatisfy((ms) => ms > 1000 && ms < 10_000);
    expect(messagesOf(played)).toEqual([expect.stringMatching(/cut short/)]);
  });

  it('finds metadata after the stream in a zip that lost its directory, and guesses the version without it', async () => {
    const zip = zipOf({ 'recording.tmcpr': stream, 'metaData.json': metadata });
    expect(messagesOf(await play({ 'a.mcpr': zip.subarray(0, -30) }))).toEqual([expect.stringMatching(/not finished/)]);
    const guessed = await play({ 'a.mcpr': zip.subarray(0, -600) });
    expect(messagesOf(guessed)[0]).toMatch(/metaData.json is missing.*read as 1.21.4/);
    expect(await lastRedBlock(guessed)).toBeGreaterThan(0);
  });

  it('lists every recording of a server, and nothing else', async () => {
    const paths = [
      'recordings/players/u/1.mcpr',
      'recordings/chunks/spawn/2.mcpr',
      'recordings/players/u/3.tmp/changed/recording.tmcpr',
    ];
    const others = ['recordings/players/u/._1.mcpr', 'recordings/1.mcpr.cache/quickModeCache.bin', 'broken.zip'];
    const found = await findRecordings(specOf(Object.fromEntries([...paths, ...others].map((path) => [path, 'x']))));
    expect(found.map(({ path }) => path).sort()).toEqual(paths.sort());
  });

  it('shows the start while the rest is still being indexed', async () => {
    const recorder = await walk();
    for (let i = 0; i < 3000; i++) recorder.say('x'.repeat(1000));
    const { reader, recording } = await open(entriesOf(recorder));
    const indexed = recording.index();
    const moment = await reader.moment(5000, false);
    expect([moment.entities.ids, recording.isIndexed]).toEqual([[1, 2], false]);
    await indexed;
  });
});

describe('what is wrong with a recording', () => {
  it.each([
    [{ 'a.mcpr': '' }, /a.mcpr cannot be played: it is empty/],
    [{ 'a.mcpr': 'text'.repeat(100) }, /not a zip/],
    [{ 'a.mcpr': zipOf({ 'metaData.json': metadata }) }, /has no recording.tmcpr/],
    [{ ...entries, 'recording.tmcpr': '' }, /no whole packet/],
    [{ ...entries, 'metaData.json': withMetadata({ protocol: 9999 }) }, /protocol 9999, of a newer game/],
    [{ ...entries, 'metaData.json': withMetadata({ protocol: 0x40000100 }) }, /protocol 1073742080, of a snapshot/],
    [{ ...entries, 'metaData.json': '{"fileFormatVersion": 8}' }, /protocol 5,/],
    [{ 'recording.tmcpr': 'text'.repeat(100) }, /fit none/],
  ])('is refused by name: %#', (files, message) => expect(play(files)).rejects.toThrow(message));

  it('counts and skips packets that will not decode', async () => {
    const recorder = await walk();
    for (let i = 0; i < 2; i++) recorder.chunk(0, 0, Uint8Array.of(10, 0, 1, 0));
    recorder.setBlock(10, 64, 6, 'air');
    const played = await play(entriesOf(recorder, { 'markers.json': '[{' }));
    expect(await lastRedBlock(played)).toBe(9);
    expect(messagesOf(played)).toEqual([
      'Its markers.json was left out: it is not valid JSON.',
      '2 map_chunk packets were skipped, the first at 0:10, because it ends too soon.',
    ]);
  });

  it('notices a changed byte by the checksum', async () => {
    const zip = zipOf(entries, 0);
    zip[Buffer.from(zip).indexOf('half way')] = 88;
    expect(messagesOf(await play({ 'a.mcpr': zip }))).toEqual([expect.stringMatching(/checksum/)]);
  });

  it('never hangs or crashes when it is mutated, or read as another version', async () => {
    const changes = fc.array(fc.tuple(fc.noBias(fc.nat()), fc.constantFrom(0, 1, 7, 127, 128, 255)), { maxLength: 12 });
    const form = fc.constantFrom('stream', 'chunk', 'zip', 'version');
    let played = 0;
    const check = async (bytes, kind, protocol) => {
      const copy = (kind === 'zip' ? zipOf(entries) : stream).slice();
      for (const [at, value] of bytes) copy[at % (kind === 'chunk' ? 400 : copy.length)] = value;
      const files =
        kind === 'zip'
          ? { 'a.mcpr': copy }
          : { 'recording.tmcpr': copy, 'metaData.json': withMetadata(kind === 'version' ? { protocol } : {}) };
      const opened = await play(files).catch((error) => void expect(error.message).toMatch(/cannot be played/));
      if (!opened) return;
      await seekAround(opened.reader);
      played++;
    };
    await fc.assert(fc.asyncProperty(changes, form, fc.constantFrom(...PROTOCOLS), check), { seed: 6, numRuns: 120 });
    expect(played).toBeGreaterThan(80);
  });
});
