import type { ReactElement } from 'react';
import type { Icon } from '../../inspect/details/icons';
import type { RecordDetails } from '../../inspect/details/record-details';
import type { SignSide } from '../../world/saved';
import { titleOf } from '../../world/titles';
import { Section } from '../kit';
import { InventoryGrid, Totals } from './inventory';
import { StyledLines } from './styled-text';

/** Dark enough to be read on wood. */
const INKS = new Map(
  Object.entries({
    white: '#ffffff',
    orange: '#8f3a00',
    magenta: '#8f008f',
    light_blue: '#1f5a80',
    yellow: '#665c00',
    lime: '#2f6b00',
    pink: '#a02a62',
    gray: '#3d3d3d',
    light_gray: '#565656',
    cyan: '#00605f',
    purple: '#5c1190',
    blue: '#0000b0',
    brown: '#52280a',
    green: '#005200',
    red: '#a00000',
  }),
);

function Sign({ side: { lines, color } }: { side: SignSide }): ReactElement {
  return (
    <div className="sign" style={{ color: INKS.get(color) }}>
      <StyledLines lines={lines} onDark={false} />
    </div>
  );
}

/** What is written on something, and what it holds. */
export function RecordSections({ record, icons }: { record: RecordDetails; icons: Map<string, Icon> }): ReactElement {
  const { id, signs, text, inventories, dataVersion } = record;
  const written = signs.filter(({ side, lines }) => side === 'front' || lines.flat().length > 0);
  return (
    <>
      {written.map((sign) => (
        <Section key={sign.side} title={`${sign.side}${sign.isGlowing ? ', glowing' : ''}`}>
          <Sign side={sign} />
        </Section>
      ))}
      {text.length > 0 && (
        <Section title="Text">
          <StyledLines lines={[text]} />
        </Section>
      )}
      {inventories.map(({ key, stacks, slots }) => (
        <Section key={key} title={key === 'EnderItems' ? 'Ender chest' : titleOf(key)}>
          <InventoryGrid
            recordId={id}
            inventoryKey={key}
            stacks={stacks}
            slots={slots}
            icons={icons}
            dataVersion={dataVersion}
          />
          {stacks.length === 0 && <p className="hint">Empty</p>}
          {stacks.length > 1 && <Totals stacks={stacks} />}
        </Section>
      ))}
    </>
  );
}
