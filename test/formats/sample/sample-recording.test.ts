import { expect, it } from 'vitest';
import { sampleRecording } from '../../../src/formats/registry';
import { SAMPLE_PLOT } from '../../../src/formats/sample/sample-world';
import { play } from '../recording/support';

it('builds a lighthouse on the empty plot', async () => {
  const { recording, source, problems, history } = await play(
    Object.fromEntries((await sampleRecording()).files.map(({ path, file }) => [path, file])),
  );
  const { x, y, z, size } = SAMPLE_PLOT;
  const namesAt = async (time) => {
    source.moveTo(time);
    return Promise.all(
      [-1, 0, 24].map(async (up) => (await source.blockAt(x + size / 2, y + up, z + size / 2)).state.split(/[:[]/)[1]),
    );
  };
  expect(await namesAt(recording.durationMs)).toEqual(['grass_block', 'polished_andesite', 'glowstone']);
  expect(await namesAt(0)).toEqual(['grass_block', 'air', 'air']);
  expect([
    problems,
    recording.container.markers.length,
    recording.container.cameraPaths.length,
    history.playerNames.size,
  ]).toEqual([[], 5, 1, 3]);
});
