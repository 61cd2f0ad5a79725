import { expect, it } from 'vitest';
import { areaVector } from '../../src/blocks/bake';
import { DOWN, EAST, FACES, UP, WEST } from '../../src/voxel/face';
import { boundsOf, quadsOf } from './quads';

it.each([
  ['oak_slab', [0, 0, 0, 16, 8, 16]],
  ['oak_slab[type=top]', [0, 8, 0, 16, 16, 16]],
  ['oak_slab[type=double]', [0, 0, 0, 16, 16, 16]],
  ['snow[layers=3]', [0, 0, 0, 16, 6, 16]],
  ['oak_fence', [6, 0, 6, 10, 16, 10]],
  ['oak_fence[east=true,north=true,south=false]', [6, 0, 0, 16, 16, 10]],
  ['cobblestone_wall[east=low,north=none,up=false,west=low]', [0, 0, 5, 16, 14, 11]],
  ['cobblestone_wall[north=true,south=true,up=false]', [5, 0, 0, 11, 14, 16]],
  ['glass_pane[west=true]', [0, 0, 7, 9, 16, 9]],
  ['oak_door[facing=east]', [0, 0, 0, 3, 16, 16]],
  ['oak_door[facing=east,hinge=left,open=true]', [0, 0, 0, 16, 16, 3]],
  ['oak_door[facing=east,hinge=right,open=true]', [0, 0, 13, 16, 16, 16]],
  ['oak_trapdoor[half=top]', [0, 13, 0, 16, 16, 16]],
  ['oak_trapdoor[facing=west,open=true]', [13, 0, 0, 16, 16, 16]],
  ['ladder[facing=south]', [0, 0, 1, 16, 16, 1]],
  ['stone_button[face=wall,facing=east]', [0, 6, 5, 2, 10, 11]],
  ['stone_button[face=ceiling,facing=north]', [5, 14, 6, 11, 16, 10]],
  ['lantern[hanging=true]', [5, 1, 5, 11, 16, 11]],
  ['rail[shape=ascending_east]', [0, 1, 0, 16, 17, 16]],
  ['chest[facing=north,type=left]', [1, 0, 0, 16, 14, 15]],
  ['cake[bites=3]', [7, 0, 1, 15, 8, 15]],
  ['skeleton_wall_skull[facing=east]', [0, 4, 4, 8, 12, 12]],
])('%s fills %j', (state, bounds) => expect(boundsOf(quadsOf(state))).toEqual(bounds));

it.each([
  ['facing=east', [8, 16, 0, 16, 16, 16], 0.5],
  ['facing=north,shape=outer_left', [0, 16, 0, 8, 16, 8], 0.25],
  ['facing=north,shape=outer_right', [8, 16, 0, 16, 16, 8], 0.25],
  ['facing=south,shape=inner_left', [0, 16, 0, 16, 16, 16], 0.75],
  ['facing=south,half=top', [0, 16, 0, 16, 16, 16], 1],
])('the top of stairs with %s lies at %j', (properties, bounds, area) => {
  const top = quadsOf(`oak_stairs[${properties}]`).filter(({ cullFace }) => cullFace === UP);
  expect(boundsOf(top)).toEqual(bounds);
  expect(top.reduce((sum, quad) => sum + areaVector(quad)[1], 0)).toBe(area);
});

it('keeps common blocks to few quads', () => {
  expect(quadsOf('grass_block').map(({ cullFace }) => cullFace)).toEqual(FACES);
  expect(quadsOf('short_grass')).toHaveLength(4);
  expect(quadsOf('oak_stairs')).toHaveLength(10);
});

it('never lets a neighbour hide a face inside the block', () => {
  expect(quadsOf('oak_slab').map(({ cullFace }) => cullFace)).toEqual([DOWN, null, ...FACES.slice(2)]);
});

it.each([
  ['oak_log[axis=x]', WEST, 'oak_log_top'],
  ['oak_log[axis=x]', UP, 'oak_log'],
  ['furnace[facing=east,lit=true]', EAST, 'furnace_front_on'],
  ['sticky_piston[facing=down]', DOWN, 'piston_top_sticky'],
  ['sandstone_stairs', UP, 'sandstone_top'],
  ['red_mushroom_block[down=false]', DOWN, 'mushroom_block_inside'],
])('%s shows on side %i the texture %s', (state, face, texture) => {
  expect(quadsOf(state).find(({ cullFace }) => cullFace === face).texture.key).toBe(`built-in:${texture}`);
});
