import { biomeAt, type ChunkSection, type Column, SECTION_BLOCKS } from '../../voxel/column';
import { AIR, biomes, type NameTable, states } from '../../voxel/names';
import { parseState } from '../../voxel/state';
import { modOf, titleOf } from '../../world/titles';
import { distanceTo, leastDistance, type Patch } from '../scan/patches';
import type { WorldReader } from '../scan/world-reader';
import type { Findings, Hit, SearchQuery } from './findings';
import { idMatcher, type Matcher, stateMatcher } from './matching';
import { isSpawner, mobAskedFor, nameSpawners, type SpawnerHit } from './spawners';

/** A biome is listed once in each square of this many chunks, as a power of two. */
const BIOME_SQUARE_SHIFT = 3;

const unpacked = new Uint16Array(SECTION_BLOCKS);

/** Tests each name once. */
function byId(table: NameTable, matches: Matcher): (id: number) => boolean {
  const known: boolean[] = [];
  return (id) => {
    while (known.length <= id) known.push(matches(table.name(known.length)));
    return known[id];
  };
}

/** Only sections whose palette has the block are unpacked. */
export async function findBlocks(reader: WorldReader, patch: Patch, query: SearchQuery, out: Findings): Promise<void> {
  const { dimension } = patch;
  const { origin } = query;
  const mob = mobAskedFor(query.text);
  const matches = stateMatcher(query.text);
  const isWanted = byId(states, (state) => matches(state) || (mob !== null && isSpawner(parseState(state).name)));
  const spawners: SpawnerHit[] = [];
  const totals = new Map<number, number>();

  function list(column: Column, bottom: number, state: number): void {
    const { name } = parseState(states.name(state));
    const properties = states
      .name(state)
      .slice(name.length + 1, -1)
      .replaceAll(',', ', ');
    const [title, detail] = [titleOf(name), [modOf(name), properties].filter(Boolean).join(' · ')];
    for (let i = unpacked.indexOf(state); i >= 0; i = unpacked.indexOf(state, i + 1)) {
      const x = column.x * 16 + (i & 15);
      const y = bottom + (i >> 8);
      const z = column.z * 16 + ((i >> 4) & 15);
      const distance = distanceTo(origin, dimension, x, y, z);
      if (isSpawner(name)) spawners.push({ dimension, at: [x, y, z], title, detail, distance, block: name });
      else if (out.wants(distance)) out.add({ dimension, at: [x, y, z], title, detail, distance });
    }
  }

  await reader.columns(patch, (column) => {
    const { x, z, minSection, sections } = column;
    const nearest = leastDistance(origin, { dimension, minX: x, minZ: z, maxX: x, maxZ: z });
    for (let index = 0; index < sections.length; index++) {
      const wanted = unpackIfWanted(sections[index], isWanted);
      for (const state of wanted ?? []) {
        const count = countOf(state);
        if (count === 0) continue;
        totals.set(state, (totals.get(state) ?? 0) + count);
        if (mob !== null || out.wants(nearest)) list(column, (minSection + index) * 16, state);
      }
    }
  });
  for (const [state, total] of totals) {
    if (matches(states.name(state))) out.count(parseState(states.name(state)).name, total);
  }
  for (const { block, ...hit } of spawners.length > 0 ? await nameSpawners(reader, patch, spawners, mob) : []) {
    if (mob !== null) out.count(block);
    out.add(hit);
  }
}

/** The wanted states of the palette, if it has any. The section's blocks are then in `unpacked`. */
function unpackIfWanted(section: ChunkSection, isWanted: (state: number) => boolean): Set<number> | null {
  const { blocks, palette, storedPalette = palette } = section;
  let wanted: Set<number> | null = null;
  for (let i = 0; i < storedPalette.length; i++) {
    if (isWanted(storedPalette[i])) wanted = (wanted ?? new Set<number>()).add(storedPalette[i]);
  }
  if (wanted && blocks) blocks.unpack(storedPalette, unpacked);
  else if (wanted) unpacked.fill(storedPalette[0]);
  return wanted;
}

function countOf(state: number): number {
  let count = 0;
  for (let i = 0; i < unpacked.length; i++) count += +(unpacked[i] === state);
  return count;
}

/** Counts the chunks that have a biome. */
export async function findBiomes(reader: WorldReader, patch: Patch, query: SearchQuery, out: Findings): Promise<void> {
  const { dimension } = patch;
  const isWanted = byId(biomes, idMatcher(query.text));
  const bySquare = new Map<string, Hit>();
  await reader.columns(patch, (column) => {
    const listed = new Set(column.sections.flatMap(({ biomePalette }) => Array.from(biomePalette).filter(isWanted)));
    for (const biome of listed) {
      const at = placeOfBiome(column, biome);
      if (!at) continue;
      out.count(biomes.name(biome));
      const distance = distanceTo(query.origin, dimension, ...at);
      const square = `${biome},${column.x >> BIOME_SQUARE_SHIFT},${column.z >> BIOME_SQUARE_SHIFT}`;
      if (distance < (bySquare.get(square)?.distance ?? Infinity)) {
        bySquare.set(square, {
          dimension,
          at,
          title: titleOf(biomes.name(biome)),
          detail: modOf(biomes.name(biome)),
          distance,
        });
      }
    }
  });
  for (const hit of bySquare.values()) out.add(hit);
}

/** Its highest place that is not in the empty sky, or else its lowest there. */
function placeOfBiome(column: Column, biome: number): Hit['at'] {
  const { sections, minSection } = column;
  const top = sections.findLastIndex(({ blocks, palette }) => blocks !== null || palette[0] !== AIR);
  for (let turn = 0; turn < sections.length; turn++) {
    const index = turn <= top ? top - turn : turn;
    const { biomePalette, biomeShift } = sections[index];
    if (!Array.from(biomePalette).includes(biome)) continue;
    const side = 16 >> biomeShift;
    for (let cell = 0; cell < side ** 3; cell++) {
      const x = column.x * 16 + ((cell % side) << biomeShift);
      const y = (minSection + index) * 16 + (Math.floor(cell / side ** 2) << biomeShift);
      const z = column.z * 16 + ((Math.floor(cell / side) % side) << biomeShift);
      if (biomeAt(column, x, y, z) === biome) return [x, y, z];
    }
  }
  return null;
}
