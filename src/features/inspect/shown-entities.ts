import type { EntitySummary } from '../../inspect/details/entity-summary';
import type { PlayerSummary } from '../../inspect/details/lookups';
import { type Box, throughBox } from '../../inspect/pick/ray';
import { sizeOf } from '../../mobs/models/catalogue';
import { EntityLayer } from '../../render/entities/entity-layer';
import { precompileEntities } from '../../render/entities/precompile';
import type { TerrainContent } from '../../viewer/shown-terrain';
import type { Viewer } from '../../viewer/viewer';
import type { Ray } from '../../voxel/camera';
import { cameraAxes, type Vec3 } from '../../voxel/camera';
import type { ChunkPos } from '../../voxel/column';
import { POSE, POSE_SIZE } from '../../voxel/entity-frame';
import type { Observable } from '../../voxel/observable';
import type { InspectState } from './state';
import type { WorkerLink } from './worker-link';

/** In chunks. */
const RADIUS = 9;
/** In blocks. Further off they are not drawn. */
const PICKED_WITHIN = 400;
/** A mob farm may hold a hundred thousand entities. Those of the nearest chunks are drawn. */
const MAX_ENTITIES = 10_000;
const HANGING = /item_frame$|^painting$/;

export type Body = Pick<EntitySummary, 'position' | 'traits' | 'yaw' | 'pitch'>;

export function boxOf({ position, traits, yaw, pitch }: Body): Box {
  const [width, height] = sizeOf(traits.type).map((size) => Math.max(0.4, size * (traits.scale ?? 1)));
  const [x, y, z] = position;
  if (!HANGING.test(traits.type))
    return { min: [x - width / 2, y, z - width / 2], max: [x + width / 2, y + height, z + width / 2] };
  const reach = cameraAxes({ yaw, pitch }).forward.map((part) =>
    Math.abs(part) > 0.7 ? 0.06 : traits.type === 'painting' ? 0.5 : 0.375,
  );
  return { min: position.map((at, i) => at - reach[i]) as Vec3, max: position.map((at, i) => at + reach[i]) as Vec3 };
}

/** The nearest entity whose box the ray enters, ignoring blocks. */
export function nearestAlong<T extends Body>(
  ray: Ray,
  entities: readonly T[],
  cutY: number | null,
): { entity: T; distance: number } | null {
  let nearest = null as { entity: T; distance: number } | null;
  for (const entity of entities) {
    if (entity.traits.invisible || entity.position[1] > (cutY ?? Infinity) + 1) continue;
    const distance = throughBox(ray, boxOf(entity))?.[0];
    if (distance && distance < (nearest?.distance ?? PICKED_WITHIN)) nearest = { entity, distance };
  }
  return nearest;
}

function chunksAround([x, , z]: Vec3): ChunkPos[] {
  const steps = Array.from({ length: 2 * RADIUS + 1 }, (_, i) => i - RADIUS);
  return steps
    .flatMap((dx) => steps.map((dz) => [dx, dz]))
    .filter((step) => Math.hypot(...step) <= RADIUS + 0.5)
    .sort((a, b) => Math.hypot(...a) - Math.hypot(...b))
    .map(([dx, dz]) => [(x >> 4) + dx, (z >> 4) + dz]);
}

/** The saved entities near the view and the players, in the scene. */
export class ShownEntities {
  private layer: EntityLayer | null = null;
  private shown: EntitySummary[] = [];
  private byChunk = new Map<string, EntitySummary[]>();
  private knownPlayers: { content: TerrainContent | null; list: Promise<PlayerSummary[]> } | null = null;
  private content: TerrainContent | null = null;
  private wanted: Vec3 | null = null;
  private reading: Promise<void> = Promise.resolve();

  constructor(
    private readonly viewer: Viewer,
    private readonly state: Observable<InspectState>,
    private readonly link: WorkerLink,
  ) {
    viewer.state.subscribe((now, before) => {
      if (now.subject !== before.subject || now.dimension !== before.dimension) this.show([]);
      if (this.layer) this.layer.cutY = now.cutY;
    });
    state.subscribe((now, before) => now.showsEntities !== before.showsEntities && this.show(this.shown));
  }

  players(): Promise<PlayerSummary[]> {
    const { content } = this.viewer.terrain;
    if (this.knownPlayers?.content !== content)
      this.knownPlayers = { content, list: this.link.call((worker) => worker.players()) };
    return this.knownPlayers.list;
  }

  /** Reads the entities round a point. Of the calls made during a read, only the last is carried out. */
  showAround(centre: Vec3): Promise<void> {
    const { content } = this.viewer.terrain;
    this.wanted = centre;
    if (this.viewer.frames.renderer) precompileEntities(this.viewer.frames.renderer.three);
    const read = async (): Promise<void> => {
      const isShown =
        content === this.viewer.terrain.content && this.viewer.state.getState().subject?.kind !== 'replay';
      if (this.wanted === centre && isShown) await this.read(centre, content);
    };
    this.reading = this.reading.then(read, read);
    return this.reading;
  }

  along(ray: Ray): { entity: EntitySummary; distance: number } | null {
    return nearestAlong(ray, this.state.getState().showsEntities ? this.shown : [], this.viewer.state.getState().cutY);
  }

  private async read(centre: Vec3, content: TerrainContent | null): Promise<void> {
    const known = content === this.content ? this.byChunk : new Map<string, EntitySummary[]>();
    const chunks = chunksAround(centre);
    const missing = chunks.filter((chunk) => !known.has(String(chunk)));
    const { open } = this.viewer.saves.state.getState();
    // With a server, terrain files are not downloaded just for the few entities of chunks from before 1.17.
    const only = open?.remote ? 'most entities' : 'entities';
    const [fresh, players] = await Promise.all([
      this.link.call((worker) => worker.entitiesIn(missing, only)),
      this.players(),
    ]);
    if (content !== this.viewer.terrain.content) return;
    this.content = content;
    this.byChunk = new Map(chunks.map((chunk) => [String(chunk), known.get(String(chunk)) ?? []]));
    for (const entity of fresh)
      if (entity.ref.kind === 'entity') this.byChunk.get(String(entity.ref.chunk))?.push(entity);
    const here = players.filter(({ dimension }) => dimension === content?.dimension);
    this.show([...here, ...[...this.byChunk.values()].flat().slice(0, MAX_ENTITIES)]);
  }

  private show(entities: EntitySummary[]): void {
    const renderer = this.viewer.frames.renderer;
    const before = new Set(this.shown);
    const isSame =
      entities !== this.shown && entities.length === before.size && entities.every((one) => before.has(one));
    this.shown = entities;
    if (!renderer || isSame) return;
    this.viewer.frames.request();
    if (entities.length === 0 || !this.state.getState().showsEntities) {
      if (this.layer) renderer.layers.delete(this.layer);
      return;
    }
    const poses = new Float64Array(entities.length * POSE_SIZE);
    for (const [i, { position, yaw, pitch }] of entities.entries()) {
      poses.set(position, i * POSE_SIZE + POSE.x);
      poses.set([yaw, yaw, pitch], i * POSE_SIZE + POSE.bodyYaw);
    }
    this.layer ??= new EntityLayer(renderer.uniforms);
    this.layer.cutY = this.viewer.state.getState().cutY;
    this.layer.show({ ids: entities.map((_, i) => i), traits: entities.map(({ traits }) => traits), poses });
    renderer.layers.add(this.layer);
  }
}
