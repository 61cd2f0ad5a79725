import type { WebGLRenderer } from 'three';
import type { Size } from './view';

/** Keeps the canvas as large as is wanted, or as the GPU and the browser allow in the same shape. */
export class CanvasSize {
  private wanted = '';

  constructor(private readonly three: WebGLRenderer) {}

  /** In device pixels. Returns the size that it got. */
  fit({ width, height }: Size): Size {
    const gl = this.three.getContext();
    if (this.wanted !== `${width} ${height}`) {
      this.wanted = `${width} ${height}`;
      const scaleTo = (scale: number): void => {
        const [scaledWidth, scaledHeight] = [width, height].map((length) => Math.max(1, Math.floor(length * scale)));
        this.three.setSize(scaledWidth, scaledHeight, false);
      };
      scaleTo(Math.min(1, this.three.capabilities.maxTextureSize / Math.max(width, height)));
      // A browser may give a smaller drawing buffer than the canvas asks for, and says so nowhere else.
      const given = Math.min(gl.drawingBufferWidth / width, gl.drawingBufferHeight / height);
      if (given < 1) scaleTo(given);
    }
    return { width: gl.drawingBufferWidth, height: gl.drawingBufferHeight };
  }

  /** A new context may have other limits. */
  forget(): void {
    this.wanted = '';
  }
}
