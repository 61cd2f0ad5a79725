import { describe, expect, it } from 'vitest';
import { openTree } from '../../../src/files/open-tree';
import { corpusPath, hasCorpus } from '../../support/corpus';
import { playFile, stateAtTime } from './support';

describe.skipIf(!hasCorpus)('recordings with known faults', () => {
  it.each([
    ['faults/forge-ids.mcpr', 500, [0, 50, 0], 'examplemod:copper_ore'],
    ['replays/1.11.2-forge-singleplayer.mcpr', 221, [234, 2, 410], 'redstone:copper_ore'],
    ['faults/17-bit-ids.mcpr', 500, [0, 40, 0], 'minecraft:dirt'],
    ['faults/respawn-other-height.mcpr', 1500, [0, 50, 0], 'minecraft:dirt'],
  ])('%s', async (path, time, place, state) => {
    const played = await playFile(corpusPath(path));
    expect([await stateAtTime(played, time, ...place), played.problems]).toEqual([state, []]);
  });

  it('server-pack.mcpr', async () => {
    const { packs } = await (await playFile(corpusPath('faults/server-pack.mcpr'))).reader.overview();
    const paths = (await (await openTree(packs[0].tree)).list()).map(({ path }) => path);
    expect(paths).toContain('assets/minecraft/textures/block/stone.png');
  });

  it('resaved-1.20.1.mcpr', async () => {
    const { reader, history, problems } = await playFile(corpusPath('faults/resaved-1.20.1.mcpr'));
    const { selfId, entities } = await reader.moment(15_000, false);
    expect([history.self.latest, problems]).toEqual([-1789435, []]);
    expect(entities.traits[entities.ids.indexOf(selfId)]).toMatchObject({ type: 'player', name: 'Player001' });
  });
});
