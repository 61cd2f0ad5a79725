import { ExternalTexture, type WebGLRenderer } from 'three';

type Gl = WebGL2RenderingContext;
type Constant = { [Name in keyof Gl]: Gl[Name] extends number ? Name : never }[keyof Gl];

export interface TextureSpec {
  format: Constant;
  size: readonly number[];
  /** 2D unless given. */
  target?: 'TEXTURE_3D' | 'TEXTURE_2D_ARRAY';
  smooth?: boolean;
  repeats?: boolean;
  /** For a shadow sampler. */
  compares?: boolean;
}

/** From a format's name. GPUs pad three channels to four, and 24 bits to 32. */
function texelBytes(format: string): number {
  const [, channels = '', bits] = /^(R|RG|RGB|RGBA)(8|16|32)(?:F|I|UI)?$/.exec(format) ?? [];
  if (bits) return ((channels === 'RGB' ? 4 : channels.length) * Number(bits)) / 8;
  return format === 'DEPTH_COMPONENT16' ? 2 : 4;
}

/** A texture in any format of WebGL2's, which three binds like its own. It starts as zeros, or as the farthest depth. */
export class GlTexture extends ExternalTexture {
  private readonly gl: Gl;
  private readonly glTarget: GLenum;

  constructor(
    private readonly renderer: WebGLRenderer,
    readonly spec: TextureSpec,
  ) {
    const gl = renderer.getContext() as Gl;
    super(gl.createTexture());
    this.gl = gl;
    // three looks at `sourceTexture` for every kind of texture but 3D.
    Object.assign(renderer.properties.get(this) as object, { __webglTexture: this.sourceTexture });
    const target = gl[spec.target ?? 'TEXTURE_2D'];
    this.glTarget = target;
    const [width, height = 1, depth = 1] = spec.size;
    this.bind();
    if (spec.target) gl.texStorage3D(target, 1, gl[spec.format], width, height, depth);
    else gl.texStorage2D(target, 1, gl[spec.format], width, height);
    for (const filter of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER]) {
      gl.texParameteri(target, filter, spec.smooth ? gl.LINEAR : gl.NEAREST);
    }
    for (const wrap of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T, gl.TEXTURE_WRAP_R]) {
      gl.texParameteri(target, wrap, spec.repeats ? gl.REPEAT : gl.CLAMP_TO_EDGE);
    }
    if (spec.compares) gl.texParameteri(target, gl.TEXTURE_COMPARE_MODE, gl.COMPARE_REF_TO_TEXTURE);
  }

  get bytes(): number {
    return this.spec.size.reduce((product, length) => product * length, texelBytes(this.spec.format));
  }

  fill(pixels: ArrayBufferView | ImageBitmap, layout: Constant = 'RGBA', type: Constant = 'UNSIGNED_BYTE'): this {
    const { gl, glTarget } = this;
    const { state } = this.renderer;
    const [width, height = 1, depth = 1] = this.spec.size;
    this.bind();
    state.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, false);
    state.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, false);
    state.pixelStorei(gl.UNPACK_ALIGNMENT, 1);
    const source = pixels as ArrayBufferView;
    if (this.spec.target) gl.texSubImage3D(glTarget, 0, 0, 0, 0, width, height, depth, gl[layout], gl[type], source);
    else gl.texSubImage2D(glTarget, 0, 0, 0, width, height, gl[layout], gl[type], source);
    return this;
  }

  /** To the bound framebuffer. `layer` counts only for an array. */
  attach(point: GLenum, layer: number): void {
    const { gl, sourceTexture } = this;
    if (this.spec.target) gl.framebufferTextureLayer(gl.FRAMEBUFFER, point, sourceTexture, 0, layer);
    else gl.framebufferTexture2D(gl.FRAMEBUFFER, point, gl.TEXTURE_2D, sourceTexture, 0);
  }

  /** A texture of a context that was lost is gone already. */
  release(): void {
    if (this.gl.isTexture(this.sourceTexture)) this.gl.deleteTexture(this.sourceTexture);
  }

  /** Through three's state cache, which would otherwise be left wrong. */
  private bind(): void {
    this.renderer.state.activeTexture(this.gl.TEXTURE0);
    this.renderer.state.bindTexture(this.glTarget, this.sourceTexture as WebGLTexture);
  }
}
