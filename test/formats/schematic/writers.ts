import { gzipSync } from 'node:zlib';
import { encode, Int, Short, type Tag, type TagObject } from 'nbt-ts';
import { parseState } from '../../../src/voxel/state';
import { packLongs } from '../../support/chunks';

type Triple = [number, number, number];

export interface Build {
  size: Triple;
  /** Air when it returns nothing. */
  block(x: number, y: number, z: number): string | undefined;
  blockEntities?: { at: Triple; id: string; fields?: TagObject }[];
  entities?: { at: Triple; id: string; fields?: TagObject }[];
}

export const AIR = 'minecraft:air';
export const ints = (values: number[]) => values.map((value) => new Int(value));
export const xyz = ([x, y, z]: number[]) => ({ x: new Int(x), y: new Int(y), z: new Int(z) });
const sides = ([x, y, z]: Triple) => ({ Width: new Short(x), Height: new Short(y), Length: new Short(z) });

export const gzipped = (root: TagObject): Buffer => gzipSync(encode('', root), { level: 1 });

function paletted({ size: [width, height, length], block }: Build) {
  const indices = new Map([[AIR, 0]]);
  const cells = new Uint16Array(width * height * length);
  for (let y = 0, i = 0; y < height; y++) {
    for (let z = 0; z < length; z++) {
      for (let x = 0; x < width; x++) {
        const state = block(x, y, z) ?? AIR;
        if (!indices.has(state)) indices.set(state, indices.size);
        cells[i++] = indices.get(state) as number;
      }
    }
  }
  return { palette: [...indices.keys()], cells };
}

function listed(text: string): TagObject {
  const { name, properties } = parseState(text);
  return { Name: name, ...(Object.keys(properties).length > 0 && { Properties: { ...properties } }) };
}

export function varInts(values: Iterable<number>): Int8Array {
  const bytes: number[] = [];
  for (let value of values) {
    for (; value > 127; value >>>= 7) bytes.push(value | 128);
    bytes.push(value);
  }
  return Int8Array.from(bytes);
}

/** With `isReversed`, its position is its high corner and its sizes are negative. */
export function litematicRegion(build: Build, min: Triple = [0, 0, 0], isReversed = false): TagObject {
  const { palette, cells } = paletted(build);
  const shift = build.size.map((side) => (isReversed ? side - 1 : 0));
  return {
    Position: xyz(min.map((edge, axis) => edge + shift[axis])),
    Size: xyz(build.size.map((side) => (isReversed ? -side : side))),
    BlockStatePalette: palette.map(listed),
    BlockStates: packLongs(cells, Math.max(2, Math.ceil(Math.log2(palette.length))), true),
    TileEntities: (build.blockEntities ?? []).map(({ at, fields }) => ({ ...xyz(at), ...fields })),
    Entities: (build.entities ?? []).map(({ at, id, fields }) => ({
      id,
      Pos: at.map((value, axis) => value - shift[axis]),
      ...fields,
    })),
  };
}

export function litematic(Regions: TagObject, fields: TagObject = {}): TagObject {
  return { Version: new Int(6), MinecraftDataVersion: new Int(3465), ...fields, Regions };
}

export function sponge(build: Build, version: 1 | 2 | 3, fields: TagObject = {}): TagObject {
  const { palette, cells } = paletted(build);
  // Backwards, so that air is not 0.
  const Palette = Object.fromEntries(palette.map((state, index) => [state, new Int(palette.length - 1 - index)]));
  const data = varInts(cells.map((index) => palette.length - 1 - index));
  const record = (Pos: Tag, Id: string, own: TagObject = {}) => ({ Pos, Id, ...(version === 3 ? { Data: own } : own) });
  const blockEntities = (build.blockEntities ?? []).map(({ at, id, fields }) =>
    record(Int32Array.from(at), id, fields),
  );
  const Entities = (build.entities ?? []).map(({ at, id, fields }) => record(at, id, fields));
  const head = {
    Version: new Int(version),
    ...(version > 1 && { DataVersion: new Int(3465) }),
    ...sides(build.size),
    ...fields,
  };
  if (version === 3)
    return { Schematic: { ...head, Blocks: { Palette, Data: data, BlockEntities: blockEntities }, Entities } };
  return {
    ...head,
    Palette,
    BlockData: data,
    [version === 1 ? 'TileEntities' : 'BlockEntities']: blockEntities,
    Entities,
  };
}

/** Its blocks are `id:data`. */
export function mcEdit(build: Build, fields: TagObject = {}): TagObject {
  const { palette, cells } = paletted(build);
  const part = (index: number) => Int8Array.from(cells, (cell) => Number(palette[cell].split(':')[index]) || 0);
  return {
    ...sides(build.size),
    Materials: 'Alpha',
    Blocks: part(0),
    Data: part(1),
    TileEntities: (build.blockEntities ?? []).map(({ at, id, fields }) => ({ id, ...xyz(at), ...fields })),
    Entities: (build.entities ?? []).map(({ at, id, fields }) => ({ id, Pos: at, ...fields })),
    ...fields,
  };
}

export function structure(build: Build): TagObject {
  const { palette, cells } = paletted(build);
  const [width, , length] = build.size;
  const blocks = Array.from(cells, (state, i) => {
    const at = [i % width, Math.floor(i / width / length), Math.floor(i / width) % length];
    const entity = build.blockEntities?.find((other) => String(other.at) === String(at));
    return { pos: ints(at), state: new Int(state), ...(entity && { nbt: { id: entity.id, ...entity.fields } }) };
  });
  return {
    DataVersion: new Int(3465),
    size: ints(build.size),
    palette: palette.map(listed),
    blocks,
    entities: (build.entities ?? []).map(({ at, id, fields }) => ({
      pos: at,
      nbt: { id, Pos: [900, 64, 900], ...fields },
    })),
  };
}

/** Each kind that holds today's block states. */
export const WRITERS: Record<string, (build: Build) => TagObject> = {
  Litematica: (build) => litematic({ main: litematicRegion(build) }),
  'Litematica with negative sizes': (build) => litematic({ main: litematicRegion(build, [0, 0, 0], true) }),
  'Sponge 1': (build) => sponge(build, 1),
  'Sponge 2': (build) => sponge(build, 2),
  'Sponge 3': (build) => sponge(build, 3),
  Structure: structure,
};
