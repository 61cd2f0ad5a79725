import { CanvasTexture, PlaneGeometry } from 'three';
import type { SceneUniforms } from '../materials';
import fragment from './glsl/tag.frag?raw';
import vertex from './glsl/tag.vert?raw';
import { Instances, worldMaterial } from './instances';

const ATLAS_SIZE = 1280;
const SLOT = { width: 320, height: 32 };
const COLUMNS = ATLAS_SIZE / SLOT.width;
const SLOTS = (COLUMNS * ATLAS_SIZE) / SLOT.height;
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

/** Text over entities, all in one draw. */
export class NameTags {
  readonly instances: Instances;
  private readonly context = new OffscreenCanvas(ATLAS_SIZE, ATLAS_SIZE).getContext('2d', {
    alpha: false,
  }) as OffscreenCanvasRenderingContext2D;
  private readonly atlas = new CanvasTexture(this.context.canvas);
  private readonly material;
  /** By text: its rectangle in the atlas, as shares of the whole. */
  private readonly slots = new Map<string, number[]>();

  constructor(uniforms: SceneUniforms) {
    this.atlas.flipY = false;
    this.material = worldMaterial(vertex, fragment, {
      uniforms: { ...uniforms, uAtlas: { value: this.atlas } },
      transparent: true,
    });
    this.instances = new Instances(new PlaneGeometry(), this.material, ['iPlace', 'iSlot']);
    Object.assign(this.context, { font: '600 21px system-ui, sans-serif', textBaseline: 'middle', fillStyle: '#fff' });
  }

  show(tags: Tag[]): void {
    const { instances, slots } = this;
    const shown = tags.sort((a, b) => a.distance - b.distance).slice(0, MAX_SHOWN);
    if (slots.size + shown.filter(({ text }) => !slots.has(text)).length > SLOTS) slots.clear();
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
    // Its 6 MB of pixels would otherwise stay for as long as anything refers to the canvas.
    this.context.canvas.width = 0;
  }

  private write(text: string): number[] {
    const { context, slots } = this;
    const [left, top] = [(slots.size % COLUMNS) * SLOT.width, Math.floor(slots.size / COLUMNS) * SLOT.height];
    const line = text.length > 40 ? `${text.slice(0, 39)}…` : text;
    const width = Math.min(SLOT.width - 2 * PADDING, context.measureText(line).width);
    context.clearRect(left, top, SLOT.width, SLOT.height);
    context.fillText(line, left + PADDING, top + SLOT.height / 2 + 1, width);
    this.atlas.needsUpdate = true;
    const slot = [left, top, width + 2 * PADDING, SLOT.height].map((pixels) => pixels / ATLAS_SIZE);
    slots.set(text, slot);
    return slot;
  }
}
