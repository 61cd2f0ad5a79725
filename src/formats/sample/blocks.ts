import { formatState } from '../../voxel/state';

/**
 * How a block treats light. Sky light falls through a clear block unchanged and fades through water and leaves.
 * A floored block, like stairs or a path, is lit inside but lets nothing through its underside.
 */
export const Optics = { clear: 0, water: 1, leaves: 2, floored: 3, opaque: 4 } as const;

type Properties = Record<string, string | number | boolean>;

const states: string[] = [];
const ids = new Map<string, number>();
export const opticsOf = new Uint8Array(256);
export const emissionOf = new Uint8Array(256);

/** Ids are bytes so that four blocks pack at once. They never reach the files, so their order does not matter. */
function define(name: string, properties: Properties, optics: number, emission: number): number {
  const key = name + JSON.stringify(properties);
  const known = ids.get(key);
  if (known !== undefined) return known;
  const state = formatState(name, Object.fromEntries(Object.entries(properties).map(([key, v]) => [key, `${v}`])));
  if (states.length === 256) throw new Error(`The sample world has no id left for ${state}.`);
  const id = states.push(state) - 1;
  ids.set(key, id);
  opticsOf[id] = optics;
  emissionOf[id] = emission;
  return id;
}

export function solid(name: string, properties: Properties = {}, emission = 0): number {
  return define(name, properties, Optics.opaque, emission);
}

export function clear(name: string, properties: Properties = {}, emission = 0): number {
  return define(name, properties, Optics.clear, emission);
}

export function watery(name: string, properties: Properties = {}): number {
  return define(name, properties, Optics.water, 0);
}

export function floored(name: string, properties: Properties = {}): number {
  return define(name, properties, Optics.floored, 0);
}

export function log(wood: string, axis: 'x' | 'y' | 'z' = 'y'): number {
  return solid(`${wood}_log`, { axis });
}

export function leaves(wood: string): number {
  return define(`${wood}_leaves`, { distance: 7, persistent: true, waterlogged: false }, Optics.leaves, 0);
}

export function stateOf(block: number): string {
  return states[block];
}

/** Zero, so a fresh array is empty. */
export const AIR = clear('air');
export const STONE = solid('stone');
export const ANDESITE = solid('andesite');
export const DIRT = solid('dirt');
export const GRASS = solid('grass_block', { snowy: false });
/** Green on its sides too, so slopes do not look brown from afar. */
export const MOSS = solid('moss_block');
export const SAND = solid('sand');
export const GRAVEL = solid('gravel');
export const WATER = watery('water', { level: 0 });
export const SHORT_GRASS = clear('short_grass');
