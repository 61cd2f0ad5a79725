import assert from 'node:assert/strict';
import fc from 'fast-check';
import { ENGINE_ERROR, mutate, mutations } from '../../fuzz/mutations';
import { zipOf } from '../../support/zip';
import { editorState, flashbackWalk, UUID } from './flashback/writer';
import { entriesOf, walk } from './stories';
import { play, seekAround } from './support';

const markers = { 40: { description: 'Here', position: { position: [1, 65, 8] } } };
const recordings = [(await flashbackWalk()).files({ markers }), entriesOf(await walk())];
const editor = JSON.stringify(
  editorState({ 0: [0, 70, 0, 0, 30], 90: [5, 70, 0, 0, 9, 'HOLD'], 200: [9, 70, 0, 0, 0] }),
);

/** `isEarly` aims at the first bytes, where the headers are. */
function mutated(original, edits, isEarly) {
  const bytes = Buffer.from(original);
  return mutate(bytes, edits, isEarly ? [...bytes.subarray(0, 400).keys()] : undefined);
}

/** One file of a recording, or its zip, is damaged. It is refused by name, or it plays and every seek answers. */
export const mutatedRecordingProperty = fc.asyncProperty(
  fc.constantFrom(0, 0, 0, 1),
  fc.noBias(fc.nat(2 ** 30)),
  mutations,
  fc.boolean(),
  async (which, choice, edits, isEarly) => {
    const entries = recordings[which];
    const names = [...Object.keys(entries), 'a.zip', `${UUID}.json`];
    const name = names[choice % names.length];
    const inner = name in entries ? { ...entries, [name]: mutated(entries[name], edits, isEarly) } : entries;
    const files = { 'a.zip': zipOf(inner), [`${UUID}.json`]: editor };
    if (name in files) files[name] = mutated(files[name], edits, isEarly);
    const opened = await play(files).catch(({ message }) => assert.match(message, /cannot be played|no recording/));
    if (!opened) return;
    await seekAround(opened.reader);
    for (const { message } of opened.problems) assert.doesNotMatch(message, ENGINE_ERROR);
  },
);
