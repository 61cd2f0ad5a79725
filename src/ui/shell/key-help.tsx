import type { ReactElement } from 'react';
import { Dialog } from '../kit';
import type { KeyGroup } from '../kit/extension';
import { extensions } from './extensions';
import './key-help.css';

const GROUPS: KeyGroup[] = [
  {
    title: 'Map',
    keys: [
      ['(Drag, or) W A S D', 'Move'],
      ['(Right-drag, or) Shift (arrows)', 'Orbit and tilt'],
      ['Q E', 'Turn'],
      ['(Wheel, or) + -', 'Zoom'],
    ],
  },
  {
    title: 'Fly',
    keys: [
      ['W A S D', 'Move'],
      ['Space Shift (or) E Q', 'Up, down'],
      ['(Drag, or arrows)', 'Look'],
      ['(Double-click;) Esc (ends)', 'Mouse look'],
      ['+ -', 'Faster, slower'],
    ],
  },
  {
    title: 'Anywhere',
    keys: [
      ['F', 'Map or fly'],
      ['G', 'Go to coordinates'],
      ['H', 'Show whole world'],
      ['N', 'Face north'],
      ['P', 'Save a screenshot'],
      ['O', 'Open'],
      ['B', 'Sidebar'],
      ['F3', 'Metrics'],
    ],
  },
];

const TOUCH: KeyGroup = {
  title: 'Touch',
  keys: [
    ['(One finger)', 'Move the map, or look'],
    ['(Pinch)', 'Zoom, or fly'],
    ['(Twist)', 'Turn the map'],
    ['(Two fingers up or down)', 'Tilt, or climb'],
  ],
};

export function KeyHelp({ onClose }: { onClose(): void }): ReactElement {
  const keys = [...GROUPS, ...extensions.flatMap((extension) => extension.keyHelp ?? [])];
  const groups = matchMedia('(pointer: coarse)').matches ? [TOUCH, ...keys] : [...keys, TOUCH];
  return (
    <Dialog title="Controls and keys" wide onClose={onClose}>
      <div className="key-help">
        {groups.map(({ title, keys }) => (
          <section key={title}>
            <div className="section-head">
              <h3>{title}</h3>
            </div>
            <dl>
              {keys.map(([combination, action]) => (
                <div key={action} className="row">
                  <dt className="grow">{action}</dt>
                  <dd>{combination.match(/\(.*?\)|\S+/g)?.map(keyOrWords)}</dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
      </div>
    </Dialog>
  );
}

function keyOrWords(part: string, index: number): ReactElement {
  return part.startsWith('(') ? <span key={index}>{part.slice(1, -1)}</span> : <kbd key={index}>{part}</kbd>;
}
