import { expect } from 'vitest';
import { requirePeer } from '../../../../scripts/protocol/peers';
import { BlockStates } from '../../../../src/formats/recording/protocol/block-states';
import { stateAt } from '../../../../src/voxel/column';
import { states } from '../../../../src/voxel/names';
import { parseState } from '../../../../src/voxel/state';

export const minecraftData = requirePeer('minecraft-data');
export const minecraftProtocol = requirePeer('minecraft-protocol');
export const prismarineChunk = requirePeer('prismarine-chunk');
export const vec3 = requirePeer('vec3');

/** Every block of our column has the name that the peer's has. */
export function expectSameBlocks(column, chunk, data, version) {
  const numeric = new BlockStates(version).numeric;
  // Beds, skulls and the like take their names from block entities or neighbours.
  const family = (state) =>
    parseState(state).name.replace(
      /.*(_bed|skull|_head|banner|pot|sunflower|lilac|tall_grass|large_fern|rose_bush|peony).*/,
      'completed',
    );
  const names = new Map();
  const wrong = [];
  for (let i = 0; i < column.sections.length * 4096; i++) {
    const at = vec3(i & 15, column.minSection * 16 + (i >> 8), (i >> 4) & 15);
    const id = numeric ? (chunk.getBlockType(at) << 4) | chunk.getBlockData(at) : chunk.getBlockStateId(at);
    const ours = stateAt(column, at.x, at.y, at.z);
    const key = id * 65536 + ours;
    if (!names.has(key)) {
      const theirs = numeric ? states.name(numeric.state(id)) : data.blocksByStateId[id].name;
      names.set(key, family(theirs) === family(states.name(ours)));
    }
    if (!names.get(key)) wrong.push([at, id, states.name(ours)]);
  }
  expect(wrong.slice(0, 3)).toEqual([]);
}
