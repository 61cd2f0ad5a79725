import type { WebGLRenderer } from 'three';
import type { MippedTexture } from '../mesh/mipmaps';
import { GROUPS, OCTANTS, type SectionMesh, type TileMesh, TRANSLUCENT_GROUP } from '../mesh/quad-format';
import type { Tile } from '../voxel/tile';
import { QuadArena } from './terrain/quad-arena';
import { TerrainTextures } from './terrain/terrain-textures';

export interface GpuSection extends Pick<SectionMesh, 'y' | 'hash' | 'offsets' | 'bottom' | 'top'> {
  /** In the arena. */
  start: number;
  texels: number;
  isAnimated: boolean;
  /** A copy of its translucent quads if their order matters, and the block that they were last sorted from. */
  sortable: { words: Uint32Array; from: string } | null;
}

export interface GpuTile {
  tile: Tile;
  /** Bottom to top. */
  sections: GpuSection[];
  bytes: number;
  bottom: number;
  top: number;
}

/** The meshes and textures that are on the GPU. */
export class GpuTiles {
  readonly arena: QuadArena;
  readonly textures: TerrainTextures;

  constructor(renderer: WebGLRenderer) {
    this.arena = new QuadArena(renderer);
    this.textures = new TerrainTextures(renderer);
  }

  get bytes(): number {
    return this.arena.bytes + this.textures.bytes;
  }

  addTextures(textures: readonly MippedTexture[]): void {
    this.textures.add(textures);
  }

  upload(tile: Tile, mesh: TileMesh, previous: GpuTile | null): GpuTile {
    const sections: GpuSection[] = [];
    for (const section of previous?.sections ?? []) {
      if (mesh.unchanged.includes(section.y)) sections.push(section);
      else this.arena.free(section.start, section.texels);
    }
    sections.push(...mesh.sections.map((section) => this.uploadSection(section)).filter(({ start }) => start >= 0));
    sections.sort((a, b) => a.y - b.y);
    const bytes = sections.reduce((sum, section) => sum + section.texels * 8, 0);
    return { tile, sections, bytes, bottom: sections[0]?.bottom ?? Infinity, top: sections.at(-1)?.top ?? -Infinity };
  }

  free({ sections }: GpuTile): void {
    for (const section of sections) this.arena.free(section.start, section.texels);
  }

  /** Only once no tile is left. */
  reset(isLost: boolean): void {
    this.arena.reset(isLost);
    this.textures.reset(isLost);
  }

  private uploadSection({ words, materials, needsSorting, ...facts }: SectionMesh): GpuSection {
    let isAnimated = false;
    for (const { word, texture } of materials) {
      const id = this.textures.idOf(texture);
      words[word] |= id;
      isAnimated ||= this.textures.isAnimated(id);
    }
    const [first, end] = [facts.offsets[TRANSLUCENT_GROUP * OCTANTS], facts.offsets[GROUPS * OCTANTS]];
    const sortable = needsSorting ? { words: words.slice(first * 2, end * 2), from: '' } : null;
    return { ...facts, start: this.arena.add(words), texels: words.length / 2, isAnimated, sortable };
  }
}
