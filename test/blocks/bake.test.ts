import { expect, it } from 'vitest';
import { areaVector, bakeElements } from '../../src/blocks/bake';
import { EAST, FACE_NAMES, FACE_NORMALS, NORTH } from '../../src/voxel/face';
import { boundsOf } from './quads';

const bake = (element, placement = {}) => bakeElements([element], placement, () => ({ texture: null, tint: null }));
const cube = (faces) => ({ from: [0, 0, 0], to: [16, 16, 16], faces });
const allFaces = Object.fromEntries(FACE_NAMES.map((name) => [name, { texture: '', cullface: name }]));
const uvsByCorner = ({ positions, uvs }) =>
  [0, 1, 2, 3].map((at) => `${positions.slice(at * 3, at * 3 + 3)}: ${uvs.slice(at * 2, at * 2 + 2)}`).sort();

it('winds every face outwards', () => {
  expect(bake(cube(allFaces)).map((quad) => areaVector(quad).map((value) => value + 0))).toEqual(FACE_NORMALS);
});

it('takes missing uvs from the position of the box', () => {
  const [north] = bake({ from: [2, 0, 0], to: [6, 8, 16], faces: { north: { texture: '' } } });
  expect(north.uvs.map((value) => value * 16)).toEqual([10, 8, 10, 16, 14, 16, 14, 8]);
});

it('turns a picture clockwise', () => {
  expect(bake(cube({ south: { texture: '', rotation: 90 } }))[0].uvs).toEqual([0, 1, 1, 1, 1, 0, 0, 0]);
});

it('turns the culled side with the model', () => {
  expect(bake(cube({ north: allFaces.north }), { y: 90 })[0].cullFace).toBe(EAST);
  expect(bake(cube({ up: allFaces.up }), { x: 90 })[0].cullFace).toBe(NORTH);
});

it('keeps pictures in place under uvlock', () => {
  const upright = bake(cube(allFaces));
  for (const x of [0, 90, 180, 270]) {
    for (const y of [0, 90, 180, 270]) {
      for (const quad of bake(cube(allFaces), { x, y, uvlock: true })) {
        expect(uvsByCorner(quad)).toEqual(uvsByCorner(upright[quad.cullFace]));
      }
    }
  }
});

it('stretches a turned box back across the block, in both ways of writing the turn', () => {
  const plane = (turn) => ({
    from: [0, 0, 8],
    to: [16, 16, 8],
    faces: allFaces,
    rotation: { origin: [8, 8, 8], rescale: true, ...turn },
  });
  const quads = bake(plane({ axis: 'y', angle: 45 }));
  expect(quads).toHaveLength(2);
  expect(boundsOf(quads)).toEqual([0, 0, 0, 16, 16, 16]);
  expect(bake(plane({ y: 45 }))).toEqual(quads);
});
