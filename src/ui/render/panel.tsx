import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import type { Settings } from '../../viewer/api';
import { RANGES } from '../../viewer/settings';
import { formatCount, Section, Slider, StopSlider, useViewer } from '../kit';
import { CullingSection } from './culling';
import { FlightSection } from './flight';
import { QualitySection } from './quality';
import { SavedPresets } from './saved-presets';
import { ViewDistance } from './view-distance';
import './render.css';

const DETAILS = [0.25, 0.35, 0.5, 0.75, 1, 1.5, 2, 3, 4];
const BUDGETS = [32, 64, 128, 256, 384, 512, 768, 1024, 2048, 4096];
const percent = (share: number): string => `${Math.round(share * 100)}%`;

interface Bound {
  value: number;
  onChange(value: number): void;
}

export default function RenderPanel(): ReactElement {
  const viewer = useViewer();
  const settings = useStore(viewer.settings);
  const bound = (key: keyof typeof RANGES & keyof Settings): Bound => ({
    value: settings[key],
    onChange: (value: number) => viewer.settings.change({ [key]: value }),
  });
  const range = (key: keyof typeof RANGES): Bound & { min: number; max: number } => ({
    min: RANGES[key].min,
    max: RANGES[key].max,
    ...bound(key),
  });
  return (
    <>
      <QualitySection />
      <CullingSection />
      <Section title="Detail and distance">
        <ViewDistance />
        <StopSlider label="Detail" stops={DETAILS} format={percent} {...bound('detail')} />
        <Slider label="Resolution scale" step={0.05} format={percent} {...range('resolutionScale')} />
        <Slider label="Field of view" format={(degrees) => `${degrees}°`} {...range('fov')} />
        <Slider label="Haze" step={0.1} format={percent} {...range('haze')} />
        <StopSlider
          label="Memory budget"
          hint="Past it, distant terrain is drawn with less detail."
          stops={BUDGETS}
          format={(megabytes) => `${formatCount(megabytes)} MB`}
          {...bound('memoryBudget')}
        />
      </Section>
      <SavedPresets />
      <FlightSection />
    </>
  );
}
