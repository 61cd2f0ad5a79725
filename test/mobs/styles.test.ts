import { expect, it } from 'vitest';
import { buildModel, sizeOf } from '../../src/mobs/models/catalogue';
import { styleOf } from '../../src/mobs/styles';
import { BlockTextures } from '../../src/render/entities/block-textures';
import { modelGeometry } from '../../src/render/entities/model-geometry';

const blocks = new BlockTextures();

function boundsOf(type) {
  const geometry = modelGeometry(buildModel(type));
  geometry.computeBoundingBox();
  return geometry.boundingBox;
}

it.each(
  'player zombie skeleton creeper enderman villager iron_golem cow pig sheep horse chicken wolf spider slime'.split(
    ' ',
  ),
)('%s stands on the ground, about as tall as in the game', (type) => {
  const { min, max } = boundsOf(type);
  expect(min.y).toBeCloseTo(0);
  expect(max.y / 16 / sizeOf(type)[1]).toSatisfy((ratio) => ratio > 0.75 && ratio < 1.35);
});

it('draws what has no model as a labelled box of its size', () => {
  expect(styleOf({ type: 'ender_dragon' }, blocks)).toMatchObject({ model: 'ender_dragon', label: 'ender dragon' });
  expect(boundsOf('ender_dragon').max.toArray()).toEqual([8 * 16, 8 * 16, 8 * 16]);
});

it.each([
  [{ type: 'cherry_chest_boat' }, { model: 'chest_boat', label: null }],
  [{ type: 'item', content: 'oak_log' }, { model: 'block_item' }],
  [{ type: 'item', content: 'poppy' }, { model: 'flat_block_item' }],
  [{ type: 'item', content: 'diamond' }, { model: 'item' }],
  [
    { type: 'armor_stand', invisible: true, name: 'Shop' },
    { model: null, label: 'Shop' },
  ],
  [
    { type: 'player', invisible: true, name: '-ChunkRecorder-' },
    { model: null, label: null },
  ],
  [{ type: 'marker' }, { model: null, label: null }],
])('%j', (traits, style) => expect(styleOf(traits, blocks)).toMatchObject(style));
