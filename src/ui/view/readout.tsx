import { Gauge } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import { Facts, formatBytes, formatCount, IconButton, Section, useShortcut, useViewer } from '../kit';
import './view.css';

const POSITION_MS = 120;
const METRICS_MS = 500;

export function Readout(): ReactElement {
  const [detailed, setDetailed] = useState(false);
  const toggle = (): void => setDetailed(!detailed);
  useShortcut('F3', toggle);
  return (
    <section className="readout card" aria-label="Readout">
      {detailed && <Metrics />}
      <div className="row">
        <Position />
        <IconButton icon={Gauge} label="Metrics" shortcut="F3" pressed={detailed} onClick={toggle} />
      </div>
    </section>
  );
}

/** The block looked at on the map, or the camera's when flying. */
function Position(): ReactElement {
  const { rig, state } = useViewer();
  const [position, setPosition] = useState(() => rig.focus());
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const refresh = (): void => {
      timer ??= setTimeout(() => {
        timer = undefined;
        setPosition(rig.focus());
      }, POSITION_MS);
    };
    // Terrain that arrives changes what is looked at, too.
    const stops = [rig.state.subscribe(refresh), state.subscribe(refresh)];
    return () => {
      clearTimeout(timer);
      for (const stop of stops) stop();
    };
  }, [rig, state]);
  return (
    <p className="position grow">
      {['X', 'Y', 'Z'].map((axis, i) => (
        <span key={axis}>
          <span className="hint">{axis}</span> {Math.floor(position[i])}{' '}
        </span>
      ))}
    </p>
  );
}

function Metrics(): ReactElement {
  const viewer = useViewer();
  const [metrics, setMetrics] = useState(() => viewer.frames.metrics());
  useEffect(() => {
    const timer = setInterval(() => setMetrics(viewer.frames.metrics()), METRICS_MS);
    return () => clearInterval(timer);
  }, [viewer]);
  return (
    <Section>
      <Facts
        rows={[
          ['Chunks read', formatCount(metrics.chunksRead)],
          ['Quads drawn', formatCount(metrics.quadsDrawn)],
          ['Draw calls', formatCount(metrics.drawCalls)],
          ['GPU buffers', formatBytes(metrics.gpuBytes)],
          ['CPU per frame', `${metrics.frameCpuMs.toFixed(1)} ms`],
          ['Sections by level', metrics.sectionsByLevel.join(' · ') || '0'],
        ]}
      />
    </Section>
  );
}
