import { Box, Download } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { useStore } from 'zustand';
import SearchTools, { type Marks } from '../../features/search/feature';
import { Task } from '../../features/search/task';
import {
  boxBetween,
  cellSize,
  finestLevel,
  MAX_MODEL_LEVEL,
  type ModelFormat,
  type ModelRequest,
  refusalOf,
} from '../../model-export/request';
import { modelOfShown } from '../../viewer/export-model';
import { statedBounds, type ViewerState } from '../../viewer/state';
import type { Viewer } from '../../viewer/viewer';
import type { Bounds } from '../../world/world';
import {
  Button,
  download,
  EmptyState,
  formatBytes,
  Notice,
  type Option,
  Section,
  Segmented,
  Select,
  toast,
  useViewer,
} from '../kit';
import { BoxFields, DrawBoxButton } from '../search/box-fields';
import { TaskStatus } from '../search/parts';

const FORMATS: Option<ModelFormat>[] = [
  { value: 'glb', label: 'glTF' },
  { value: 'stl', label: 'STL' },
];
const FORMAT_HINTS = {
  glb: 'With textures, for Blender and game engines. A block is a metre.',
  stl: 'A closed solid without colour, for printing. A block is a millimetre.',
};
/** Above any world. */
const OPEN_TOP = 2 ** 15;

/** Outside the panel, so that saving goes on while another tab is open. */
const saving = new Task();

export default function ModelPanel(): ReactElement {
  const viewer = useViewer();
  const state = useStore(viewer.state);
  const { box: marked, isDrawingBox } = useStore(viewer.feature(SearchTools).marks);
  const isSaving = useStore(saving.state, ({ progress }) => progress !== null);
  const [format, setFormat] = useState<ModelFormat>('glb');
  const [level, setLevel] = useState(0);
  if (!state.subject) return <EmptyState icon={Box} title="No world is open" />;
  const drawn = marked?.dimension === state.dimension ? marked : null;
  const box = boxToSave(drawn, state);
  const refusal = box && refusalOf({ box, format, level });
  const fitting = box && finestLevel(box, format);
  const hint = box
    ? 'The model is of the whole schematic, unless you draw a box.'
    : 'Draw a box round what you want to save.';
  return (
    <>
      <Section>
        <div className="row">
          <DrawBoxButton />
        </div>
        {isDrawingBox && <p className="hint">Drag over the terrain, from one corner to the other.</p>}
        {drawn ? <BoxFields box={drawn} /> : !isDrawingBox && <p className="hint">{hint}</p>}
        {box && state.cutY !== null && (
          <p className="hint">{`Blocks above the cut at Y ${state.cutY} are left out.`}</p>
        )}
      </Section>
      <Section>
        <Segmented label="Format" value={format} options={FORMATS} onChange={setFormat} />
        <p className="hint">{FORMAT_HINTS[format]}</p>
        <Select
          label="Detail"
          value={String(level)}
          options={levelsOf(format)}
          onChange={(value) => setLevel(Number(value))}
        />
        {refusal && (
          <Notice
            severity="warning"
            action={fitting && <Button onClick={() => setLevel(fitting)}>{`Use level ${fitting}`}</Button>}
          >
            {refusal}
          </Notice>
        )}
        <Button
          variant="primary"
          icon={Download}
          disabled={!box || refusal !== null || isSaving}
          onClick={() => box && save(viewer, { box, format, level })}
        >
          Save the model
        </Button>
        <TaskStatus task={saving} />
      </Section>
    </>
  );
}

function levelsOf(format: ModelFormat): Option<string>[] {
  return Array.from({ length: MAX_MODEL_LEVEL + 1 }, (_, level) => {
    const size = cellSize(format, level);
    const single = format === 'glb' ? 'every block in its shape' : size < 1 ? 'half blocks' : 'whole blocks';
    return { value: String(level), label: `Level ${level}: ${size > 1 ? `${size} blocks as one` : single}` };
  });
}

/** The drawn box or else the schematic, up to the Y cut. */
function boxToSave(drawn: Marks['box'], state: ViewerState): Bounds | null {
  const whole = statedBounds(state);
  const bottom = whole?.min[1] ?? state.heightRange[0];
  const box = drawn
    ? boxBetween(
        [drawn.minX, Number.isFinite(drawn.minY) ? drawn.minY : bottom, drawn.minZ],
        [drawn.maxX, Math.min(drawn.maxY, OPEN_TOP), drawn.maxZ],
      )
    : whole;
  if (!box) return null;
  return { min: box.min, max: [box.max[0], Math.min(box.max[1], state.cutY ?? Infinity), box.max[2]] };
}

function save(viewer: Viewer, request: ModelRequest): Promise<void> {
  const name = `${viewer.state.getState().subject?.name}.${request.format}`;
  return saving.run('Making the model', async (signal) => {
    const onProgress = (fraction: number): void =>
      fraction < 1 ? saving.report('Making the model', fraction) : saving.report('Writing the file', null);
    const file = await modelOfShown(viewer, request, { signal, onProgress });
    signal.throwIfAborted();
    download(name, file);
    toast(`Saved ${name}, ${formatBytes(file.size)}`);
  });
}
