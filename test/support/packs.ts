import { crc32, deflateRawSync } from 'node:zlib';
import { PNG } from 'pngjs';

/** `paint` is one colour, or gives the colour at x and y. Alpha is 255 unless given. */
export function png(paint, width = 16, height = width) {
  const image = new PNG({ width, height });
  for (let at = 0; at < width * height; at++) {
    const [r, g, b, a = 255] = Array.isArray(paint) ? paint : paint(at % width, Math.floor(at / width));
    image.data.set([r, g, b, a], at * 4);
  }
  return PNG.sync.write(image);
}

function bytesOf(content) {
  return content instanceof Uint8Array
    ? content
    : Buffer.from(typeof content === 'string' ? content : JSON.stringify(content));
}

/** Files by path: bytes, text, or anything else as JSON. */
export function zipOf(files) {
  const bodies = [];
  const directory = [];
  let offset = 0;
  for (const [path, content] of Object.entries(files)) {
    const [name, bytes] = [Buffer.from(path), bytesOf(content)];
    const packed = deflateRawSync(bytes);
    const shared = Buffer.alloc(26);
    shared.writeUInt16LE(20, 0);
    shared.writeUInt16LE(8, 4);
    shared.writeUInt32LE(crc32(bytes), 10);
    shared.writeUInt32LE(packed.length, 14);
    shared.writeUInt32LE(bytes.length, 18);
    shared.writeUInt16LE(name.length, 22);
    const place = Buffer.alloc(14);
    place.writeUInt32LE(offset, 10);
    bodies.push(Buffer.from('PK\x03\x04'), shared, name, packed);
    directory.push(Buffer.from('PK\x01\x02\x14\x00'), shared, place, name);
    offset += 30 + name.length + packed.length;
  }
  const listing = Buffer.concat(directory);
  const end = Buffer.alloc(18);
  end.writeUInt16LE(directory.length / 4, 4);
  end.writeUInt16LE(directory.length / 4, 6);
  end.writeUInt32LE(listing.length, 8);
  end.writeUInt32LE(offset, 12);
  return Buffer.concat([...bodies, listing, Buffer.from('PK\x05\x06'), end]);
}

export function looseFiles(files) {
  return {
    kind: 'files',
    files: Object.entries(files).map(([path, content]) => ({ path, file: new File([bytesOf(content)], path) })),
  };
}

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
