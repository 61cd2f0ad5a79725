import { CircleAlert, Info, LoaderCircle, type LucideIcon, TriangleAlert } from 'lucide-react';
import { Component, type ReactElement, type ReactNode, Suspense } from 'react';
import { messageOf, type Problem } from '../../voxel/problem';
import { Button } from './buttons';
import './states.css';

type Severity = Problem['severity'];

export function SeverityIcon({ severity }: { severity: Severity }): ReactElement {
  const Icon = { error: CircleAlert, warning: TriangleAlert, notice: Info }[severity];
  return <Icon className={`severity ${severity}`} role="img" aria-label={severity} />;
}

interface NoticeProps {
  severity?: Severity;
  /** The way out. */
  action?: ReactNode;
  children: ReactNode;
}

/** A message in the flow of a panel. An error says what happened, to which file, and what to do. */
export function Notice({ severity = 'notice', action, children }: NoticeProps): ReactElement {
  return (
    <div className="notice-box" role={severity === 'error' ? 'alert' : 'status'}>
      <SeverityIcon severity={severity} />
      <div className="stack grow">
        <div>{children}</div>
        {action && <div className="row wrap">{action}</div>}
      </div>
    </div>
  );
}

interface EmptyStateProps {
  icon: LucideIcon;
  title: string;
  action?: ReactNode;
  children?: ReactNode;
}

export function EmptyState({ icon: Icon, title, action, children }: EmptyStateProps): ReactElement {
  return (
    <div className="empty-state">
      <Icon />
      <strong>{title}</strong>
      {children && <p>{children}</p>}
      {action}
    </div>
  );
}

export function Loading({ label = 'Loading…' }: { label?: string }): ReactElement {
  return (
    <div className="empty-state" role="status">
      <LoaderCircle className="spinner" />
      <p>{label}</p>
    </div>
  );
}

interface ProgressProps {
  label: string;
  /** 0 to 1, or null while the amount of work is unknown. */
  fraction: number | null;
  onCancel?(): void;
}

export function ProgressBar({ label, fraction, onCancel }: ProgressProps): ReactElement {
  const percent = fraction === null ? undefined : Math.floor(fraction * 100);
  return (
    <div className="row">
      <div className="progress grow">
        <div className="row">
          <span className="grow truncate">{label}</span>
          {percent !== undefined && <span className="hint">{percent}%</span>}
        </div>
        <div className="progress-track" role="progressbar" aria-label={label} aria-valuenow={percent}>
          <div style={percent === undefined ? undefined : { width: `${percent}%` }} />
        </div>
      </div>
      {onCancel && (
        <Button variant="quiet" onClick={onCancel}>
          Cancel
        </Button>
      )}
    </div>
  );
}

interface BoundaryProps {
  /** What to call the part in a message, like "The Packs panel". */
  name: string;
  loading?: ReactNode;
  children: ReactNode;
}

/** Keeps a part that fails, or is still loading, from taking the rest of the page with it. */
export class Boundary extends Component<BoundaryProps, { failure: string | null }> {
  override state = { failure: null };

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: messageOf(error) };
  }

  override render(): ReactNode {
    const { name, loading, children } = this.props;
    if (this.state.failure === null) return <Suspense fallback={loading}>{children}</Suspense>;
    return (
      <div className="boundary">
        <Notice severity="error" action={<Button onClick={() => this.setState({ failure: null })}>Try again</Button>}>
          {name} stopped working: {this.state.failure}. If it happens again, reload the page.
        </Notice>
      </div>
    );
  }
}
