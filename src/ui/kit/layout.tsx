import { X } from 'lucide-react';
import { type ReactElement, type ReactNode, useEffect, useId, useRef } from 'react';
import { IconButton } from './buttons';
import './layout.css';

interface SectionProps {
  title?: string;
  /** Small buttons beside the title. */
  actions?: ReactNode;
  children: ReactNode;
}

/** A panel is a column of these. */
export function Section({ title, actions, children }: SectionProps): ReactElement {
  return (
    <section className="section">
      {title && (
        <div className="section-head">
          <h3>{title}</h3>
          {actions}
        </div>
      )}
      {children}
    </section>
  );
}

export function List({ label, children }: { label: string; children: ReactNode }): ReactElement {
  return (
    <ul className="list" aria-label={label}>
      {children}
    </ul>
  );
}

interface ListRowProps {
  /** An icon or a small picture. */
  lead?: ReactNode;
  title: ReactNode;
  detail?: ReactNode;
  /** A figure at the end of the row. */
  aside?: ReactNode;
  /** Buttons, which lie outside the part that `onClick` covers. */
  actions?: ReactNode;
  selected?: boolean;
  /** Makes it a disclosure, with `children` under it. */
  expanded?: boolean;
  onClick?(): void;
  children?: ReactNode;
}

export function ListRow(props: ListRowProps): ReactElement {
  const { lead, title, detail, aside, actions, selected, expanded, onClick, children } = props;
  const body = (
    <>
      {lead}
      <span className="list-text">
        <span>{title}</span>
        {detail && <span className="hint">{detail}</span>}
      </span>
      {aside !== undefined && <span className="hint">{aside}</span>}
    </>
  );
  return (
    <li>
      <div className={selected ? 'list-row selected' : 'list-row'}>
        {onClick ? (
          <button
            type="button"
            className="list-body"
            aria-current={selected}
            aria-expanded={expanded}
            onClick={onClick}
          >
            {body}
          </button>
        ) : (
          <div className="list-body">{body}</div>
        )}
        {actions}
      </div>
      {expanded !== false && children}
    </li>
  );
}

/** Names and values in two columns. Rows without a value are left out. */
export function Facts({ rows }: { rows: readonly (readonly [name: string, value: ReactNode])[] }): ReactElement {
  return (
    <dl className="facts">
      {rows
        .filter(([, value]) => value !== null && value !== undefined)
        .map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
    </dl>
  );
}

interface DialogProps {
  title: string;
  wide?: boolean;
  /** A click outside does not close it, since that would throw work away. */
  isPinned?: boolean;
  onClose(): void;
  children: ReactNode;
}

/** Modal for as long as it is mounted. */
export function Dialog({ title, wide, isPinned, onClose, children }: DialogProps): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  useEffect(() => {
    dialog.current?.showModal();
    // The browser would focus Close, which comes first.
    (dialog.current?.querySelector<HTMLElement>('input.input') ?? dialog.current)?.focus();
  }, []);
  return (
    <dialog
      ref={dialog}
      tabIndex={-1}
      className={wide ? 'dialog card wide' : 'dialog card'}
      aria-labelledby={id}
      closedby={isPinned ? 'closerequest' : 'any'}
      onClose={onClose}
    >
      <div className="panel-head">
        <h2 id={id}>{title}</h2>
        <IconButton icon={X} label="Close" onClick={() => dialog.current?.close()} />
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it */}
      <div className="panel-body" tabIndex={0}>
        {children}
      </div>
    </dialog>
  );
}
