import type { CameraRig } from '../../render/controls/rig';
import type { EntityLayer } from '../../render/entities/entity-layer';
import type { Shot } from '../../replay/camera-path';
import { POSE, POSE_SIZE } from '../../replay/entity-frame';
import type { Moment } from '../../replay/player';
import { type Camera, cameraAxes } from '../../voxel/camera';
import { Observable } from '../../voxel/observable';

export type CameraKind = 'free' | 'follow' | 'first-person' | 'path';

export interface CameraState {
  kind: CameraKind;
  /** The player followed or looked through; null for the one who recorded. */
  player: string | null;
  /** Which camera path. */
  path: number;
}

const FOLLOW = { distance: 8, pitch: 22, height: 1.5 };

function placeOf({ entities: { poses } }: Moment, index: number): Camera {
  const [x, y, z, yaw, pitch] = [POSE.x, POSE.y, POSE.z, POSE.headYaw, POSE.pitch].map(
    (field) => poses[index * POSE_SIZE + field],
  );
  return { x, y, z, yaw, pitch };
}

/** Moves the rig with a player or along a path, and lets go when the user takes over. */
export class Cameras {
  readonly state = new Observable<CameraState>({ kind: 'free', player: null, path: 0 });
  readonly stop: () => void;
  /** Where the player followed was last seen. The user may move the camera, and it keeps its place relative to this. */
  private anchor: Camera | null = null;
  private isSteering = false;

  constructor(
    private readonly rig: CameraRig,
    private readonly layer: EntityLayer | null,
  ) {
    this.stop = rig.state.subscribe((now, before) => {
      const { kind } = this.state.getState();
      const isTakenOver =
        kind === 'follow' ? now.mode === 'fly' : now.camera !== before.camera || now.mode !== before.mode;
      if (isTakenOver && !this.isSteering) this.choose({ kind: 'free' });
    });
  }

  /** It takes effect with the next `aim`. */
  choose(change: Partial<CameraState>): void {
    this.anchor = null;
    if (this.layer) this.layer.hiddenId = null;
    this.state.update(change);
  }

  /** Follows from where the camera is now. */
  followFrom(camera: Camera, moment: Moment): void {
    this.steer(camera, 'map');
    this.choose({ kind: moment.selfPlace ? 'follow' : 'free' });
    this.anchor = moment.selfPlace;
  }

  aim(moment: Moment, shot: Shot | null): void {
    const { kind, player } = this.state.getState();
    const { ids, traits } = moment.entities;
    if (kind === 'free') return;
    if (shot) {
      const index =
        shot.spectated === null ? -1 : ids.findIndex((id) => id === shot.spectated || ~id === shot.spectated);
      if (index >= 0) this.lookThrough(moment, index);
      else this.lookFrom(shot.camera, null);
      return;
    }
    const index =
      player === null
        ? ids.indexOf(moment.selfId ?? Number.NaN)
        : traits.findIndex(({ type, name }) => type === 'player' && name === player);
    const place = index >= 0 ? placeOf(moment, index) : player === null ? moment.selfPlace : null;
    if (!place) return;
    if (kind === 'follow') this.follow(place);
    else if (index >= 0) this.lookThrough(moment, index);
    else this.lookFrom({ ...place, y: place.y + FOLLOW.height }, null);
  }

  private lookThrough(moment: Moment, index: number): void {
    const place = placeOf(moment, index);
    this.lookFrom({ ...place, y: place.y + (this.layer?.eyeHeight(index) ?? 0) }, moment.entities.ids[index]);
  }

  private lookFrom(camera: Camera, hiddenId: number | null): void {
    if (this.layer) this.layer.hiddenId = hiddenId;
    this.steer(camera, 'fly');
  }

  private follow(place: Camera): void {
    const { anchor } = this;
    this.anchor = place;
    if (anchor) {
      const { camera } = this.rig.state.getState();
      const [x, y, z] = (['x', 'y', 'z'] as const).map((axis) => camera[axis] + place[axis] - anchor[axis]);
      // Not through `set`, which would end the drag or the zoom that the user is making.
      this.rig.state.update({ camera: { ...camera, x, y, z } });
      return;
    }
    const angles = { yaw: place.yaw, pitch: FOLLOW.pitch };
    const [dx, dy, dz] = cameraAxes(angles).forward.map((part) => part * FOLLOW.distance);
    this.steer({ x: place.x - dx, y: place.y + FOLLOW.height - dy, z: place.z - dz, ...angles }, 'map');
  }

  private steer(camera: Camera, mode: 'map' | 'fly'): void {
    this.isSteering = true;
    this.rig.setMode(mode);
    this.rig.set(camera);
    this.isSteering = false;
  }
}
