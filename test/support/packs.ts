import { PNG } from 'pngjs';
import { specOf } from './files';
import { zipOf } from './zip';

/** `paint` is one colour, or gives the colour at x and y. Alpha is 255 unless given. */
export function png(paint, width = 16, height = width) {
  const image = new PNG({ width, height });
  for (let at = 0; at < width * height; at++) {
    const [r, g, b, a = 255] = Array.isArray(paint) ? paint : paint(at % width, Math.floor(at / width));
    image.data.set([r, g, b, a], at * 4);
  }
  return PNG.sync.write(image);
}

/** Anything but bytes and text becomes JSON. */
export function withJson(files) {
  const isRaw = (content) => typeof content === 'string' || content instanceof Uint8Array;
  return Object.fromEntries(
    Object.entries(files).map(([path, content]) => [path, isRaw(content) ? content : JSON.stringify(content)]),
  );
}

export const zipped = (files) => zipOf(withJson(files));
export const looseFiles = (files) => specOf(withJson(files));

export const PACK_META = { 'pack.mcmeta': { pack: { pack_format: 46, description: 'Made for a test' } } };

/** A block that is a cube of one image. */
export function cubeBlock(id, image) {
  const [namespace, name] = id.split(':');
  const model = `${namespace}:block/${name}`;
  return {
    [`assets/${namespace}/blockstates/${name}.json`]: { variants: { '': { model } } },
    [`assets/${namespace}/models/block/${name}.json`]: { parent: 'block/cube_all', textures: { all: model } },
    [`assets/${namespace}/textures/block/${name}.png`]: image,
  };
}

export function box(
  face,
  from = [0, 0, 0],
  to = [16, 16, 16],
  sides = ['down', 'up', 'north', 'south', 'west', 'east'],
) {
  return { from, to, faces: Object.fromEntries(sides.map((side) => [side, { cullface: side, ...face }])) };
}

/** The least that passes for the game's jar. */
export const GAME = {
  'version.json': { pack_version: { resource: 46 } },
  'assets/minecraft/models/block/cube.json': {},
  'assets/minecraft/models/block/stairs.json': {},
  'assets/minecraft/models/block/cube_all.json': { elements: [box({ texture: '#all' })] },
  ...cubeBlock('minecraft:stone', png([90, 90, 90])),
};
