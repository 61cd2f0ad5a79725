import type { BlockTable } from '../blocks/block-table';
import { BiomeTints } from './biome-tints';
import { FacePlanes } from './face-planes';
import { Materials } from './materials';
import { SectionWriter } from './section-writer';

/** What the near and far meshers share. One mesh is made at a time, start to finish. */
export class MeshKit {
  readonly writer = new SectionWriter();
  readonly planes = new FacePlanes(this.writer);
  readonly materials: Materials;
  readonly tints: BiomeTints;

  constructor(
    readonly table: BlockTable,
    customIdOf: (state: number) => number = () => 0,
    /** Shader patches get one exact level for a face, not a blend of corners. */
    readonly hasFlatLight = false,
    /** No face is lit or occluded, so more of them merge. */
    readonly isUnlit = false,
  ) {
    this.materials = new Materials(customIdOf);
    this.tints = new BiomeTints(table);
  }
}
