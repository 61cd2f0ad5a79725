import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import type { RegionStatus } from '../../store/format/routes';
import { formatCount, useViewer } from '../kit';
import { useLive } from './use-live';
import './live.css';

/** Regions each way from the camera's, at least and at most. */
const REACH = { least: 3, most: 16 };
const LABELS: Record<RegionStatus['state'], string> = {
  unbuilt: 'Not asked for',
  queued: 'Queued',
  building: 'Building, by worker',
  cached: 'Cached',
  changed: 'Changed',
};

function Grid(): ReactElement {
  const { rig } = useViewer();
  const centreX = useStore(rig.state, ({ camera }) => Math.floor(camera.x / 512));
  const centreZ = useStore(rig.state, ({ camera }) => Math.floor(camera.z / 512));
  const regions = [...(useLive(({ server }) => server)?.regions.values() ?? [])];
  const away = ({ x, z }: RegionStatus): number => Math.max(Math.abs(x - centreX), Math.abs(z - centreZ));
  const near = regions.filter((region) => away(region) <= REACH.most);
  const reach = Math.max(REACH.least, ...near.map(away));
  const side = reach * 2 + 1;
  return (
    <div className="card stack live-regions">
      <svg
        viewBox={`${-reach} ${-reach} ${side} ${side}`}
        role="img"
        aria-label="The server's regions round the camera, north up"
      >
        {near.map(({ x, z, state, worker }) => (
          <g key={`${x},${z}`} transform={`translate(${x - centreX} ${z - centreZ})`}>
            <title>{`r.${x}.${z}: ${LABELS[state]} ${worker ?? ''}`.trim()}</title>
            <rect className={`live-${state}`} x={0.05} y={0.05} width={0.9} height={0.9} rx={0.12} />
            {worker && (
              <text x={0.5} y={0.76}>
                {worker}
              </text>
            )}
          </g>
        ))}
        <rect className="live-camera" width={1} height={1} rx={0.16} />
      </svg>
      <ul aria-label="Regions by state">
        {Object.entries(LABELS).map(([state, label]) => (
          <li key={state} className="row">
            <i className={`live-${state}`} />
            <span className="grow">{label}</span>
            {formatCount(regions.filter((region) => region.state === state).length)}
          </li>
        ))}
      </ul>
    </div>
  );
}

export default function RegionGrid(): ReactElement | null {
  return useLive(({ server, showsRegions }) => showsRegions && server !== null) ? <Grid /> : null;
}
