import { Search } from 'lucide-react';
import { type ReactElement, type ReactNode, useState } from 'react';
import { useStore } from 'zustand';
import type { Task } from '../../features/search/task';
import { Button, EmptyState, formatCount, Notice, ProgressBar, useViewer, useViewerState } from '../kit';
import './search.css';

/** Progress with Cancel while it runs, and afterwards why it did not finish. */
export function TaskStatus({ task, cancelled = 'Cancelled.' }: { task: Task; cancelled?: string }): ReactNode {
  const { progress, failure, wasCancelled } = useStore(task.state);
  if (progress) return <ProgressBar {...progress} onCancel={() => task.cancel()} />;
  if (failure) return <Notice severity="error">{failure}</Notice>;
  return wasCancelled && <Notice>{cancelled}</Notice>;
}

export function useHasSave(): boolean {
  return useStore(useViewer().saves.state, ({ open }) => open !== null);
}

export function NoSave(): ReactElement {
  const kind = useViewerState(({ subject }) => subject?.kind);
  return (
    <EmptyState icon={Search} title={kind ? 'This needs the save itself' : 'No world is open'}>
      {kind && `${kind === 'replay' ? 'A recording is not searched' : 'A published site holds only terrain'}. `}
      Drop the world's folder, or a zip of it.
    </EmptyState>
  );
}

/** The first of a long list, and a button for more. */
export function useFirst<T>(all: readonly T[], first: number, step = 100): [shown: T[], more: ReactNode] {
  const [count, setCount] = useState(first);
  const rest = all.length - count;
  const more = rest > 0 && (
    <Button variant="quiet" onClick={() => setCount(count + step)}>
      Show {formatCount(Math.min(step, rest))} more
    </Button>
  );
  return [all.slice(0, count), more];
}
