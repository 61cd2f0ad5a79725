import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import { messageOf } from '../../voxel/problem';
import { dimensionName, Section, Segmented, Select, Slider, Switch, toast, useViewer, useViewerState } from '../kit';
import { ViewDistance } from '../render/view-distance';
import { formatClock, MINUTES_PER_DAY, minutesOfTicks, ticksOfMinutes } from './clock';
import { GoTo } from './go-to';
import { PictureSection } from './picture-section';

/** Terrain above a cut is never seen, so the slider reaches at least this far past a roof that was cut from the start. */
const NETHER_HEIGHT = 128;
const MOMENTS = [
  { value: '500', label: 'Dawn' },
  { value: '6000', label: 'Noon' },
  { value: '12000', label: 'Dusk' },
  { value: '18000', label: 'Night' },
];

export function ViewPanel(): ReactElement {
  const viewer = useViewer();
  const showUnfinished = useViewerState((state) => state.showUnfinished);
  // A published site and a recording have no unfinished chunks to show.
  const hasSave = useStore(viewer.saves.state, (state) => state.open !== null);
  return (
    <>
      <Section>
        <DimensionSwitch />
        <GoTo />
      </Section>
      <Section title="Terrain">
        <ViewDistance />
        <Cut />
        {hasSave && (
          <Switch
            label="Show unfinished chunks"
            hint="The half-generated rim that the game keeps round explored land."
            value={showUnfinished}
            onChange={(shown) => viewer.state.update({ showUnfinished: shown })}
          />
        )}
      </Section>
      <Section title="Light">
        <TimeOfDay />
      </Section>
      <PictureSection />
    </>
  );
}

function DimensionSwitch(): ReactElement | null {
  const viewer = useViewer();
  const dimensions = useViewerState((state) => state.subject?.dimensions);
  const value = useViewerState((state) => state.dimension);
  if (!dimensions || dimensions.length < 2 || value === null) return null;
  return (
    <Select
      label="Dimension"
      value={value}
      options={dimensions.map(({ id }) => ({ value: id, label: dimensionName(id) }))}
      onChange={(id) => viewer.subject.setDimension(id).catch((error) => toast(messageOf(error)))}
    />
  );
}

function Cut(): ReactElement {
  const viewer = useViewer();
  const cutY = useViewerState((state) => state.cutY);
  const [lowest, highest] = useViewerState((state) => state.heightRange);
  const off = Math.max(highest, NETHER_HEIGHT, cutY ?? highest) + 1;
  return (
    <Slider
      label="Y cut"
      hint="Hides everything above, to show the caves."
      min={lowest}
      max={off}
      value={cutY ?? off}
      format={(y) => (y === off ? 'Off' : `Y ${y}`)}
      onChange={(y) => viewer.terrain.setCutY(y === off ? null : y)}
    />
  );
}

function TimeOfDay(): ReactElement {
  const viewer = useViewer();
  const ticks = useViewerState((state) => state.timeOfDay);
  return (
    <>
      <Slider
        label="Time of day"
        min={0}
        max={MINUTES_PER_DAY - 5}
        step={5}
        value={minutesOfTicks(ticks)}
        format={formatClock}
        onChange={(minutes) => viewer.state.update({ timeOfDay: ticksOfMinutes(minutes) })}
      />
      <Segmented
        label="Moment of the day"
        value={String(ticks)}
        options={MOMENTS}
        onChange={(moment) => viewer.state.update({ timeOfDay: Number(moment) })}
      />
    </>
  );
}
