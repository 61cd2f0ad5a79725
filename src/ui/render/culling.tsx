import { Download, Upload } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { useStore } from 'zustand';
import { CULLING_FILE, writeCullingFile } from '../../features/presets/culling-file';
import Presets from '../../features/presets/feature';
import { type Preset, RANGES } from '../../viewer/settings';
import {
  Button,
  download,
  FileButton,
  Notice,
  plural,
  Section,
  Segmented,
  Slider,
  Switch,
  toast,
  useViewer,
} from '../kit';
import { CullingDiagram } from './diagram';

const PRESET_OPTIONS: { value: Preset; label: string }[] = [
  { value: 'AGGRESSIVE', label: 'Aggressive' },
  { value: 'PERFORMANCE', label: 'Performance' },
  { value: 'BALANCED', label: 'Balanced' },
];

export function CullingSection(): ReactElement {
  const viewer = useViewer();
  const { preset, customMode, renderRadiusScale, enableVerticalRange, verticalRange } = useStore(viewer.settings);
  const [errors, setErrors] = useState<string[]>([]);

  async function importFile([file]: File[]): Promise<void> {
    const problems = (await viewer.work.track(viewer.feature(Presets).import(file, true))) ?? [];
    setErrors(problems.map(({ message }) => `${file.name}: ${message}`));
    if (problems.length === 0) toast(`Applied ${file.name}`);
  }

  return (
    <Section title="Elliptical culling">
      <Segmented
        label="Culling preset"
        options={PRESET_OPTIONS}
        value={customMode ? null : preset}
        onChange={(chosen) => viewer.settings.change({ preset: chosen, customMode: false })}
      />
      <CullingDiagram />
      <Switch label="Custom mode" value={customMode} onChange={(on) => viewer.settings.change({ customMode: on })} />
      <Slider
        label="Radius scale"
        min={RANGES.renderRadiusScale.min * 100}
        max={RANGES.renderRadiusScale.max * 100}
        disabled={!customMode}
        value={Math.round(renderRadiusScale * 100)}
        format={(percent) => `${percent}%`}
        onChange={(percent) => viewer.settings.change({ renderRadiusScale: percent / 100 })}
      />
      <Switch
        label="Limit the height"
        disabled={!customMode}
        value={enableVerticalRange}
        onChange={(on) => viewer.settings.change({ enableVerticalRange: on })}
      />
      <Slider
        label="Vertical range"
        min={RANGES.verticalRange.min}
        max={RANGES.verticalRange.max}
        disabled={!customMode || !enableVerticalRange}
        value={verticalRange}
        format={(layers) => `${plural(layers, 'section')} each way`}
        onChange={(layers) => viewer.settings.change({ verticalRange: layers })}
      />
      <div className="row">
        <FileButton icon={Upload} accept=".json" title={CULLING_FILE} onFiles={importFile}>
          Import
        </FileButton>
        <Button
          icon={Download}
          title={CULLING_FILE}
          onClick={() => download(CULLING_FILE, writeCullingFile(viewer.settings.getState()), 'application/json')}
        >
          Export
        </Button>
      </div>
      {errors.map((error) => (
        <Notice key={error} severity="error">
          {error}
        </Notice>
      ))}
    </Section>
  );
}
