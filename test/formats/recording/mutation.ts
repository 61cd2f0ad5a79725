import assert from 'node:assert/strict';
import fc from 'fast-check';
import { zipOf } from '../../support/zip';
import { editorState, flashbackWalk, UUID } from './flashback/writer';
import { entriesOf, walk } from './stories';
import { play } from './support';

const markers = { 40: { description: 'Here', position: { position: [1, 65, 8] } } };
const recordings = [(await flashbackWalk()).files({ markers }), entriesOf(await walk())];
const editor = JSON.stringify(
  editorState({ 0: [0, 70, 0, 0, 30], 90: [5, 70, 0, 0, 9, 'HOLD'], 200: [9, 70, 0, 0, 0] }),
);

const changes = fc.array(
  fc.tuple(fc.noBias(fc.nat(2 ** 30)), fc.boolean(), fc.oneof(fc.constantFrom(0, 1, 7, 127, 128, 255), fc.nat(255))),
  { minLength: 1, maxLength: 6 },
);

function mutated(original, edits, cut) {
  const bytes = Uint8Array.from(Buffer.from(original));
  for (const [at, isEarly, value] of edits) bytes[at % Math.min(bytes.length, isEarly ? 400 : 2 ** 30)] = value;
  return cut === null ? bytes : bytes.subarray(0, cut % bytes.length);
}

/** One file of a recording, or its zip, is damaged. It is refused by name, or it plays and every seek answers. */
export const mutatedRecordingProperty = fc.asyncProperty(
  fc.constantFrom(0, 0, 0, 1),
  fc.noBias(fc.nat(2 ** 30)),
  changes,
  fc.option(fc.noBias(fc.nat(2 ** 30)), { freq: 2 }),
  async (which, choice, edits, cut) => {
    const entries = recordings[which];
    const names = [...Object.keys(entries), 'a.zip', `${UUID}.json`];
    const name = names[choice % names.length];
    const inner = name in entries ? { ...entries, [name]: mutated(entries[name], edits, cut) } : entries;
    const files = { 'a.zip': zipOf(inner), [`${UUID}.json`]: editor };
    if (name in files) files[name] = mutated(files[name], edits, cut);
    const opened = await play(files).catch(({ message }) => assert.match(message, /cannot be played|no recording/));
    if (!opened) return;
    const { reader } = opened;
    reader.viewpointAt((await reader.overview()).startMs);
    for (const time of [5000, 2 ** 31, 0]) {
      const { changes, entities } = await reader.moment(time, false);
      await reader.columns.read(changes, () => {});
      assert.ok(entities.poses.every(Number.isFinite));
    }
    assert.equal(reader.status().progress, 1);
  },
);
