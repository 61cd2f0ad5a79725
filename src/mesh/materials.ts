import type { BiomeTint, Fluid, Surface, Texture } from '../blocks/look';
import { states } from '../voxel/names';
import { ALPHA_MODES, IS_CUT_OPEN, NO_TINT, packTint } from './quad-format';

/** Something that goes into a section's table once, however many quads use it. */
interface TableEntry {
  /** The writer's number for the section that `offset` belongs to. */
  section: number;
  offset: number;
}

export interface Material extends TableEntry {
  texture: Texture;
  flags: number;
  customId: number;
  isTranslucent: boolean;
  biomeTint: BiomeTint | null;
  /** Packed; used when `biomeTint` is null. */
  tint: number;
}

export interface Shape extends TableEntry {
  words: Uint32Array;
}

/** One object for each distinct material, so that faces of look-alike states merge. */
export class Materials {
  private readonly known = new Map<string, Material>();
  private readonly cutTwins = new Map<Material, Material>();

  constructor(private readonly customIdOf: (state: number) => number) {}

  /** The water in a waterlogged block is water to a shader pack, not that block. */
  fluid({ kind, level }: Fluid, surface: Surface, extraFlags: number): Material {
    return this.get(states.id(`minecraft:${kind}[level=${level}]`), surface, extraFlags);
  }

  /** The same material on a top that the Y cut has laid open. */
  cutOpen(material: Material): Material {
    const twin = this.cutTwins.get(material) ?? { ...material, flags: material.flags | IS_CUT_OPEN, section: -1 };
    this.cutTwins.set(material, twin);
    return twin;
  }

  /** `solid` draws a see-through texture as opaque. */
  get(state: number, { texture, tint }: Surface, extraFlags: number, solid = false): Material {
    const alpha = solid && texture.alpha !== 'tint-mask' ? 'opaque' : texture.alpha;
    const flags = ALPHA_MODES.indexOf(alpha) | extraFlags;
    const customId = this.customIdOf(state);
    const key = `${texture.key}|${tint}|${flags}|${customId}`;
    const material = this.known.get(key) ?? {
      texture,
      flags,
      customId,
      isTranslucent: alpha === 'translucent',
      biomeTint: typeof tint === 'string' ? tint : null,
      tint: typeof tint === 'number' ? packTint(tint) : NO_TINT,
      section: -1,
      offset: 0,
    };
    this.known.set(key, material);
    return material;
  }
}
