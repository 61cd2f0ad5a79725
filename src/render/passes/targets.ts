import { Vector4, type WebGLRenderer } from 'three';
import { GlTexture } from './gl-texture';
import type { DrawPass, Target } from './pass';

const ZEROS = [0, 0, 0, 0];
const FARTHEST = [1];

const isDepth = ({ format }: Target): boolean => format.startsWith('DEPTH');
const fits = ({ spec }: GlTexture, target: Target): boolean =>
  spec.format === target.format && spec.smooth === target.smooth && String(spec.size) === String(target.size);

/** The textures behind targets, made when first asked for, and the framebuffers that join them. */
export class Targets {
  /** By name: the current texture, then the other one of a target that has been swapped. */
  private readonly textures = new Map<string, GlTexture[]>();
  private readonly framebuffers = new Map<string, WebGLFramebuffer>();
  private readonly gl: WebGL2RenderingContext;

  constructor(private readonly renderer: WebGLRenderer) {
    this.gl = renderer.getContext() as WebGL2RenderingContext;
  }

  get bytes(): number {
    return [...this.textures.values()].flat().reduce((sum, { bytes }) => sum + bytes, 0);
  }

  texture(target: Target): GlTexture {
    const known = this.textures.get(target.name);
    if (known && fits(known[0], target)) return known[0];
    if (known) this.releaseFramebuffers();
    for (const texture of known ?? []) texture.release();
    const texture = new GlTexture(this.renderer, target);
    this.textures.set(target.name, [texture]);
    return texture;
  }

  /** Makes the target's other texture current, so that a pass can write one while it reads the other. */
  swap(target: Target): void {
    const current = this.texture(target);
    const other = this.textures.get(target.name)?.[1] ?? new GlTexture(this.renderer, target);
    this.textures.set(target.name, [other, current]);
  }

  bind(colours: readonly (Target | undefined)[], depth?: Target, layer = 0, clears?: DrawPass['clears']): void {
    const [width, height] = (depth ?? colours.find((target) => target))?.size ?? [];
    this.use(this.framebuffer(colours, depth, layer), width, height);
    if (clears && depth) this.clearDepth();
    if (clears === 'all') for (const [location, target] of colours.entries()) this.clearColour(location, target);
  }

  bindCanvas(clears?: DrawPass['clears']): void {
    const { gl } = this;
    this.use(null, gl.drawingBufferWidth, gl.drawingBufferHeight);
    if (clears) this.renderer.clear(clears === 'all', true, false);
  }

  copy(from: Target, to: Target): void {
    const { gl } = this;
    const { state } = this.renderer;
    // Making a texture can delete framebuffers, so both come first.
    for (const target of [from, to]) this.texture(target);
    const [source, destination] = [from, to].map((target) =>
      isDepth(target) ? this.framebuffer([], target, 0) : this.framebuffer([target], undefined, 0),
    );
    const [width, height] = from.size;
    state.bindFramebuffer(gl.FRAMEBUFFER, destination);
    // three's cache follows only the binding for drawing, so the one for reading is put back.
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, source);
    const mask = isDepth(from) ? gl.DEPTH_BUFFER_BIT : gl.COLOR_BUFFER_BIT;
    gl.blitFramebuffer(0, 0, width, height, 0, 0, width, height, mask, gl.NEAREST);
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, destination);
  }

  release(): void {
    this.releaseFramebuffers();
    for (const texture of [...this.textures.values()].flat()) texture.release();
    this.textures.clear();
  }

  private use(framebuffer: WebGLFramebuffer | null, width: number, height: number): void {
    this.renderer.state.bindFramebuffer(this.gl.FRAMEBUFFER, framebuffer);
    this.renderer.state.viewport(new Vector4(0, 0, width, height));
  }

  private framebuffer(colours: readonly (Target | undefined)[], depth: Target | undefined, layer: number) {
    const { gl } = this;
    const textures = [...colours, depth].map((target) => target && this.texture(target));
    const key = `${textures.map((texture) => texture?.id)} ${layer}`;
    const known = this.framebuffers.get(key);
    if (known) return known;
    const framebuffer = gl.createFramebuffer();
    this.framebuffers.set(key, framebuffer);
    this.renderer.state.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
    for (const [i, texture] of textures.entries()) {
      texture?.attach(i === colours.length ? gl.DEPTH_ATTACHMENT : gl.COLOR_ATTACHMENT0 + i, layer);
    }
    const buffers = Array.from(colours, (target, i) => (target ? gl.COLOR_ATTACHMENT0 + i : gl.NONE));
    gl.drawBuffers(buffers.length > 0 ? buffers : [gl.NONE]);
    gl.readBuffer(buffers[0] ?? gl.NONE);
    return framebuffer;
  }

  private clearDepth(): void {
    this.renderer.state.buffers.depth.setMask(true);
    this.gl.clearBufferfv(this.gl.DEPTH, 0, FARTHEST);
  }

  private clearColour(location: number, target: Target | undefined): void {
    const { gl } = this;
    if (target?.format.endsWith('UI')) gl.clearBufferuiv(gl.COLOR, location, ZEROS);
    else if (target?.format.endsWith('I')) gl.clearBufferiv(gl.COLOR, location, ZEROS);
    else if (target) gl.clearBufferfv(gl.COLOR, location, ZEROS);
  }

  /** Those of a context that was lost are gone already. */
  private releaseFramebuffers(): void {
    const { gl } = this;
    this.renderer.state.bindFramebuffer(gl.FRAMEBUFFER, null);
    for (const framebuffer of this.framebuffers.values()) {
      if (gl.isFramebuffer(framebuffer)) gl.deleteFramebuffer(framebuffer);
    }
    this.framebuffers.clear();
  }
}
