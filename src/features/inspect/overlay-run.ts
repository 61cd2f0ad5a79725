import { type Category, DAMAGED, distinctColour } from '../../inspect/overlays/categories';
import { type ClassifiedRegion, cellsAlongRegion, type OverlayQuestion } from '../../inspect/overlays/question';
import type { Box } from '../../inspect/pick/ray';
import type { RegionPos } from '../../lod/region-map';
import { ChunkAtlas, MAX_COLOURS, TABLE_SIDE } from '../../render/inspect/chunk-atlas';
import type { Viewer } from '../../viewer/viewer';
import { NearbyRegions, regionsNear } from './nearby-regions';
import type { Legend } from './state';
import type { WorkerLink } from './worker-link';

const OTHERS: Category = { label: 'Others', colour: 0x999999, rank: Infinity };
const MAX_BOXES = 128;
/** Further off, two regions would share a place in the atlas's table. */
const MAX_REACH = (TABLE_SIDE / 2 - 1) * 512;
const BOX_HEIGHT = 32;

interface Read {
  labels: string[];
  /** The corners of the damaged chunks. */
  damaged: [x: number, z: number][];
}

/** One overlay: classifies the regions in view, and uploads their colours to the GPU. */
export class OverlayRun {
  readonly atlas: ChunkAtlas;
  private readonly regions: NearbyRegions<Read>;
  private readonly known = new Map<string, Category & { number: number }>();
  private isCutShort = false;

  constructor(
    private readonly viewer: Viewer,
    link: WorkerLink,
    private readonly question: OverlayQuestion,
    changed: () => void,
  ) {
    this.atlas = new ChunkAtlas(cellsAlongRegion(question.kind), viewer.terrain.stream.regions.list.length);
    let cells = new Uint8Array();
    this.regions = new NearbyRegions<Read>(this.atlas.capacity, {
      read: async (region) => {
        const classified = await link.call((worker) => worker.classify(question, region));
        const entries = classified.categories.map((category) => this.entryOf(category));
        cells = Uint8Array.from(classified.cells, (cell) => entries[cell - 1]?.number ?? 0);
        const isUsed = new Set(cells);
        const labels = entries.filter(({ number }) => isUsed.has(number)).map(({ label }) => label);
        return { labels, damaged: damagedIn(region, classified) };
      },
      added: ({ x, z }) => {
        this.atlas.put(x, z, cells);
        changed();
      },
      removed: ({ x, z }) => this.atlas.remove(x, z),
    });
  }

  /** Resolves when the regions within `reach` blocks of this point are coloured. */
  cover(x: number, z: number, reach: number): Promise<void> {
    const near = regionsNear(this.viewer.terrain.stream.regions.list, x, z, Math.min(MAX_REACH, reach));
    this.isCutShort = near.length > this.atlas.capacity;
    return this.regions.want(near);
  }

  legend(note: string | null): Legend {
    const read = this.regions.values();
    const labels = new Set(read.flatMap((region) => region.labels));
    const damaged = read.flatMap((region) => region.damaged);
    const { fraction } = this.regions;
    const notes = [
      note,
      this.question.kind === 'damaged' && fraction === 1 && `${damaged.length || 'None'} found in view.`,
      this.question.kind !== 'damaged' && fraction === 1 && labels.size === 0 && 'Nothing to show in view.',
      this.isCutShort && `Only the nearest ${this.atlas.capacity} regions are coloured.`,
    ];
    return {
      entries: [...this.known.values()]
        .filter(({ label }) => labels.has(label))
        .sort((a, b) => a.rank - b.rank || a.label.localeCompare(b.label)),
      note: notes.filter(Boolean).join(' ') || null,
      fraction,
      boxes: damaged.slice(0, MAX_BOXES).map((corner) => this.boxAt(corner)),
    };
  }

  stop(): void {
    this.regions.stop();
    this.atlas.dispose();
  }

  private boxAt([x, z]: [number, number]): Box {
    const { ground } = this.viewer.terrain.stream;
    const heights = [-8, 8, 24].flatMap((dx) => [-8, 8, 24].map((dz) => ground.heightAt(x + dx, z + dz)));
    const bottom = heights.find((height) => height !== null) ?? 64;
    return { min: [x, bottom, z], max: [x + 16, bottom + BOX_HEIGHT, z + 16] };
  }

  private entryOf(wanted: Category): Category & { number: number } {
    const category = this.known.has(wanted.label) || this.known.size < MAX_COLOURS - 1 ? wanted : OTHERS;
    let entry = this.known.get(category.label);
    if (!entry) {
      entry = { ...category, colour: category.colour || distinctColour(this.known.size), number: this.known.size + 1 };
      this.known.set(entry.label, entry);
      this.atlas.setColour(entry.number, entry.colour);
    }
    return entry;
  }
}

function damagedIn({ x, z }: RegionPos, { categories, cells }: ClassifiedRegion): Read['damaged'] {
  const number = categories.findIndex(({ label }) => label === DAMAGED.label) + 1;
  const slots = number === 0 ? [] : [...cells.keys()].filter((slot) => cells[slot] === number);
  return slots.map((slot) => [x * 512 + (slot & 31) * 16, z * 512 + (slot >> 5) * 16]);
}
