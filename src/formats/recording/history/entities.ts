import type { Vec3 } from '../../../voxel/camera';
import type { EntityTraits } from '../../../voxel/entity-frame';
import { EntityPath } from './entity-path';
import { type Lifetime, Lifetimes } from './lifetimes';
import { Steps } from './steps';

/** Blocks a tick, each tick, for what the server updates seldom and the client moves by itself. */
const GRAVITY: [RegExp, number][] = [
  [/^(item|falling_block|tnt)$/, 0.04],
  [/arrow$|^trident$|potion$/, 0.05],
  [/^(snowball|egg|ender_pearl|experience_orb|experience_bottle|fishing_bobber|llama_spit)$/, 0.03],
  [/fireball$|wind_charge$|^(wither_skull|firework_rocket|eye_of_ender|shulker_bullet)$/, 0],
];

/** What all entities of a type share. */
interface EntityKind {
  traits: EntityTraits;
  /** Null for what the server moves tick by tick. */
  gravity: number | null;
}

/** One entity from its spawn to its removal. Fields that most entities never use start as null. */
export class EntityHistory implements Lifetime {
  end = Number.POSITIVE_INFINITY;
  readonly path = new EntityPath();
  /** A player's. */
  uuid: string | null = null;
  traits: Steps<EntityTraits> | null = null;
  vehicle: Steps<EntityHistory | null> | null = null;
  /** Blocks a tick; kept only where `kind.gravity` is set. */
  velocity: Steps<Vec3 | null> | null = null;
  swings: number[] | null = null;
  /** The latest values, for indexing only. A name and whether it is shown can come in separate packets. */
  passengers: EntityHistory[] | null = null;
  customName = '';
  nameShown = false;

  constructor(
    readonly id: number,
    readonly kind: EntityKind,
    readonly start: number,
  ) {}

  get type(): string {
    return this.kind.traits.type;
  }

  change(time: number, change: Partial<EntityTraits>): void {
    const now = this.traits?.latest ?? this.kind.traits;
    if ((Object.keys(change) as (keyof EntityTraits)[]).every((key) => change[key] === now[key])) return;
    this.traits ??= new Steps(now);
    this.traits.set(time, { ...now, ...change });
  }

  ride(time: number, vehicle: EntityHistory | null): void {
    this.vehicle ??= new Steps<EntityHistory | null>(null);
    this.vehicle.set(time, vehicle);
  }
}

export class Entities {
  spawned = 0;
  readonly lifetimes = new Lifetimes<EntityHistory>();
  readonly live = new Map<number, EntityHistory>();
  private readonly kinds = new Map<string, EntityKind>();

  /** The caller commits the first point of its path. */
  spawn(time: number, id: number, type: string): EntityHistory {
    this.remove(time, id);
    const entity = new EntityHistory(id, this.kind(type), time);
    this.spawned++;
    this.live.set(id, entity);
    this.lifetimes.add(entity);
    return entity;
  }

  remove(time: number, id: number): void {
    const entity = this.live.get(id);
    if (!entity) return;
    entity.end = time;
    entity.path.trim();
    this.live.delete(id);
  }

  removeAll(time: number): void {
    for (const id of this.live.keys()) this.remove(time, id);
  }

  private kind(type: string): EntityKind {
    let kind = this.kinds.get(type);
    if (!kind) {
      kind = { traits: { type }, gravity: GRAVITY.find(([pattern]) => pattern.test(type))?.[1] ?? null };
      this.kinds.set(type, kind);
    }
    return kind;
  }
}
