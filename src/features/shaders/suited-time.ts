import { BUILT_IN_PATCHES } from '../../shaders/built-in/patches';
import type { Viewer } from '../../viewer/viewer';

/** Sets the hour that a built-in patch is made for, and brings back the user's own on leaving it. */
export class SuitedTime {
  private last: { usersOwn: number; set: number } | null = null;

  constructor(private readonly viewer: Viewer) {}

  suit(id: string | null): void {
    const { timeOfDay } = this.viewer.state.getState();
    const usersOwn = this.last?.set === timeOfDay ? this.last.usersOwn : timeOfDay;
    const set = BUILT_IN_PATCHES.find((patch) => patch.id === id)?.timeOfDay ?? usersOwn;
    this.last = { usersOwn, set };
    if (set !== timeOfDay) this.viewer.state.update({ timeOfDay: set });
  }
}
