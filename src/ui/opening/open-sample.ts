import { SAMPLE_CAMERA, sampleWorld } from '../../formats/sample/sample-world';
import type { Viewer } from '../../viewer/viewer';

export function openSample({ saves }: Viewer): Promise<void> {
  return saves.open({ world: sampleWorld, files: { kind: 'sample' } }, [], {
    camera: SAMPLE_CAMERA,
    mode: 'map',
    dimension: null,
  });
}
