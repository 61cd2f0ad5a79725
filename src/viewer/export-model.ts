import { boxBetween, type ModelRequest } from '../model-export/request';
import { makeModel } from '../stream/model-export/make-model';
import type { Vec3 } from '../voxel/camera';
import type { Viewer } from './viewer';

interface ExportOptions {
  signal?: AbortSignal;
  onProgress?(fraction: number): void;
}

/** A model of the terrain that is shown, in its look. Rejects if other terrain is shown before it is done. */
export async function modelOfShown(viewer: Viewer, request: ModelRequest, options: ExportOptions = {}): Promise<Blob> {
  const { terrain, state, pool, log } = viewer;
  const { content, look } = terrain;
  const { subject, dimension } = state.getState();
  if (!content || !subject) throw new Error('No world is open.');
  viewer.subject.presenter?.pause?.();
  const left = new AbortController();
  const stopWatching = state.subscribe((now) => {
    if (now.subject?.key === subject.key && now.dimension === dimension) return;
    left.abort(new Error('The world or dimension was left before its model was done.'));
  });
  return makeModel({
    ...{ request, name: subject.name, pool, look, onProgress: options.onProgress },
    source: () => (terrain.content ?? content).source(),
    signals: [viewer.signal, left.signal, options.signal ?? []].flat(),
    report: (problem) => log.add('world', [problem]),
  }).finally(stopWatching);
}

export async function exportModel(viewer: Viewer, from: Vec3, to: Vec3): Promise<Blob> {
  const box = boxBetween(from, to);
  await viewer.work.inTurn(async () => {});
  return modelOfShown(viewer, { box, format: 'glb', level: 0 });
}
