import { type ReactElement, useState } from 'react';
import { Button, formatCount, List } from '../kit';

const SHOWN_AT_FIRST = 8;

/** Shows the first few, and more on request. */
export function LongList<T>({
  label,
  items,
  row,
}: {
  label: string;
  items: readonly T[];
  row(item: T): ReactElement;
}): ReactElement {
  const [limit, setLimit] = useState(SHOWN_AT_FIRST);
  return (
    <>
      <List label={label}>{items.slice(0, limit).map(row)}</List>
      {items.length > limit && (
        <Button variant="quiet" onClick={() => setLimit(limit * 5)}>
          Show more of {formatCount(items.length)}
        </Button>
      )}
    </>
  );
}
