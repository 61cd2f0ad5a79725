import { Focus } from 'lucide-react';
import type { ReactElement } from 'react';
import { withKeyframe, withSpeed } from '../../features/video/path-edits';
import { type EntityFrame, placeInFrame } from '../../voxel/entity-frame';
import { TICKS_PER_DAY } from '../../voxel/game';
import { type Keyframe, type KeyView, SEGMENTS, type Segment } from '../../world/camera-path';
import { recordingTimeAt } from '../../world/path-pose';
import { Button, type Option, Section, Select, Slider, Switch, useViewer } from '../kit';
import { formatClock, minutesOfTicks } from '../view/clock';
import type { EditorProps } from './editor-props';
import { SecondsField } from './seconds-field';

type SegmentName = keyof typeof SEGMENTS;

const SEGMENT_OPTIONS: Option<SegmentName>[] = [
  { value: 'smooth', label: 'Smooth' },
  { value: 'eased', label: 'Smooth, from rest to rest' },
  { value: 'linear', label: 'Linear' },
  { value: 'held', label: 'Held, then cut' },
  { value: 'catmull-rom', label: "ReplayMod's Catmull-Rom" },
  { value: 'spline', label: "ReplayMod's cubic spline" },
];
const SPEEDS = [0, 0.1, 0.25, 0.5, 1, 2, 4, 16, 64];
const MOST_ENTITIES = 30;

const nameOf = (segment: Segment): SegmentName => (segment.kind === 'cubic' ? segment.start : segment.kind);
const degrees = (angle: number): string => `${Math.round(angle)}°`;

/** Players first, then the nearest. */
function entityOptions(entities: EntityFrame, { x, y, z }: KeyView): Option<string>[] {
  const all = entities.ids.map((id, index) => {
    const place = placeInFrame(entities, index);
    return { id, ...entities.traits[index], distance: Math.hypot(place.x - x, place.y - y, place.z - z) };
  });
  return all
    .sort((a, b) => Number(b.type === 'player') - Number(a.type === 'player') || a.distance - b.distance)
    .slice(0, MOST_ENTITIES)
    .map(({ id, name, type, distance }) => ({
      value: String(id),
      label: `${name ?? type.replaceAll('_', ' ')}, ${Math.round(distance)} blocks away`,
    }));
}

function CarrierFields({ editor, at, view }: EditorProps & { at: number; view: KeyView }): ReactElement | null {
  const entities = useViewer().subject.presenter?.shownEntities;
  if (!entities) return null;
  const { carrier } = view;
  const options = [{ value: '', label: 'Nothing' }, ...entityOptions(entities, view)];
  const value = carrier ? String(carrier.id) : '';
  if (!options.some((option) => option.value === value)) options.push({ value, label: `Entity ${value}` });

  /** The distance is measured at the keyframe's own moment. */
  async function carry(id: number | null, isThroughEyes: boolean): Promise<void> {
    await editor.select(at);
    const next = id === null ? undefined : isThroughEyes ? { id, offset: null } : editor.following(id, view);
    editor.changeView({ carrier: next });
    await editor.select(at);
  }
  return (
    <>
      <Select
        label="Follow, until the next keyframe"
        value={value}
        options={options}
        onChange={(id) => carry(id === '' ? null : Number(id), carrier?.offset === null)}
      />
      {carrier && (
        <Switch label="Look through its eyes" value={!carrier.offset} onChange={(isOn) => carry(carrier.id, isOn)} />
      )}
    </>
  );
}

function RecordingFields({ editor, at, now }: EditorProps & { at: number; now: number }): ReactElement {
  const { path } = editor;
  const timeAt = (videoMs: number): number => recordingTimeAt(path, videoMs) ?? now + videoMs;
  const previous = path.keyframes.findLast((keyframe) => keyframe.at < at);
  const speed = previous ? Number(((timeAt(at) - timeAt(previous.at)) / (at - previous.at)).toFixed(2)) : 1;
  const options = [...new Set([...SPEEDS, speed])]
    .sort((a, b) => a - b)
    .map((value) => ({ value: String(value), label: value === 0 ? 'Frozen' : `${value}×` }));
  const show = (changed: typeof path): void => {
    editor.change(changed);
    void editor.select(at);
  };
  return (
    <>
      <SecondsField
        label="Second of the recording"
        ms={timeAt(at)}
        onChange={(recordingAt) => show(withKeyframe(path, { at, recordingAt }))}
      />
      {previous && (
        <Select
          label="The recording's speed on the way here"
          value={String(speed)}
          options={options}
          onChange={(value) =>
            show(withSpeed(withKeyframe(path, { at: 0, recordingAt: timeAt(0) }), at, Number(value)))
          }
        />
      )}
    </>
  );
}

function ViewFields({ editor, at, view }: EditorProps & { at: number; view: KeyView }): ReactElement {
  const { settings, state } = useViewer();
  function adjust(change: Partial<KeyView>): void {
    editor.changeView(change, `${at} ${Object.keys(change)}`);
    void editor.showSelected();
  }
  return (
    <>
      <Button icon={Focus} onClick={() => editor.retake()}>
        Use the present view
      </Button>
      <Select
        label="To the next keyframe"
        value={nameOf(view.segment)}
        options={SEGMENT_OPTIONS}
        onChange={(name) => editor.changeView({ segment: SEGMENTS[name] })}
      />
      <Slider
        label="Roll"
        min={-180}
        max={180}
        value={view.roll}
        format={degrees}
        onChange={(roll) => adjust({ roll })}
      />
      <Slider
        label="Field of view"
        min={10}
        max={120}
        value={view.fov ?? settings.getState().fov}
        format={degrees}
        onChange={(fov) => adjust({ fov })}
      />
      <Switch
        label="Set the time of day"
        value={view.timeOfDay !== undefined}
        onChange={(isOn) => editor.changeView({ timeOfDay: isOn ? state.getState().timeOfDay : undefined })}
      />
      {view.timeOfDay !== undefined && (
        <Slider
          label="Time of day"
          min={0}
          max={2 * TICKS_PER_DAY}
          step={250}
          value={view.timeOfDay}
          format={(ticks) => `${formatClock(minutesOfTicks(ticks))}${ticks >= TICKS_PER_DAY ? ', second day' : ''}`}
          onChange={(timeOfDay) => adjust({ timeOfDay })}
        />
      )}
    </>
  );
}

export function KeyframeSection({ editor, keyframe }: EditorProps & { keyframe: Keyframe }): ReactElement {
  const player = useViewer().subject.presenter?.pathPlayer;
  const { at, view } = keyframe;
  return (
    <Section title={`Keyframe ${editor.path.keyframes.indexOf(keyframe) + 1}`}>
      <SecondsField label="Second of the video" ms={at} onChange={(to) => editor.retime(to)} />
      {player && <RecordingFields editor={editor} at={at} now={player.time} />}
      {view && <ViewFields editor={editor} at={at} view={view} />}
      {view && <CarrierFields editor={editor} at={at} view={view} />}
    </Section>
  );
}
