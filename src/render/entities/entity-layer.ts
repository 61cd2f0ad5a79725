import { Group } from 'three';
import { buildModel } from '../../mobs/models/catalogue';
import { type Style, styleOf } from '../../mobs/styles';
import { type Camera, RADIANS } from '../../voxel/camera';
import { type EntityFrame, type EntityTraits, NO_ENTITIES, POSE, POSE_SIZE } from '../../voxel/entity-frame';
import type { Uniforms } from '../frame-uniforms';
import type { Layer } from '../layer';
import { BlockTextures } from './block-textures';
import { ENTITIES } from './entity-surfaces';
import { Instances } from './instances';
import { modelGeometry } from './model-geometry';
import { NameTags, type Tag } from './name-tags';

/** In blocks. Further off a mob is smaller than a pixel. */
const DRAWN_WITHIN = 400;
const LABELLED_WITHIN = 40;
const PLAYERS_NAMED_WITHIN = 400;
/** More than any model reaches from its position. */
const MODEL_REACH = 16;
const MAX_STYLES = 4096;
/** Every motion that goes by the clock repeats within this many seconds. */
const CYCLE_SECONDS = 10;

/** Draws entities: one draw for each kind of model, and one for all name tags. Set its fields, then ask for a frame. */
export class EntityLayer implements Layer {
  readonly surfaces;
  readonly decorations;
  /** The entity that the camera looks out of. */
  hiddenId: number | null = null;
  /** Entities above this Y are left out, as blocks are. */
  cutY: number | null = null;
  private frame = NO_ENTITIES;
  private styles: Style[] = [];
  private readonly knownStyles = new Map<string, Style>();
  private readonly batches = new Map<string, Instances>();
  private readonly blocks = new BlockTextures();
  private framesShown = 0;
  private readonly tags: NameTags;

  constructor(uniforms: Uniforms) {
    this.surfaces = { kind: ENTITIES, object: new Group(), values: { uSeconds: 0, uBlocks: this.blocks.texture } };
    this.tags = new NameTags(uniforms);
    this.decorations = this.tags.instances.mesh;
  }

  get revision(): string {
    return `${this.framesShown} ${this.hiddenId} ${this.cutY}`;
  }

  /** `timeMs` turns dropped items and beats wings. */
  show(frame: EntityFrame, timeMs = 0): void {
    const byObject = new Map<EntityTraits, Style>();
    this.frame = frame;
    this.framesShown++;
    this.surfaces.values.uSeconds = (timeMs / 1000) % CYCLE_SECONDS;
    this.styles = frame.traits.map((traits) => {
      if (!byObject.has(traits)) byObject.set(traits, this.styleOf(traits));
      return byObject.get(traits) as Style;
    });
  }

  /** The height of an entity's eyes over its position. */
  eyeHeight(index: number): number {
    const { height, posture } = this.styles[index];
    return (posture === 1 ? 0.7 : 0.9) * height;
  }

  update(camera: Camera): number {
    const { ids, poses } = this.frame;
    const tags: Tag[] = [];
    let nearest = Number.POSITIVE_INFINITY;
    for (let i = 0; i < ids.length; i++) {
      const pose = i * POSE_SIZE;
      const style = this.styles[i];
      const x = poses[pose + POSE.x] - camera.x;
      const y = poses[pose + POSE.y] - camera.y;
      const z = poses[pose + POSE.z] - camera.z;
      const distance = Math.sqrt(x * x + y * y + z * z);
      const isCut = this.cutY !== null && poses[pose + POSE.y] > this.cutY + 1;
      if (distance > DRAWN_WITHIN || ids[i] === this.hiddenId || isCut) continue;
      nearest = Math.min(nearest, Math.max(0, distance - MODEL_REACH));
      if (style.label && distance < (style.isPlayer ? PLAYERS_NAMED_WITHIN : LABELLED_WITHIN)) {
        tags.push({ text: style.label, x, y: y + style.height + 0.25, z, distance, showsThroughWalls: style.isPlayer });
      }
      if (style.model) this.place(this.batchOf(style.model), i, x, y, z);
    }
    for (const batch of this.batches.values()) batch.flush();
    this.surfaces.object.visible = nearest < Infinity;
    this.tags.show(tags);
    return nearest;
  }

  dispose(): void {
    for (const part of [...this.batches.values(), this.tags, this.blocks.texture]) part.dispose();
  }

  private place(batch: Instances, index: number, x: number, y: number, z: number): void {
    const { ids, poses } = this.frame;
    const { scale, posture, paint } = this.styles[index];
    const pose = index * POSE_SIZE;
    const at = batch.add();
    const { data } = batch;
    data[at] = x;
    data[at + 1] = y;
    data[at + 2] = z;
    data[at + 3] = scale;
    for (let i = 0; i < 3; i++) data[at + 4 + i] = poses[pose + POSE.bodyYaw + i] * RADIANS;
    data[at + 7] = posture;
    for (let i = 0; i < 4; i++) data[at + 8 + i] = poses[pose + POSE.walked + i];
    data[at + 12] = paint;
    data[at + 13] = ids[index] % 7;
  }

  private styleOf(traits: EntityTraits): Style {
    const key = JSON.stringify(traits);
    if (this.knownStyles.size > MAX_STYLES) this.knownStyles.clear();
    if (!this.knownStyles.has(key)) this.knownStyles.set(key, styleOf(traits, this.blocks));
    return this.knownStyles.get(key) as Style;
  }

  private batchOf(model: string): Instances {
    let batch = this.batches.get(model);
    if (!batch) {
      batch = new Instances(modelGeometry(buildModel(model)), ['iPlace', 'iTurn', 'iMotion', 'iLook']);
      this.batches.set(model, batch);
      this.surfaces.object.add(batch.mesh);
    }
    return batch;
  }
}
