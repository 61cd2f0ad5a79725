import { ChevronDown, ChevronRight, CircleCheck, Download, LocateFixed } from 'lucide-react';
import { type ReactElement, type ReactNode, useDeferredValue, useMemo, useState } from 'react';
import { flyToProblem } from '../../viewer/navigation';
import type { Problem } from '../../voxel/problem';
import {
  Button,
  dimensionName,
  download,
  EmptyState,
  formatCount,
  IconButton,
  List,
  ListRow,
  plural,
  Section,
  SeverityIcon,
  useViewer,
  useViewerState,
} from '../kit';
import { type Cause, groupByCause } from './causes';

const PAGE = 50;
const BLOCKS_NAMED = 6;

export default function ProblemsPanel(): ReactElement {
  const problems = useDeferredValue(useViewerState((state) => state.problems));
  const causes = useMemo(() => groupByCause(problems), [problems]);
  if (problems.length === 0) {
    return (
      <EmptyState icon={CircleCheck} title="No problems">
        All that has been read so far is intact. Damaged chunks and files are listed here as they are found.
      </EmptyState>
    );
  }
  const save = (): void => download('problems.json', JSON.stringify(problems, null, 2), 'application/json');
  return (
    <Section
      title={plural(problems.length, 'problem')}
      actions={<IconButton icon={Download} label="Save the list as JSON" onClick={save} />}
    >
      <Paged label="Causes" items={causes}>
        {(cause) => <CauseRow key={cause.key} cause={cause} startOpen={causes.length === 1} />}
      </Paged>
    </Section>
  );
}

function CauseRow({ cause, startOpen }: { cause: Cause; startOpen: boolean }): ReactElement {
  const { severity, summary, problems } = cause;
  const [expanded, setExpanded] = useState(startOpen);
  const lead = <SeverityIcon severity={severity} />;
  if (problems.length === 1) return <ProblemRow problem={problems[0]} lead={lead} />;
  const files = new Set(problems.flatMap(({ file }) => file ?? []));
  const count = plural(problems.length, problems[0].chunk ? 'chunk' : 'time');
  return (
    <ListRow
      lead={lead}
      title={summary}
      detail={files.size === 0 ? count : `${count} in ${files.size === 1 ? [...files][0] : plural(files.size, 'file')}`}
      aside={expanded ? <ChevronDown /> : <ChevronRight />}
      expanded={expanded}
      onClick={() => setExpanded(!expanded)}
    >
      <Paged label={summary} items={problems}>
        {(problem, index) => <ProblemRow key={index} problem={problem} said={summary} />}
      </Paged>
    </ListRow>
  );
}

function listOfBlocks(blocks: string[]): string {
  const names = blocks.slice(0, BLOCKS_NAMED).map((name) => name.slice(name.indexOf(':') + 1));
  return `${plural(blocks.length, 'block')}: ${names.join(', ')}${blocks.length > names.length ? ', …' : ''}`;
}

/** `said` is what the row above already says. */
function ProblemRow({ problem, lead, said }: { problem: Problem; lead?: ReactNode; said?: string }): ReactElement {
  const viewer = useViewer();
  const { message, file, chunk, dimension, blocks } = problem;
  const elsewhere = useViewerState((state) => dimension !== state.dimension);
  const [title, ...details] = [
    message !== said && message,
    chunk && `Chunk ${chunk.join(', ')}`,
    elsewhere && dimension && dimensionName(dimension),
    file,
    blocks && listOfBlocks(blocks),
  ].filter(Boolean);
  return (
    <ListRow
      lead={lead}
      title={title ?? message}
      detail={details.join(' · ')}
      aside={chunk && <LocateFixed role="img" aria-label="Fly there" />}
      onClick={chunk && (() => flyToProblem(viewer, problem))}
    />
  );
}

interface PagedProps<T> {
  label: string;
  items: T[];
  children(item: T, index: number): ReactElement;
}

function Paged<T>({ label, items, children }: PagedProps<T>): ReactElement {
  const [limit, setLimit] = useState(PAGE);
  return (
    <List label={label}>
      {items.slice(0, limit).map(children)}
      {items.length > limit && (
        <li>
          <Button variant="quiet" onClick={() => setLimit(limit * 2)}>
            Show more ({formatCount(items.length - limit)} left)
          </Button>
        </li>
      )}
    </List>
  );
}
