import type { BiomeTint } from '../blocks/look';
import { fillState, isWater, type RunColumns } from '../voxel/run-columns';
import { TILE_COLUMNS } from '../voxel/tile';
import type { Material } from './materials';
import type { MeshKit } from './mesh-kit';
import { EMISSION_SHIFT, evenLight, FLIP_V, IS_WATER } from './quad-format';

/** Paints far faces with the same textures and tints as near ones, so that no ring shows where levels meet. */
export class FarPaints {
  /** Two for each state: its top and its side. */
  private readonly materials: (Material | undefined)[] = new Array(1024).fill(undefined);
  private readonly tints = new Int32Array(TILE_COLUMNS);
  private readonly tintKinds = new Array<BiomeTint | null>(TILE_COLUMNS).fill(null);
  private columns!: RunColumns;
  private level = 0;

  constructor(private readonly kit: MeshKit) {}

  begin(columns: RunColumns, level: number): void {
    this.columns = columns;
    this.level = level;
    this.tintKinds.fill(null);
  }

  of(fill: number, isSide: boolean, light: number, column: number): number {
    const index = fillState(fill) * 2 + Number(isSide);
    const material = this.materials[index] ?? this.createMaterial(fill, isSide);
    this.materials[index] = material;
    const kind = material.biomeTint;
    if (kind && this.tintKinds[column] !== kind) {
      this.tintKinds[column] = kind;
      this.tints[column] = this.kit.tints.ofColumn(this.columns, this.level, kind, column & 31, column >> 5);
    }
    return this.kit.writer.paint(material, kind ? this.tints[column] : material.tint, evenLight(light));
  }

  private createMaterial(fill: number, isSide: boolean): Material {
    const { materials, table } = this.kit;
    const state = fillState(fill);
    const { far, fluid, emission, models } = table.appearance(state);
    if (fluid && isWater(fill)) return materials.fluid(fluid, fluid.still, IS_WATER);
    const surface = (isSide ? far?.side : far?.top) ?? fluid?.still ?? models[0]?.quads[0] ?? table.fallbackSurface();
    return materials.get(state, surface, (emission << EMISSION_SHIFT) | (isSide ? FLIP_V : 0), true);
  }
}
