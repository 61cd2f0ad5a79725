import { expect, test } from 'vitest';
import { framingCamera } from '../../src/viewer/framing';
import { cameraAxes } from '../../src/voxel/camera';

test.each([0, 0.4])('every corner is in view when %f of the width is covered', (covered) => {
  const camera = framingCamera({ min: [0, 0, 0], max: [199, 9, 49] }, 90, 2, covered);
  const { forward, right, up } = cameraAxes(camera);
  for (let corner = 0; corner < 8; corner++) {
    const offset = [200, 10, 50].map(
      (side, axis) => side * ((corner >> axis) & 1) - [camera.x, camera.y, camera.z][axis],
    );
    const [depth, across, above] = [forward, right, up].map((axis) =>
      axis.reduce((sum, part, i) => sum + part * offset[i], 0),
    );
    const fromLeft = (across / depth / 2 + 1) / 2;
    expect([fromLeft > covered, fromLeft < 1, Math.abs(above / depth) < 1]).toEqual([true, true, true]);
  }
});
