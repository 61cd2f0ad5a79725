import { CanvasTexture, type Material, PlaneGeometry } from 'three';
import type { Uniforms } from '../frame-uniforms';
import { createMaterial } from '../shaders';
import fragment from './glsl/tag.frag?raw';
import vertex from './glsl/tag.vert?raw';
import { Instances } from './instances';

const SLOT = { width: 320, height: 32 };
const COLUMNS = 4;
/** The atlas is uploaded whole for each new name, so it starts small. */
const ROWS = { first: 2, most: 40 };
const PADDING = 7;
/** The nearest. More could not be read. */
const MAX_SHOWN = 96;

export interface Tag {
  text: string;
  /** From the camera. */
  x: number;
  y: number;
  z: number;
  distance: number;
  showsThroughWalls: boolean;
}

export function tagMaterial(uniforms: Uniforms): Material {
  return createMaterial([vertex], [fragment], { uniforms, transparent: true });
}

/** Text over entities, all in one draw. */
export class NameTags {
  readonly instances: Instances;
  private readonly context = new OffscreenCanvas(COLUMNS * SLOT.width, ROWS.first * SLOT.height).getContext('2d', {
    alpha: false,
    // Keeps it off the GPU, which would have to finish its queue before each copy into the texture.
    willReadFrequently: true,
  }) as OffscreenCanvasRenderingContext2D;
  private readonly atlas = new CanvasTexture(this.context.canvas);
  private readonly material;
  /** By text: its rectangle in the atlas, in pixels. */
  private readonly slots = new Map<string, number[]>();

  constructor(uniforms: Uniforms) {
    this.atlas.flipY = false;
    this.material = tagMaterial({ ...uniforms, uAtlas: { value: this.atlas } });
    this.instances = new Instances(new PlaneGeometry(), ['iPlace', 'iSlot'], this.material);
  }

  show(tags: Tag[]): void {
    const { instances, slots } = this;
    const shown = tags.sort((a, b) => a.distance - b.distance).slice(0, MAX_SHOWN);
    const needed = slots.size + shown.filter(({ text }) => !slots.has(text)).length;
    if (needed > (COLUMNS * this.context.canvas.height) / SLOT.height) this.startAfresh(needed);
    for (const { text, x, y, z, showsThroughWalls } of shown.reverse()) {
      const at = instances.add();
      instances.data.set([x, y, z, Number(showsThroughWalls), ...(slots.get(text) ?? this.write(text))], at);
    }
    instances.flush();
  }

  dispose(): void {
    this.instances.dispose();
    this.material.dispose();
    this.atlas.dispose();
  }

  private startAfresh(needed: number): void {
    this.slots.clear();
    this.context.canvas.height = Math.min(ROWS.most, Math.ceil((2 * needed) / COLUMNS)) * SLOT.height;
    // three gives a texture its size only once.
    this.atlas.dispose();
  }

  private write(text: string): number[] {
    const { context, slots } = this;
    Object.assign(context, { font: '600 21px system-ui, sans-serif', textBaseline: 'middle', fillStyle: '#fff' });
    const [left, top] = [(slots.size % COLUMNS) * SLOT.width, Math.floor(slots.size / COLUMNS) * SLOT.height];
    const line = text.length > 40 ? `${text.slice(0, 39)}…` : text;
    const width = Math.min(SLOT.width - 2 * PADDING, context.measureText(line).width);
    context.fillText(line, left + PADDING, top + SLOT.height / 2 + 1, width);
    this.atlas.needsUpdate = true;
    const slot = [left, top, width + 2 * PADDING, SLOT.height];
    slots.set(text, slot);
    return slot;
  }
}
