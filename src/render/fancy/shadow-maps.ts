import { Matrix4, Vector3, Vector4 } from 'three';
import type { Vec3 } from '../../voxel/camera';
import { tileWidth } from '../../voxel/tile';
import { Frustum } from '../frustum';
import type { GpuTile } from '../gpu-tiles';
import type { Pass, Target, Values } from '../passes/pass';
import type { Frame } from '../pipeline';
import type { Shading } from '../shaders';
import { DrawList } from '../terrain/draw-list';
import type { Projection } from '../view';
import { type CascadePlan, lightProjection, MAX_CASCADES, planCascades, USED_SHARE } from './cascades';

/** A small picture cannot show the detail of a large map. */
const TEXELS = { small: 1024, large: 2048, largeFromHeight: 400 };
/** While the camera moves, shadows may draw this many quads for each that the view draws. */
const QUAD_SHARE = 0.4;
/** What filling a map costs, counted in quads. */
const QUADS_PER_MAP = 60_000;
const ENTITY_RADII = [32, 64, 128, 256];

/** A cascade as it was last drawn. */
interface KeptCascade {
  radius: number;
  projection: Projection;
  /** Of all but the terrain that decided it. */
  key: string;
  hasOldTerrain: boolean;
  /** In frames. */
  age: number;
}

export interface Shadows {
  /** They draw the maps that are out of date. */
  passes: Pass[];
  target: Target;
  /** For glsl/shadow.glsl. */
  values: Values;
  hasNewTerrain: boolean;
}

function keyOf({ ellipse, cutY }: Frame, light: Vec3): string {
  const { centre, yaw, viewDistance, radiusScale } = ellipse.spec;
  const place = [centre[0], centre[2]].map((blocks) => Math.round(blocks / Math.max(4, viewDistance / 2)));
  return String([light, cutY, viewDistance, radiusScale, radiusScale < 1 && yaw, place, ellipse.bottom, ellipse.top]);
}

function isInside({ tile, bottom, top }: GpuTile, { view }: Projection, frustum: Frustum): boolean {
  const width = tileWidth(tile.level);
  const [x, z] = [tile.x * width - view.camera.x, tile.z * width - view.camera.z];
  return top > bottom && frustum.meets(x, bottom - view.camera.y, z, x + width, top - view.camera.y, z + width);
}

/** Keeps the shadow maps, and draws one again only when the light, its terrain or the focus has moved. */
export class ShadowMaps {
  /** Some map is out of date, and waits for a frame with time for it. */
  isBehind = false;
  /** By layer. The layer after them is for entities, and is drawn each frame. */
  private readonly kept = new Map<number, KeptCascade>();
  private readonly casters = new DrawList();
  private tiles = new Set<GpuTile>();
  private texels = 0;
  private spareQuads = 0;

  constructor(private readonly shading: Shading) {}

  forget(): void {
    this.kept.clear();
  }

  /** Unless `mustCatchUp`, a frame draws at most one map that is merely out of date. */
  update(frame: Frame, light: Vec3 | null, mustCatchUp: boolean): Shadows {
    const { view, list, layers } = frame;
    const texels = view.picture.height < TEXELS.largeFromHeight ? TEXELS.small : TEXELS.large;
    if (texels !== this.texels) this.forget();
    this.texels = texels;
    const size = [texels, texels, MAX_CASCADES + 1];
    const target: Target = { name: 'shadow maps', format: 'DEPTH_COMPONENT16', target: 'TEXTURE_2D_ARRAY', size };
    const plan = planCascades(view, light ? list.culled.nearest : Infinity, list.culled.farthest);
    this.noteTerrain(frame.tiles);
    this.isBehind = false;
    const passes = light ? this.terrainPasses(frame, plan, light, target, mustCatchUp) : [];
    const hasNewTerrain = passes.length > 0;
    // Layers place their things relative to the camera, so this map is centred there.
    const { x, y, z } = view.camera;
    const entityRadius = ENTITY_RADII.find((radius) => radius > 2 * layers.nearest + 16);
    const entities = light && entityRadius ? lightProjection([x, y, z], light, entityRadius, texels) : null;
    if (entities) {
      const draw = (): void => frame.painter.layerSurfaces(this.shading);
      const layer = MAX_CASCADES;
      passes.push({
        name: 'entity shadows',
        writes: [],
        depth: target,
        layer,
        clears: 'depth',
        projection: entities,
        draw,
      });
    }
    return { passes, target, hasNewTerrain, values: this.valuesFor(frame, plan, entities) };
  }

  private noteTerrain(tiles: readonly GpuTile[]): void {
    const [before, now] = [this.tiles, new Set(tiles)];
    const changed = [...tiles.filter((tile) => !before.has(tile)), ...[...before].filter((tile) => !now.has(tile))];
    this.tiles = now;
    for (const kept of this.kept.values()) {
      kept.age++;
      if (kept.hasOldTerrain || changed.length === 0) continue;
      const frustum = new Frustum(kept.projection.view, kept.radius);
      kept.hasOldTerrain = changed.some((tile) => isInside(tile, kept.projection, frustum));
    }
  }

  private terrainPasses(frame: Frame, plan: CascadePlan, light: Vec3, target: Target, mustCatchUp: boolean): Pass[] {
    const key = keyOf(frame, light);
    const [x, y, z] = plan.focus;
    const due: CascadePlan['cascades'] = [];
    const outdated: (CascadePlan['cascades'][number] & { urgency: number })[] = [];
    for (const [rank, cascade] of plan.cascades.entries()) {
      const kept = this.kept.get(cascade.layer);
      if (kept?.radius !== cascade.radius) {
        due.push(cascade);
        continue;
      }
      const centre = kept.projection.view.camera;
      const hasDrifted = Math.hypot(centre.x - x, centre.y - y, centre.z - z) > (0.98 - USED_SHARE) * kept.radius;
      if (hasDrifted || kept.hasOldTerrain || kept.key !== key)
        outdated.push({ ...cascade, urgency: kept.age / (rank + 1) });
    }
    this.spareQuads = Math.min(0, this.spareQuads) + QUAD_SHARE * (frame.list.quadsDrawn + QUADS_PER_MAP);
    outdated.sort((a, b) => b.urgency - a.urgency);
    due.push(...outdated.splice(0, mustCatchUp ? MAX_CASCADES : Number(this.spareQuads > 0 && due.length === 0)));
    this.isBehind = outdated.length > 0;
    return due.map(({ radius, layer }) => {
      const projection = lightProjection(plan.focus, light, radius, this.texels);
      this.kept.set(layer, { radius, projection, key, hasOldTerrain: false, age: 0 });
      const draw = (): void => {
        this.casters.build(frame, projection.view, radius);
        if (!mustCatchUp) this.spareQuads -= this.casters.quadsDrawn + QUADS_PER_MAP;
        frame.painter.opaque(this.casters, this.shading);
      };
      return { name: 'terrain shadows', writes: [], depth: target, layer, clears: 'depth', projection, draw };
    });
  }

  private valuesFor(
    { view: { camera } }: Frame,
    { focus, cascades }: CascadePlan,
    entities: Projection | null,
  ): Values {
    const maps = Array.from({ length: MAX_CASCADES + 1 }, (_, i) => {
      const layer = cascades[i]?.layer ?? i;
      const projection = i === MAX_CASCADES ? entities : cascades[i] && this.kept.get(layer)?.projection;
      const radius = projection ? projection.range.far / 2 : 0;
      const facts = new Vector4(layer, (2 * radius) / this.texels, radius * USED_SHARE);
      return { matrix: projection ? projection.seenFrom(camera) : new Matrix4(), facts };
    });
    return {
      uShadowMatrices: maps.map(({ matrix }) => matrix),
      uShadowFacts: maps.map(({ facts }) => facts),
      uCascadeCount: cascades.length,
      uShadowFocus: new Vector3(focus[0] - camera.x, focus[1] - camera.y, focus[2] - camera.z),
    };
  }
}
