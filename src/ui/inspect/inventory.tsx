import { ChevronLeft, ChevronRight } from 'lucide-react';
import { type CSSProperties, type ReactElement, useState } from 'react';
import type { Icon } from '../../inspect/details/icons';
import { detailsOf, eachStack, type Stack } from '../../inspect/items';
import { type Span, textOf } from '../../world/text';
import { titleOf } from '../../world/titles';
import { Button, Facts, formatCount, IconButton } from '../kit';
import { ItemPicture } from './item-picture';
import { slotGrid } from './slots';
import { StyledLines, StyledText } from './styled-text';

const SHOWN_AT_FIRST = 270;

interface Context {
  icons: Map<string, Icon>;
  dataVersion: number;
}

interface GridProps extends Context {
  recordId: string;
  inventoryKey: string;
  stacks: Stack[];
  slots?: number;
}

/** A click on a stack opens it underneath, with whatever it holds. */
export function InventoryGrid({ recordId, inventoryKey, stacks, slots, ...context }: GridProps): ReactElement {
  const { columns, cells } = slotGrid(recordId, inventoryKey, stacks, slots);
  const [opened, setOpened] = useState<Stack | null>(stacks.length === 1 ? stacks[0] : null);
  const [limit, setLimit] = useState(SHOWN_AT_FIRST);
  return (
    <>
      <div className="inventory" style={{ '--columns': columns } as CSSProperties}>
        {cells.slice(0, limit).map((stack, index) => (
          <Slot
            key={index}
            stack={stack}
            icon={stack ? context.icons.get(stack.id) : undefined}
            isOpen={stack === opened}
            onClick={() => setOpened(stack === opened ? null : stack)}
          />
        ))}
      </div>
      {cells.length > limit && (
        <Button onClick={() => setLimit(2 * limit)}>Show more of {formatCount(cells.length)} slots</Button>
      )}
      {opened && <StackDetails key={cells.indexOf(opened)} stack={opened} {...context} />}
    </>
  );
}

function Slot({
  stack,
  icon,
  isOpen,
  onClick,
}: {
  stack: Stack | null;
  icon?: Icon;
  isOpen: boolean;
  onClick(): void;
}): ReactElement {
  if (!stack) return <div className="inventory-slot" />;
  const label = `${textOf(stack.name) || titleOf(stack.id)} × ${stack.count}`;
  return (
    <button
      type="button"
      className={stack.contents.length > 0 ? 'inventory-slot filled' : 'inventory-slot'}
      title={label}
      aria-label={label}
      aria-expanded={isOpen}
      onClick={onClick}
    >
      <ItemPicture id={stack.id} icon={icon} />
      {stack.count > 1 && <span className="inventory-count">{stack.count > 999 ? '999+' : stack.count}</span>}
    </button>
  );
}

function StackDetails({ stack, ...context }: Context & { stack: Stack }): ReactElement {
  const { lore, enchantments, author, pages } = detailsOf(stack, context.dataVersion);
  return (
    <div className="stack inventory-details">
      <div>
        <strong>{stack.name.length > 0 ? <StyledText spans={stack.name} /> : titleOf(stack.id)}</strong>
        {stack.count > 1 && ` × ${formatCount(stack.count)}`}
        <p className="hint">{stack.id}</p>
        {enchantments.length > 0 && <p>{enchantments.map(({ id, level }) => `${titleOf(id)} ${level}`).join(', ')}</p>}
        <StyledLines lines={lore} />
        {author && <p>by {author}</p>}
      </div>
      {pages.length > 0 && <Book pages={pages} />}
      {stack.contents.length > 0 && (
        <InventoryGrid recordId={stack.id} inventoryKey="Items" stacks={stack.contents} {...context} />
      )}
    </div>
  );
}

function Book({ pages }: { pages: Span[][] }): ReactElement {
  const [page, setPage] = useState(0);
  return (
    <>
      <p className="book-page">
        <StyledText spans={pages[page]} onDark={false} />
      </p>
      <div className="row">
        <IconButton icon={ChevronLeft} label="Previous page" disabled={page === 0} onClick={() => setPage(page - 1)} />
        <span className="grow hint book-number">
          Page {page + 1} of {pages.length}
        </span>
        <IconButton
          icon={ChevronRight}
          label="Next page"
          disabled={page === pages.length - 1}
          onClick={() => setPage(page + 1)}
        />
      </div>
    </>
  );
}

/** By item, those inside shulker boxes and bundles too. */
export function Totals({ stacks }: { stacks: Stack[] }): ReactElement {
  const totals = new Map<string, number>();
  for (const [{ id, count }] of eachStack(stacks)) totals.set(titleOf(id), (totals.get(titleOf(id)) ?? 0) + count);
  const rows = [...totals].sort((a, b) => b[1] - a[1]).map(([name, count]) => [name, formatCount(count)] as const);
  return (
    <details className="inspect-more" open={rows.length <= 8}>
      <summary>In all</summary>
      <Facts rows={rows} />
    </details>
  );
}
