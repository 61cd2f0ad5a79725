import type { BlockTable } from '../blocks/block-table';
import { encodeTile } from '../lod/tile-codec';
import { ownChunks, VolumeBuilder } from '../lod/volume-builder';
import { BlockMesher } from '../mesh/block-mesher';
import { FarMesher } from '../mesh/far-mesher';
import { MeshKit } from '../mesh/mesh-kit';
import { withMipmaps } from '../mesh/mipmaps';
import { emptyMesh, type TileMesh } from '../mesh/quad-format';
import { type BlockIds, customIdOf } from '../shaders/block-ids';
import type { ChunkPos, ColumnSource } from '../voxel/column';
import { states } from '../voxel/names';
import { ABSENT } from '../voxel/run-columns';
import { chunksOfTile } from '../voxel/tile';
import type { CoarseLevels } from '../world/format';
import { ColumnReader } from './column-reader';
import { type Job, type JobResult, LOWEST_KEPT_LEVEL } from './jobs';
import { VoxelMaker } from './voxel-maker';

export interface BuildOptions {
  /** Blocks above it are left out. */
  cutY: number | null;
  hasSky: boolean;
  blockIds: BlockIds | null;
  /** For a model, which is lit by whatever shows it. */
  isUnlit?: boolean;
}

/** Does jobs, from region bytes to quads. It runs the same in a worker and in Node. */
export class TileBuilder {
  private readonly reader: ColumnReader;
  private readonly voxels: VoxelMaker;
  private readonly volume: VolumeBuilder;
  private readonly kit: MeshKit;
  private readonly blockMesher: BlockMesher;
  private readonly farMesher: FarMesher;
  private readonly sentTextures = new Set<string>();

  constructor(
    source: ColumnSource,
    table: BlockTable,
    { cutY, hasSky, blockIds, isUnlit }: BuildOptions,
    coarse?: CoarseLevels,
  ) {
    this.reader = new ColumnReader(source, table);
    this.voxels = new VoxelMaker(this.reader, table, cutY ?? Infinity, coarse);
    this.volume = new VolumeBuilder(table, cutY ?? Infinity, hasSky);
    this.kit = new MeshKit(
      table,
      (state) => (blockIds ? customIdOf(blockIds, states.name(state)) : 0),
      blockIds !== null,
      isUnlit,
    );
    this.blockMesher = new BlockMesher(this.kit);
    this.farMesher = new FarMesher(this.kit);
  }

  /** Several may be under way: they wait only for files, and each mesh is made in one go. */
  async run(job: Job): Promise<Omit<JobResult, 'problems' | 'lookProblems'>> {
    const built =
      job.kind === 'blocks' ? { mesh: await this.meshBlocks(job), voxels: [] } : await this.buildVoxels(job);
    const { textures } = this.kit.writer;
    const unsent = [...textures.values()].filter(({ key }) => !this.sentTextures.has(key));
    for (const { key } of unsent) this.sentTextures.add(key);
    textures.clear();
    const { chunksRead } = this.reader;
    this.reader.chunksRead = 0;
    return { ...built, textures: unsent.map(withMipmaps), chunksRead };
  }

  forget(chunks: readonly ChunkPos[]): void {
    this.reader.forget(chunks);
  }

  private async meshBlocks({ tile, isNear, knownHashes }: Job & { kind: 'blocks' }): Promise<TileMesh> {
    const chunks = await this.reader.unpacked(chunksOfTile(tile, 1));
    if (!this.volume.build(chunks, isNear)) return emptyMesh(ownChunks(chunks).length > 0);
    return this.blockMesher.mesh(this.volume, isNear, knownHashes);
  }

  private async buildVoxels(job: Job & { kind: 'voxels' }): Promise<Pick<JobResult, 'mesh' | 'voxels'>> {
    const made = await this.voxels.make(job.tile, job.origin);
    const isNew = job.origin.kind !== 'stored' && job.origin.kind !== 'samples';
    const voxels = made
      .filter(({ tile }) => isNew && tile.level >= LOWEST_KEPT_LEVEL)
      .map(({ tile, columns }) => ({
        tile,
        bytes: columns.biomes.some((biome) => biome !== ABSENT) ? encodeTile(columns) : null,
      }));
    if (!job.wantsMesh || made.length === 0) return { mesh: null, voxels };
    await this.reader.prepared();
    return { mesh: this.farMesher.mesh(made[made.length - 1].columns, job.tile.level), voxels };
  }
}
