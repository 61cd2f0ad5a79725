import { SaveSource } from '../../../src/formats/anvil/save-source';
import { sampleTree } from '../../../src/formats/sample/sample-tree';
import { sampleWorld } from '../../../src/formats/sample/sample-world';
import { blockIndex, lightAt, stateAt } from '../../../src/voxel/column';
import { states } from '../../../src/voxel/names';

export function openSample() {
  const problems = [];
  const options = { showUnfinished: false, numericNames: {}, report: (problem) => problems.push(problem) };
  return { source: new SaveSource(sampleTree(), sampleWorld.dimensions[0], options), problems };
}

/** Reads whole chunks by the ordinary path, from the one at `west`, `north`, and keeps all below `height`. */
export async function readArea(west, north, chunksAcross, height) {
  const side = chunksAcross * 16;
  const [blocks, sky, glow] = [0, 0, 0].map(() => new Uint16Array(side * side * height));
  const indexOf = (x, y, z) => (y * side + z - north) * side + x - west;
  const chunks = Array.from({ length: chunksAcross ** 2 }, (_, i) => [
    west / 16 + (i % chunksAcross),
    north / 16 + Math.floor(i / chunksAcross),
  ]);
  await openSample().source.read(chunks, (column) => {
    for (let cell = 0; cell < height * 256; cell++) {
      const x = column.x * 16 + (cell & 15);
      const z = column.z * 16 + ((cell >> 4) & 15);
      const y = cell >> 8;
      const section = column.sections[(y >> 4) - column.minSection];
      blocks[indexOf(x, y, z)] = stateAt(column, x, y, z);
      sky[indexOf(x, y, z)] = lightAt(section?.skyLight ?? 15, blockIndex(x, y, z));
      glow[indexOf(x, y, z)] = lightAt(section?.blockLight ?? 0, blockIndex(x, y, z));
    }
  });
  const nameAt = (x, y, z) => states.name(blocks[indexOf(x, y, z)]).replace(/^minecraft:|\[.*/g, '');
  return { side, height, blocks, sky, glow, indexOf, nameAt };
}
