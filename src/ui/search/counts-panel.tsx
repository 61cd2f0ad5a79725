import { Download, Sigma } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { useStore } from 'zustand';
import type { Counted, Counting } from '../../features/search/counting';
import SearchTools from '../../features/search/feature';
import { heightsOf } from '../../inspect/counts/counts';
import { csvFile } from '../../inspect/csv';
import { idMatcher, shortId } from '../../inspect/search/matching';
import type { Viewer } from '../../viewer/viewer';
import {
  Button,
  dimensionName,
  download,
  formatCount,
  IconButton,
  List,
  ListRow,
  plural,
  Section,
  TextField,
  useViewer,
  useViewerState,
} from '../kit';
import { BoxFields, DrawBoxButton } from './box-fields';
import { HeightChart } from './height-chart';
import { countingOf } from './kept';
import { NoSave, TaskStatus, useFirst, useHasSave } from './parts';

const countBox = (viewer: Viewer): Promise<void> => countingOf(viewer).run();

export default function CountsPanel(): ReactElement {
  const viewer = useViewer();
  const counting = countingOf(viewer);
  const { counted } = useStore(counting.state);
  const dimension = useViewerState((state) => state.dimension) ?? '';
  const { box, isDrawingBox } = useStore(viewer.feature(SearchTools).marks);
  if (!useHasSave()) return <NoSave />;
  const boxHere = box?.dimension === dimension ? box : null;
  return (
    <>
      <Section>
        <div className="row">
          <Button variant="primary" icon={Sigma} className="grow" onClick={() => counting.run()}>
            {boxHere ? 'Count the box' : 'Count all'}
          </Button>
          <DrawBoxButton onDrawn={countBox} />
        </div>
        {isDrawingBox && <p className="hint">Drag over the terrain, from one corner to the other.</p>}
        {boxHere && <BoxFields box={boxHere} />}
        {!boxHere && !isDrawingBox && !counted && (
          <p className="hint">Counts the blocks of this dimension, or of a box in it, by name and by height.</p>
        )}
        <TaskStatus task={counting.task} cancelled="Cancelled. These counts cover only a part." />
      </Section>
      {counted && <Totals counting={counting} counted={counted} />}
    </>
  );
}

function Totals({ counting, counted }: { counting: Counting; counted: Counted }): ReactElement {
  const { totals, chunks, blocks, box, dimension } = counted;
  const { charted } = useStore(counting.state);
  const isRunning = useStore(counting.task.state, ({ progress }) => progress !== null);
  const [filter, setFilter] = useState('');
  const matches = idMatcher(filter);
  const [shown, more] = useFirst(
    totals.filter(([name]) => matches(name)),
    50,
  );
  const total = totals.reduce((sum, [, count]) => sum + count, 0);
  const save = (): void => download('block-counts.csv', csvFile([['block', 'count'], ...totals]), 'text/csv');
  return (
    <Section>
      <div className="row">
        <div className="list-text" role="status">
          <strong>{plural(total, 'block')}</strong>
          <span className="hint">{`${box ? 'The box' : dimensionName(dimension)}, ${plural(chunks, 'finished chunk')}, without air`}</span>
        </div>
        <IconButton icon={Download} label="Save the counts as CSV" disabled={isRunning} onClick={save} />
      </div>
      <TextField
        label="Filter blocks"
        hideLabel
        placeholder="Filter, then pick a block for its heights"
        value={filter}
        onChange={setFilter}
      />
      <List label="Blocks">
        {shown.map(([name, count]) => (
          <ListRow
            key={name}
            title={shortId(name)}
            aside={formatCount(count)}
            selected={name === charted}
            expanded={name === charted}
            onClick={() => counting.state.update({ charted: name === charted ? null : name })}
          >
            {name === charted && <HeightChart name={name} heights={heightsOf(blocks.get(name) ?? new Map())} />}
          </ListRow>
        ))}
      </List>
      {more}
    </Section>
  );
}
