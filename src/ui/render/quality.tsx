import { type ReactElement, useId } from 'react';
import { useStore } from 'zustand';
import type { Quality } from '../../viewer/settings';
import { Notice, Section, Slider, useViewer } from '../kit';

export const QUALITY_NAMES: Record<Quality, string> = {
  AUTO: 'Auto',
  FAST: 'Fast',
  FANCY: 'Fancy',
  CINEMATIC: 'Cinematic',
};

const WHAT_IT_ADDS: Record<Quality, string> = {
  AUTO: 'The best that this device draws smoothly.',
  FAST: 'The game’s own look.',
  FANCY: 'Shadows, mirroring water, clouds and glow.',
  CINEMATIC: 'At rest, adds soft shadows and bounced light.',
};

export function QualitySection(): ReactElement {
  const { settings, frames } = useViewer();
  const { quality, brightness } = useStore(settings);
  const { shown, refusal } = useStore(frames.quality);
  const id = useId();
  return (
    <Section title="Quality">
      <div className="render-qualities" role="radiogroup" aria-label="Quality preset">
        {(Object.keys(QUALITY_NAMES) as Quality[]).map((value) => (
          <label key={value}>
            <input
              type="radio"
              name={id}
              checked={value === quality}
              aria-label={QUALITY_NAMES[value]}
              aria-describedby={id + value}
              onChange={() => settings.change({ quality: value })}
            />
            <strong>{QUALITY_NAMES[value]}</strong>
            <span id={id + value}>
              {WHAT_IT_ADDS[value]} {value === 'AUTO' && quality === 'AUTO' && `Now ${QUALITY_NAMES[shown]}.`}
            </span>
          </label>
        ))}
      </div>
      {refusal && quality !== 'FAST' && <Notice severity="warning">Fast is shown. {refusal}</Notice>}
      <Slider
        label="Brightness"
        min={0}
        max={100}
        value={Math.round(brightness * 100)}
        format={(percent) => (percent === 100 ? 'Night vision' : `${percent}%`)}
        onChange={(percent) => settings.change({ brightness: percent / 100 })}
      />
    </Section>
  );
}
