import { Vector4, type WebGLRenderer } from 'three';
import { GlTexture, type TextureSpec } from './gl-texture';

const TEXEL_BYTES: Partial<Record<TextureSpec['format'], number>> = {
  RGBA16F: 8,
  RGBA32F: 16,
  RGBA32I: 16,
  RGBA32UI: 16,
};

/** The textures that passes draw to, made when first asked for, and the framebuffers that join them. */
export class Targets {
  private readonly textures = new Map<string, GlTexture>();
  private readonly framebuffers = new Map<string, WebGLFramebuffer>();
  private readonly gl: WebGL2RenderingContext;

  constructor(private readonly renderer: WebGLRenderer) {
    this.gl = renderer.getContext() as WebGL2RenderingContext;
  }

  get bytes(): number {
    return [...this.textures.values()].reduce(
      (sum, { spec }) => sum + spec.size[0] * spec.size[1] * (TEXEL_BYTES[spec.format] ?? 4),
      0,
    );
  }

  /** A name keeps its format and size until `release`. */
  texture(name: string, format: TextureSpec['format'], size: readonly number[]): GlTexture {
    const smooth = format === 'RGBA16F' || format === 'RGBA8';
    const texture = this.textures.get(name) ?? new GlTexture(this.renderer, { format, size, smooth });
    this.textures.set(name, texture);
    return texture;
  }

  /** Sends each output location to its texture; those with none are dropped. */
  drawTo(colours: readonly (GlTexture | undefined)[], depth?: GlTexture): void {
    const { gl } = this;
    const { state } = this.renderer;
    const all = [...colours, depth];
    const key = all.map((texture) => texture?.id).join();
    const known = this.framebuffers.get(key);
    const framebuffer = known ?? gl.createFramebuffer();
    state.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
    const [width, height] = all.find((texture) => texture)?.spec.size ?? [];
    state.viewport(new Vector4(0, 0, width, height));
    if (known) return;
    this.framebuffers.set(key, framebuffer);
    all.forEach((texture, i) => {
      const point = i === colours.length ? gl.DEPTH_ATTACHMENT : gl.COLOR_ATTACHMENT0 + i;
      if (texture) gl.framebufferTexture2D(gl.FRAMEBUFFER, point, gl.TEXTURE_2D, texture.sourceTexture, 0);
    });
    gl.drawBuffers(Array.from(colours, (texture, i) => (texture ? gl.COLOR_ATTACHMENT0 + i : gl.NONE)));
  }

  clear(texture: GlTexture, value = 0): void {
    const { gl } = this;
    const { format } = texture.spec;
    const values = [value, value, value, value];
    const isDepth = format.startsWith('DEPTH');
    this.drawTo(isDepth ? [] : [texture], isDepth ? texture : undefined);
    this.renderer.state.buffers.depth.setMask(true);
    if (isDepth) gl.clearBufferfv(gl.DEPTH, 0, values);
    else if (format === 'RGBA32UI') gl.clearBufferuiv(gl.COLOR, 0, values);
    else if (format === 'RGBA32I') gl.clearBufferiv(gl.COLOR, 0, values);
    else gl.clearBufferfv(gl.COLOR, 0, values);
  }

  copy(from: GlTexture, name: string): GlTexture {
    const to = this.texture(name, from.spec.format, from.spec.size);
    this.drawTo([from]);
    to.copyFramebuffer();
    return to;
  }

  release(): void {
    const { gl } = this;
    this.renderer.setRenderTarget(null);
    for (const texture of this.textures.values()) texture.release();
    for (const framebuffer of this.framebuffers.values())
      if (gl.isFramebuffer(framebuffer)) gl.deleteFramebuffer(framebuffer);
    this.textures.clear();
    this.framebuffers.clear();
  }
}
