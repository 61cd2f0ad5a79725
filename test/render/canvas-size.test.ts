import { expect, test } from 'vitest';
import { CanvasSize } from '../../src/render/canvas-size';

/** As Chromium does, it shrinks a drawing buffer of more than 5,760² pixels, and leaves the canvas as it is. */
function cappedCanvas(maxTextureSize = 16384) {
  const canvas = { width: 0, height: 0, resizes: 0 };
  const gl = { drawingBufferWidth: 0, drawingBufferHeight: 0 };
  const setSize = (width, height) => {
    const scale = Math.min(1, 5760 / Math.sqrt(width * height));
    Object.assign(canvas, { width, height, resizes: canvas.resizes + 1 });
    Object.assign(gl, {
      drawingBufferWidth: Math.floor(width * scale),
      drawingBufferHeight: Math.floor(height * scale),
    });
  };
  return { canvas, size: new CanvasSize({ getContext: () => gl, setSize, capabilities: { maxTextureSize } }) };
}

test('the canvas shrinks to the drawing buffer that it was given, once', () => {
  const { canvas, size } = cappedCanvas();
  for (let frame = 0; frame < 3; frame++) {
    expect(size.fit({ width: 10240, height: 5760 })).toEqual({ width: 7680, height: 4320 });
  }
  expect(canvas).toEqual({ width: 7680, height: 4320, resizes: 2 });
});

test('it keeps its shape within the largest texture', () => {
  expect(cappedCanvas(4096).size.fit({ width: 8192, height: 1000 })).toEqual({ width: 4096, height: 500 });
});
