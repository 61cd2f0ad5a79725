import { Download, MapPin, X } from 'lucide-react';
import { type ReactElement, useEffect } from 'react';
import { useStore } from 'zustand';
import SearchTools from '../../features/search/feature';
import type { ConsoleState } from '../../features/search/sql-console';
import { type Cell, csvFile } from '../../inspect/csv';
import { download, IconButton, plural, Section, useViewer } from '../kit';
import { sqlConsoleOf } from './kept';
import { useFirst } from './parts';
import { showPin } from './show-pin';

const MAX_CELL_CHARACTERS = 1000;

export function AnswerTable({ answer }: { answer: NonNullable<ConsoleState['answer']> }): ReactElement {
  const { columns, rows, pins, isCut } = answer;
  const viewer = useViewer();
  const selected = useStore(viewer.feature(SearchTools).marks, (marks) => marks.selected);
  const [shown, more] = useFirst(rows, 100, 200);
  useEffect(() => viewer.feature(SearchTools).showPins(pins), [viewer, pins]);
  const hasPins = pins.some((pin) => pin !== null);
  const save = (): void => download('query.csv', csvFile([columns, ...rows]), 'text/csv');
  return (
    <Section>
      <div className="row">
        <strong className="grow" role="status">{`${isCut ? 'The first ' : ''}${plural(rows.length, 'row')}`}</strong>
        <IconButton icon={Download} label="Save the rows as CSV" onClick={save} />
        <IconButton icon={X} label="Clear the rows" onClick={() => sqlConsoleOf(viewer).clear()} />
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it */}
      <section className="sql-answer" aria-label="Rows" tabIndex={0}>
        <table className="table">
          <thead>
            <tr>
              {hasPins && <td />}
              {columns.map((column, i) => (
                <th key={column} className={kindOf(rows[0]?.[i])}>
                  {column}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {shown.map((row, index) => {
              const pin = pins[index];
              return (
                <tr
                  key={index}
                  className={pin && pin === selected ? 'selected' : undefined}
                  onClick={() => pin && getSelection()?.isCollapsed && showPin(viewer, pin)}
                >
                  {hasPins && (
                    <td className="sql-pin">
                      {pin && (
                        <IconButton
                          icon={MapPin}
                          label={`Fly to row ${index + 1}`}
                          onClick={(event) => {
                            event.stopPropagation();
                            showPin(viewer, pin);
                          }}
                        />
                      )}
                    </td>
                  )}
                  {row.map((cell, i) => {
                    const text = String(cell ?? 'NULL').slice(0, MAX_CELL_CHARACTERS);
                    return (
                      <td key={columns[i]} className={kindOf(cell)} title={text}>
                        {text}
                      </td>
                    );
                  })}
                </tr>
              );
            })}
          </tbody>
        </table>
        {more}
      </section>
    </Section>
  );
}

function kindOf(cell: Cell | undefined): string | undefined {
  if (cell === null) return 'sql-null';
  return typeof cell === 'number' || typeof cell === 'bigint' ? 'sql-number' : undefined;
}
