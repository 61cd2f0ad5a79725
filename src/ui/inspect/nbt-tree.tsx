import { useVirtualizer } from '@tanstack/react-virtual';
import { ChevronDown, ChevronRight } from 'lucide-react';
import { type KeyboardEvent, type ReactElement, useId, useRef } from 'react';
import type { Row } from '../../inspect/tree/rows';
import { leafText, toSnbt } from '../../inspect/tree/write';
import { isBranch, type Tag, typeOf } from '../../nbt/tag';
import { plural } from '../kit';

const INDENT = 14;
/** Deeper rows are indented no further, or they would leave the panel. */
const MAX_INDENTS = 12;
const SHOWN_LETTERS = 200;
const ROWS_PER_PAGE = 12;

function summaryOf(node: Tag): string {
  if (!isBranch(node)) return leafText(node).slice(0, SHOWN_LETTERS) || '""';
  if (node instanceof Map) {
    const id = node.get('id') ?? node.get('Name');
    return typeof id === 'string' ? summaryOf(id) : plural(node.size, 'tag');
  }
  const holdsNumbers = node.length > 0 && !isBranch(node[0]) && typeof node[0] !== 'string';
  return holdsNumbers && node.length <= 4 ? toSnbt(node) : plural(node.length, 'item');
}

interface TreeProps {
  rows: Row[];
  chosen: Row | undefined;
  onChoose(id: string): void;
  onToggle(id: string): void;
}

/** Only the rows in view exist in the page. */
export function NbtTree({ rows, chosen, onChoose, onToggle }: TreeProps): ReactElement {
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const rowHeight = matchMedia('(pointer: coarse)').matches ? 32 : 24;
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    overscan: 8,
  });
  const at = chosen ? rows.indexOf(chosen) : -1;
  const items = list.getVirtualItems();

  function onKeyDown(event: KeyboardEvent): void {
    if (!chosen) return;
    const { key } = event;
    const parent = rows.findLastIndex((row, index) => index < at && row.depth < chosen.depth);
    const to = {
      ArrowDown: at + 1,
      ArrowRight: at + 1,
      ArrowUp: at - 1,
      ArrowLeft: parent,
      PageDown: at + ROWS_PER_PAGE,
      PageUp: at - ROWS_PER_PAGE,
      Home: 0,
      End: rows.length,
    }[key];
    const toggles = key === 'Enter' || key === ' ' || key === (chosen.isOpen ? 'ArrowLeft' : 'ArrowRight');
    if (toggles && isBranch(chosen.node)) onToggle(chosen.id);
    else if (to !== undefined) {
      const index = Math.max(0, Math.min(rows.length - 1, to));
      onChoose(rows[index].id);
      list.scrollToIndex(index);
    } else return;
    event.preventDefault();
    event.stopPropagation();
  }

  return (
    <div
      ref={scroller}
      className="nbt-tree"
      role="tree"
      aria-label="Tags"
      aria-activedescendant={items.some(({ index }) => index === at) ? `${id}-${at}` : undefined}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      <div style={{ height: list.getTotalSize() }}>
        {items.map(({ index, start }) => {
          const row = rows[index];
          const { node, depth, isOpen } = row;
          return (
            // biome-ignore lint/a11y/useKeyWithClickEvents lint/a11y/useFocusableInteractive: the tree keeps the focus and takes the keys
            <div
              key={row.id}
              id={`${id}-${index}`}
              className={row.isMatch ? 'nbt-row match' : 'nbt-row'}
              role="treeitem"
              aria-level={depth + 1}
              aria-selected={row === chosen}
              aria-expanded={isBranch(node) ? isOpen : undefined}
              style={{ top: start, height: rowHeight, paddingLeft: Math.min(depth, MAX_INDENTS) * INDENT }}
              onClick={() => {
                onChoose(row.id);
                if (isBranch(node) && (depth > 0 || !isOpen)) onToggle(row.id);
              }}
            >
              <span className="nbt-arrow">{isBranch(node) && (isOpen ? <ChevronDown /> : <ChevronRight />)}</span>
              <span className="nbt-name truncate">{row.name.slice(0, SHOWN_LETTERS)}</span>
              <span className={`nbt-value truncate ${isBranch(node) ? 'branch' : typeOf(node)}`}>
                {summaryOf(node)}
              </span>
              <span className="nbt-type">{typeOf(node)}</span>
            </div>
          );
        })}
      </div>
    </div>
  );
}
