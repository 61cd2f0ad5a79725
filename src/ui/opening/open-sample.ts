import { sampleWorld } from '../../formats/registry';
import type { Viewer } from '../../viewer/viewer';
import { NO_FILES } from '../../world/world';

export function openSample({ saves }: Viewer): Promise<void> {
  return saves.open({ world: sampleWorld, files: NO_FILES }, []);
}
