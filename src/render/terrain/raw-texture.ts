import { ExternalTexture, type WebGLRenderer } from 'three';

/** A texture that we fill ourselves, a part at a time, and that three binds like its own. */
export class RawTexture {
  readonly uniform = { value: new ExternalTexture(null) };
  readonly gl: WebGL2RenderingContext;

  constructor(
    private readonly renderer: WebGLRenderer,
    private readonly target: 'TEXTURE_2D' | 'TEXTURE_2D_ARRAY',
  ) {
    this.gl = renderer.getContext() as WebGL2RenderingContext;
  }

  /** Binds a new, empty texture. The caller deletes the old one, which is returned. */
  replace(minFilter: GLenum): WebGLTexture | null {
    const { gl } = this;
    const old = this.uniform.value.sourceTexture;
    this.uniform.value.sourceTexture = gl.createTexture();
    this.bind();
    gl.texParameteri(gl[this.target], gl.TEXTURE_MIN_FILTER, minFilter);
    gl.texParameteri(gl[this.target], gl.TEXTURE_MAG_FILTER, gl.NEAREST);
    return old;
  }

  /** For uploading. It goes through three's state cache, which would otherwise be left wrong. */
  bind(): void {
    const { gl } = this;
    const { state } = this.renderer;
    state.activeTexture(gl.TEXTURE0);
    state.bindTexture(gl[this.target], this.uniform.value.sourceTexture as WebGLTexture);
    state.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, false);
    state.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, false);
    state.pixelStorei(gl.UNPACK_ALIGNMENT, 4);
  }

  /** After a lost context there is nothing left to delete. */
  release(isLost: boolean): void {
    if (!isLost) this.gl.deleteTexture(this.uniform.value.sourceTexture);
    this.uniform.value.sourceTexture = null;
  }
}
