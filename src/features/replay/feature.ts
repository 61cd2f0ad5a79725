import { findRecordings } from '../../formats/registry';
import type { Feature } from '../../viewer/feature';
import type { Input } from '../../viewer/opener';
import type { Viewer } from '../../viewer/viewer';
import { Observable } from '../../voxel/observable';
import { messageOf, type Problem } from '../../voxel/problem';
import type { Playback } from './playback';

/** Plays recordings. */
export default class Replays implements Feature {
  readonly state = new Observable<{ playback: Playback | null }>({ playback: null });

  constructor(readonly viewer: Viewer) {}

  async take(input: Input): Promise<Problem[] | null> {
    const recordings = await findRecordings(input.tree);
    if (recordings.length === 0) return null;
    await (await import('./opening')).openRecordings(this, input, recordings);
    return [];
  }

  playSample(): Promise<void> {
    const { viewer } = this;
    return viewer.work
      .inTurn(async () => (await import('./opening')).openSample(this))
      .catch((error) => viewer.state.update({ failure: messageOf(error) }));
  }
}
