import { X } from 'lucide-react';
import { type KeyboardEvent, type ReactElement, useEffect, useRef } from 'react';
import { Boundary, IconButton, Loading, openTab, Segmented, useShortcut, useViewerState } from '../kit';
import type { Tab } from '../kit/extension';
import { useSidebar } from '../kit/sidebar-store';
import { sections, tabs, useShown } from './extensions';
import './sidebar.css';

export function Sidebar(): ReactElement {
  const shown = useShown(tabs);
  const wanted = useSidebar((state) => state.tab);
  const rootOf = (tab: Tab): Tab => shown.find(({ id }) => id === tab.parent) ?? tab;
  const page = shown.find(({ id }) => id === wanted);
  const root = page && rootOf(page);

  const lastOpen = useRef(shown[0].id);
  useEffect(() => {
    if (page) lastOpen.current = page.id;
  }, [page]);
  useShortcut('b', () => {
    if (document.activeElement?.closest('.panel')) close();
    else openTab(page ? null : lastOpen.current);
  });

  function close(): void {
    openTab(null);
    document.getElementById(`tab-${root?.id}`)?.focus();
  }

  return (
    <aside className={page ? 'sidebar card open' : 'sidebar card'} aria-label="Sidebar">
      <div className="rail" role="tablist" aria-label="Panels" onKeyDown={moveAlongRail}>
        {shown
          .filter((tab) => rootOf(tab) === tab)
          .map((tab) => (
            <RailButton key={tab.id} tab={tab} selected={tab === root} isStop={!root || tab === root} />
          ))}
      </div>
      {page && root && (
        <Panel page={page} root={root} pages={shown.filter((tab) => rootOf(tab) === root)} onClose={close} />
      )}
    </aside>
  );
}

function moveAlongRail(event: KeyboardEvent<HTMLElement>): void {
  const step = { ArrowDown: 1, ArrowRight: 1, ArrowUp: -1, ArrowLeft: -1 }[event.key];
  if (!step) return;
  event.preventDefault();
  const buttons = [...event.currentTarget.querySelectorAll('button')];
  buttons.at((buttons.indexOf(event.target as HTMLButtonElement) + step) % buttons.length)?.focus();
}

interface RailButtonProps {
  tab: Tab;
  selected: boolean;
  /** From an open tab, Tab leads into its panel, and the arrows to the other tabs. */
  isStop: boolean;
}

function RailButton({ tab, selected, isStop }: RailButtonProps): ReactElement {
  const count = useViewerState((state) => tab.badge?.(state) ?? 0);
  return (
    <button
      type="button"
      role="tab"
      id={`tab-${tab.id}`}
      aria-selected={selected}
      tabIndex={isStop ? 0 : -1}
      onClick={() => openTab(selected ? null : tab.id)}
    >
      <tab.icon />
      {tab.title}
      {count > 0 && <span className="badge">{count > 99 ? '99+' : count}</span>}
    </button>
  );
}

interface PanelProps {
  page: Tab;
  root: Tab;
  pages: Tab[];
  onClose(): void;
}

function Panel({ page, root, pages, onClose }: PanelProps): ReactElement {
  const added = useShown(sections.filter((section) => section.tab === page.id));
  return (
    <div className={page.wide ? 'panel wide' : 'panel'} role="tabpanel" aria-labelledby={`tab-${root.id}`}>
      <div className="panel-head">
        <h2 className={pages.length > 1 ? 'visually-hidden' : undefined}>{page.title}</h2>
        {pages.length > 1 && (
          <Segmented
            label={`${root.title} pages`}
            value={page.id}
            options={pages.map(({ id, title }) => ({ value: id, label: title }))}
            onChange={openTab}
          />
        )}
        <IconButton icon={X} label="Close the sidebar" shortcut="B" onClick={onClose} />
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it */}
      <div key={page.id} className="panel-body" tabIndex={0}>
        {[page, ...added].map(({ id, component: Content }, index) => (
          <Boundary key={id} name={`The ${page.title} panel`} loading={index === 0 && <Loading />}>
            <Content />
          </Boundary>
        ))}
      </div>
    </div>
  );
}
