import { expect, it } from 'vitest';
import { CameraArm } from '../../src/features/replay/camera-arm';
import { clearanceAlong } from '../../src/inspect/clearance';
import { PlainIndices } from '../../src/voxel/column';
import { AIR, states } from '../../src/voxel/names';

/** A wall of this block at x = 18, with air all round. */
function walled(block) {
  const wall = new PlainIndices(Uint8Array.from({ length: 4096 }, (_, i) => Number((i & 15) === 2)));
  const columnAt = ([x, z]) => {
    const section = { palette: [AIR, states.id(`minecraft:${block}`)], blocks: x === 1 ? wall : null };
    return { x, z, minSection: 0, sections: [section] };
  };
  return { read: async (chunks, visit) => chunks.map(columnAt).forEach(visit) };
}
const EAST = { origin: [13.5, 5.5, 5.5], direction: [1, 0, 0] };

it.each([
  ['stone', null, 4.35],
  ['grass_block[snowy=false]', null, 4.35],
  ['oak_stairs[facing=east]', null, 4.35],
  ['sea_lantern', null, 4.35],
  ['short_grass', null, 8],
  ['water[level=0]', null, 8],
  ['stone', 4, 8],
])('behind %s, with the cut at %s, a camera has %s blocks', async (block, cutY, room) => {
  expect(await clearanceAlong(walled(block), EAST, 8, cutY)).toBeCloseTo(room);
});

it('an arm gets back its length after a wall, also when the user has turned it meanwhile', () => {
  const arm = new CameraArm(EAST, 8);
  arm.room = 2;
  expect(arm.end).toEqual([15.5, 5.5, 5.5]);
  arm.bendTo([13.5, 5.5, 7.5]);
  expect(arm.end).toEqual([13.5, 5.5, 7.5]);
  arm.room = Infinity;
  expect(arm.end).toEqual([13.5, 5.5, 13.5]);
  arm.bendTo([13.5, 105.5, 5.5]);
  arm.room = 2;
  expect(arm.end).toEqual([13.5, 105.5, 5.5]);
});
