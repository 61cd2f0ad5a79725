import { Download } from 'lucide-react';
import { type PointerEvent, type ReactElement, useState } from 'react';
import { csvFile } from '../../inspect/csv';
import { shortId } from '../../inspect/search/matching';
import { download, formatCount, IconButton } from '../kit';

const MOST_TICKS = 6;

/** Height runs upwards, as in the world. */
export function HeightChart({ name, heights }: { name: string; heights: [y: number, count: number][] }): ReactElement {
  const [pointed, setPointed] = useState<number | null>(null);
  const rows = heights.toReversed();
  const peak = rows.reduce((most, row) => (row[1] > most[1] ? row : most));
  const [y, count] = rows[pointed ?? -1] ?? peak;
  const bar = (row: number): string => `M0 ${row}h${rows[row][1] / peak[1]}v1H0z`;
  const tickStep = 2 ** Math.max(0, Math.ceil(Math.log2(rows.length / MOST_TICKS)));

  function point({ clientY, currentTarget }: PointerEvent): void {
    const { top, height } = currentTarget.getBoundingClientRect();
    setPointed(Math.floor(((clientY - top) / height) * rows.length));
  }

  const save = (): void =>
    download(`${shortId(name)}-by-height.csv`, csvFile([['y', 'count'], ...heights]), 'text/csv');
  return (
    <figure className="counts-chart">
      <div className="counts-plot" onPointerMove={point} onPointerDown={point} onPointerLeave={() => setPointed(null)}>
        {rows.map(
          ([level], row) =>
            level % tickStep === 0 && (
              <span key={level} className="hint" style={{ top: `${((row + 0.5) / rows.length) * 100}%` }}>
                {level}
              </span>
            ),
        )}
        <svg
          viewBox={`0 0 1 ${rows.length}`}
          preserveAspectRatio="none"
          role="img"
          aria-label={`${name} by height, from Y ${heights[0][0]} to ${rows[0][0]}`}
        >
          <path d={rows.map((_, row) => bar(row)).join('')} />
          <path d={bar(rows[0][0] - y)} className="marked" />
        </svg>
      </div>
      <figcaption className="row">
        <span className="grow">{`${y === peak[0] ? 'Most at' : 'At'} Y ${y}: ${formatCount(count)}`}</span>
        <IconButton icon={Download} label="Save the heights as CSV" onClick={save} />
      </figcaption>
    </figure>
  );
}
