import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import { formatCount, useViewer } from '../kit';

/** The view distance, in the diagram's units. */
const RADIUS = 100;
const FAR_OFF = 1000;

/** From above with north up: the view distance, the ellipse in it, and what the camera sees. */
export function CullingDiagram(): ReactElement {
  const viewer = useViewer();
  const { camera } = useStore(viewer.rig.state);
  const { renderRadiusScale, viewDistance } = useStore(viewer.settings);
  const { centre, quadsDrawn, quadsCulled } = useStore(viewer.frames.last);
  const scale = RADIUS / (viewDistance * 16);
  const eye = [(camera.x - centre[0]) * scale, (camera.z - centre[2]) * scale];
  const { clientWidth: width, clientHeight: height } = viewer.canvas;
  const ground = Math.min(camera.y - 1, viewer.terrain.stream.ground.heightAt(camera.x, camera.z) ?? centre[1]);
  // Each corner of the view ends where it meets level ground, or far outside the diagram.
  const corners = [
    [0, height],
    [0, 0],
    [width, 0],
    [width, height],
  ].map(([x, y]) => {
    const { origin, direction } = viewer.rig.mount.ray([x, y]);
    const reach = direction[1] < 0 ? Math.min(FAR_OFF, ((origin[1] - ground) * scale) / -direction[1]) : FAR_OFF;
    return [0, 2].map((axis) => (origin[axis] - centre[axis]) * scale + direction[axis] * reach).join();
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
