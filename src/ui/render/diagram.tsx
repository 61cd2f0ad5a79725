import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import { rayThrough } from '../../voxel/camera';
import { formatCount, useViewer } from '../kit';

/** The view distance, in the diagram's units. */
const RADIUS = 100;
const FAR_OFF = 1000;

/** From above with north up: the view distance, the ellipse in it, and what the camera sees. */
export function CullingDiagram(): ReactElement {
  const viewer = useViewer();
  const { camera } = useStore(viewer.rig.state);
  const { fov, renderRadiusScale, viewDistance } = useStore(viewer.settings);
  const { centre, quadsDrawn, quadsCulled } = useStore(viewer.frames.last);
  const scale = RADIUS / (viewDistance * 16);
  const eye = [(camera.x - centre[0]) * scale, (camera.z - centre[2]) * scale];
  const aspect = viewer.canvas.clientWidth / viewer.canvas.clientHeight;
  const above =
    Math.max(1, camera.y - (viewer.terrain.stream.ground.heightAt(camera.x, camera.z) ?? centre[1])) * scale;
  // Each corner of the view ends where it meets level ground, or far outside the diagram.
  const corners = [
    [-1, -1],
    [-1, 1],
    [1, 1],
    [1, -1],
  ].map(([x, y]) => {
    const [dx, dy, dz] = rayThrough(camera, fov, aspect, x, y);
    const reach = dy < 0 ? Math.min(FAR_OFF, above / -dy) : FAR_OFF;
    return `${eye[0] + dx * reach},${eye[1] + dz * reach}`;
  });
  const saved = Math.round((100 * quadsCulled) / Math.max(1, quadsDrawn + quadsCulled));
  return (
    <figure className="render-diagram">
      <svg viewBox="-104 -104 208 208" role="img" aria-label="The ellipse and the field of view, seen from above">
        <clipPath id="render-reach">
          <circle r={RADIUS} />
        </clipPath>
        <circle r={RADIUS} className="render-reach" />
        <ellipse
          rx={RADIUS * renderRadiusScale}
          ry={RADIUS}
          transform={`rotate(${camera.yaw})`}
          className="render-ellipse"
        />
        <polygon points={corners.join(' ')} clipPath="url(#render-reach)" className="render-frustum" />
        <circle cx={eye[0]} cy={eye[1]} r={4} className="render-eye" />
      </svg>
      <figcaption>
        <strong>{saved}%</strong>
        <span>of quads in view saved</span>
        <span className="hint">{formatCount(quadsDrawn)} drawn</span>
      </figcaption>
    </figure>
  );
}
