import type { Viewer } from '../../viewer/viewer';
import type { Pose } from '../../world/path-pose';

/** Puts the camera, the sun and any recording where a pose has them. */
export async function showPose({ subject, rig, state }: Viewer, pose: Pose): Promise<void> {
  const player = subject.presenter?.pathPlayer;
  if (player) return player.show(pose);
  rig.setMode('fly');
  rig.set(pose.camera, pose);
  if (pose.timeOfDay !== null) state.update({ timeOfDay: pose.timeOfDay });
}

/** What is on screen now. */
export function presentPose({ subject, rig, state }: Viewer): Pose {
  const { camera, roll, fov } = rig.state.getState();
  const recordingAt = subject.presenter?.pathPlayer?.time ?? null;
  return { camera, roll, fov, timeOfDay: state.getState().timeOfDay, recordingAt, carrier: null };
}
